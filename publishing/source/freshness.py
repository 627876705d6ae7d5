"""Tell what has changed since the site was built, by content and never by date."""

import hashlib
import json
import sys
import sysconfig
from collections.abc import Iterable
from pathlib import Path

from packaging.requirements import Requirement

from publishing import ROOT, SITE
from publishing.source.address import find_address

STAMP = ".sources"
_PINS = ("pyproject.toml", "requirements-dev.txt")
_RUNNER = ("publishing/notebook/steps.py", "publishing/notebook/worker.py")
_CODE = ("wavelib", "publishing/patches.py", *_RUNNER, *_PINS)
# The README and the licence go into the wheel that the site serves.
_SOURCES = ("book", "wavelib", "publishing", "_config.yml", "_toc.yml", "README.md", "LICENSE")

Fingerprint = dict[str, str]


def fingerprint(root: Path = ROOT) -> Fingerprint:
    """Return a hash of each thing that goes into the site."""
    return _hashes(root, (*_SOURCES, *_PINS)) | {"address": repr(find_address(root))}


def code_fingerprint(root: Path = ROOT) -> Fingerprint:
    """Return a hash of each thing, besides a cell's own code, that its outputs depend on."""
    return _hashes(root, _CODE)


def write_stamp(sources: Fingerprint, site: Path = SITE) -> None:
    """Record what a finished site was made from, and what it holds."""
    files = [path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()]
    (site / STAMP).write_text(json.dumps({"sources": sources, "files": files}), encoding="utf-8")


def changes(sources: Fingerprint, site: Path = SITE) -> set[str] | None:
    """Return which sources differ from those of the site, or None if there is no whole site."""
    try:
        stamp = json.loads((site / STAMP).read_bytes())
        built, files = stamp["sources"], stamp["files"]
    except (OSError, ValueError, TypeError):
        return None
    if not all((site / name).is_file() for name in files):
        return None
    return {name for name, _ in sources.items() ^ built.items()}


def site_is_fresh(root: Path = ROOT, site: Path = SITE) -> bool:
    return changes(fingerprint(root), site) == set()


def _hashes(root: Path, names: Iterable[str]) -> Fingerprint:
    paths = [path for name in names for path in (root / name, *(root / name).rglob("*"))]
    contents = {
        path.relative_to(root).as_posix(): path.read_bytes()
        for path in sorted(paths)
        if path.is_file() and _is_source(path.relative_to(root))
    }
    contents["installed packages"] = repr((sys.version, _installed(root))).encode()
    return {name: hashlib.sha256(content).hexdigest() for name, content in contents.items()}


def _installed(root: Path) -> list[str]:
    """Return the name and version of each pinned package as it is installed, which may differ."""
    pins = (root / "requirements-dev.txt").read_text(encoding="utf-8").splitlines()
    # A pin for another platform does not count: JupyterLab may bring that package in later.
    pinned = {
        pin.name.replace("-", "_")
        for pin in (Requirement(line) for line in pins if "==" in line)
        if pin.marker is None or pin.marker.evaluate()
    }
    folders = Path(sysconfig.get_path("purelib")).glob("*.dist-info")
    return sorted(path.stem for path in folders if path.name.split("-")[0].lower() in pinned)


def _is_source(path: Path) -> bool:
    """Leave out what Python, editors and file managers drop in a folder."""
    return not any(part.startswith((".", "__pycache__")) for part in path.parts)
