"""Find and start the Chromium that tests and prints the book."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Playwright

_NAMES = (
    # The same engine without the browser's windows, so it opens and draws a page at less cost.
    "chromium-headless-shell",
    "chrome-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "microsoft-edge-stable",
    "msedge",
)
_ON_MACOS = ("Google Chrome", "Chromium", "Microsoft Edge")
_ON_WINDOWS = (
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
)
# Chromium heeds only the last such list, so this repeats what the book needs of Playwright's.
_FEATURES_OFF = (
    # Every new tab would load the address bar's menus, for a second of processor time.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup"),
    # Each new context would start a second process, and never use it.
    "SpareRendererForSitePerProcess",
    # These call on the network.
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying"),
    *("OptimizationHints", "PreconnectToSearch", "msForceBrowserSignIn"),
    # These hinder a script that drives the browser.
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "HttpsUpgrades"),
    *("PaintHolding", "SuppressFullscreenFromUnfocusedView"),
)
_SWITCHES = (
    *("--disable-background-networking", "--disable-component-update", "--disable-quic"),
    f"--disable-features={','.join(_FEATURES_OFF)}",
    "--js-flags=--no-turbofan",  # no page is open long enough to repay the slowest compiler
)
HOW_TO_GET_ONE = (
    "No Chromium was found. Install it (on Debian: apt-get install chromium), or set the "
    "environment variable CHROMIUM to the path of Chromium, Chrome or Edge."
)


def find_chromium() -> str | None:
    """Return the browser that CHROMIUM names, or else the first on PATH or in its usual place."""
    if chosen := os.environ.get("CHROMIUM"):
        return shutil.which(chosen)
    return next(filter(None, map(shutil.which, [*_NAMES, *map(str, _usual_places())])), None)


def _usual_places() -> Iterator[Path]:
    """The installers for macOS and Windows put nothing on PATH."""
    for name in _ON_MACOS:
        for folder in ("/Applications", os.path.expanduser("~/Applications")):
            yield Path(folder, f"{name}.app", "Contents", "MacOS", name)
    for program in _ON_WINDOWS:
        for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
            if folder := os.environ.get(variable, ""):
                yield Path(folder, program)


def launch(playwright: Playwright) -> Browser:
    path = find_chromium()
    if path is None:
        raise FileNotFoundError(HOW_TO_GET_ONE)
    return playwright.chromium.launch(executable_path=path, args=_SWITCHES)
