// Run after axe, to spare it work that cannot change a serious or critical verdict. This reaches
// into its internals, so an upgrade of axe may need it mended.
{
  const { rules, checks } = axe._audit;

  // Each rule walks the page, even one that is never serious or has nothing there to judge.
  const needless = rules.filter(({ impact, selector }) =>
    ["minor", "moderate"].includes(impact) || !document.querySelector(selector));
  axe.configure({ rules: needless.map(({ id }) => ({ id, enabled: false })) });

  // Axe works out the contrast of each piece of text afresh. Once one has passed, so has any in
  // the same ink on the same layers. Axe makes its own nodes for each run, so they can hold notes.
  const styles = (node, ...names) => names.map((name) => node.getComputedStylePropertyValue(name));
  const layers = (node) => node ? node.layers ??= [
    layers(node.parent), node.attr("class"),
    styles(node, "background-color", "background-image", "opacity", "mix-blend-mode"),
  ].join() : "";
  const ink = (node) => styles(node, "color", "-webkit-text-fill-color", "-webkit-text-stroke",
    "text-shadow", "font-size", "font-weight");

  // A box that is out of the flow can lie under text that is not its own.
  const looseBoxes = (root) => root.looseBoxes ??= [...document.querySelectorAll("article *")]
    .filter((element) => /absolute|fixed/.test(getComputedStyle(element).position))
    .map((element) => element.getBoundingClientRect());
  const touchesLooseBox = ({ boundingClientRect: text }) =>
    looseBoxes(axe._tree[0]).some((box) => axe.commons.math.rectsOverlap(text, box));

  const rule = rules.find(({ id }) => id === "color-contrast"), check = checks["color-contrast"];
  const { matches } = rule, { evaluate } = check, passed = new Set();
  rule.matches = (element) => element.matches("input, select, textarea")
    || [...element.childNodes].some((child) => child instanceof Text && child.data.trim());
  check.evaluate = function (element, options, node) {
    const look = touchesLooseBox(node) ? Symbol() : `${ink(node)} ${layers(node)}`;
    if (passed.has(look) || !matches(element, node)) return true;
    const verdict = evaluate.call(this, element, options, node);
    if (verdict && axe.commons.dom.isVisibleOnScreen(element)) passed.add(look);
    return verdict;
  };
}
