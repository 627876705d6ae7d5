"""Figures on a slide and in a lecture."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

EXPLORER = "#fig-dispersion-explorer"


def saved(page, figure):
    with page.expect_download() as download:
        figure.get_by_role("button", name="Save image").press("Enter")
    pixels = plt.imread(download.value.path(), format="png")
    assert pixels.shape[1] == 2000
    assert (pixels[..., 3] == 1).all()
    assert 0.5 < (pixels == 1).all(axis=-1).mean() < 0.99  # ink on white, whatever the theme
    return download.value.suggested_filename, pixels


def test_figures_are_saved_as_they_stand(visit):
    page = visit("dispersion", color_scheme="dark")
    assert page.get_by_role("button", name="Save image").count() == page.locator("figure").count()
    assert saved(page, page.locator("#fig-dispersion-chart"))[0] == "fig-dispersion-chart.png"
    explorer = page.locator(EXPLORER)
    _, before = saved(page, explorer)
    explorer.get_by_label("Depth d").press("Home")
    _, after = saved(page, explorer)
    assert not np.array_equal(before[:800], after[:800])

    page.emulate_media(media="print")
    assert page.locator(".figure-tools:visible").count() == 0


def test_the_calculator_s_figures_are_saved(visit):
    page = visit("calculator")
    names = [saved(page, figure)[0] for figure in page.locator("#calculator figure").all()]
    assert len(set(names)) == 2


def test_a_link_holds_the_settings_and_a_bad_one_is_harmless(visit):
    page = visit("dispersion")
    explorer, address = page.locator(EXPLORER), page.url
    settings = explorer.locator(".explorer-value").all_inner_texts
    start = settings()
    explorer.get_by_label("Period T").press("ArrowLeft")
    explorer.get_by_label("Depth d").press("Home")
    explorer.get_by_role("button", name="Copy link").press("Enter")
    assert page.url == f"{address}?in-figure={EXPLORER[1:]}&period=11&depth=1{EXPLORER}"
    page.reload()
    assert settings() == ["11 s", "1 m"]

    for query, expected in {
        f"in-figure={EXPLORER[1:]}&period=9.2&depth=<b>&other=1": ["9 s", start[1]],
        f"in-figure={EXPLORER[1:]}&period=&depth=Infinity": start,
        'in-figure="]%&period=9': start,
    }.items():
        page.goto(f"{address}?{query}")
        assert settings() == expected


def test_a_link_to_a_paused_animation_opens_paused(visit):
    page = visit("index", reduced_motion="no-preference")
    for button in ("Pause", "Play"):
        page.locator(".figure-tools button").nth(1).click()
        page.reload()
        page.locator(".explorer").get_by_role("button", name=button).click()


@pytest.mark.parametrize("iphone", [False, True])
def test_an_explorer_fills_the_screen_and_comes_back(visit, iphone):
    page = visit("dispersion", width=375 if iphone else 1280)
    if iphone:
        page.evaluate("delete Element.prototype.requestFullscreen")
    explorer = page.locator(f"{EXPLORER} .explorer")
    height = explorer.bounding_box()["height"]
    explorer.get_by_role("button", name="Full screen").press("Enter")
    page.wait_for_function(f"!!document.fullscreenElement !== {str(iphone).lower()}")
    assert explorer.bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    explorer.get_by_label("Depth d").press("Home")
    assert explorer.locator(".explorer-value").last.inner_text() == "1 m"
    if iphone:
        explorer.get_by_role("button", name="Close").click()
    else:
        page.evaluate("document.exitFullscreen()")  # what the browser does on Escape
    page.locator("button:focus", has_text="Full screen").wait_for()
    assert explorer.bounding_box()["height"] == pytest.approx(height, abs=30)
