// Loads axe with the same serious and critical verdicts, in less time. This reaches into its
// internals, so an upgrade of axe may need it mended.
{
  // Axe keeps each field of each colour in a weak map, and those are slow to collect.
  class WeakMap {
    #field = Symbol();
    has(key) { return key != null && Object.hasOwn(key, this.#field); }
    get(key) { return this.has(key) ? key[this.#field] : undefined; }
    set(key, value) { key[this.#field] = value; return this; }
    add(key) { return this.set(key, true); }
  }
  const WeakSet = WeakMap;
  /* axe itself */
}
{
  // It parses the same few colours for each word.
  const { prototype } = axe.commons.color.Color, { parseString } = prototype, known = {};
  prototype.parseString = function (text) {
    const { r, g, b, alpha } = known[text] ??= parseString.call(new this.constructor(), text);
    return Object.assign(this, { r, g, b, alpha });
  };

  // Each rule walks the page, even one that is never serious or has nothing there to judge.
  const needless = axe._audit.rules.filter(({ impact, selector }) =>
    ["minor", "moderate"].includes(impact) || !document.querySelector(selector));
  axe.configure({ rules: needless.map(({ id }) => ({ id, enabled: false })) });
}
