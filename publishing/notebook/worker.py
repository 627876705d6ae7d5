"""The process in which one page's code runs: IPython, without the cost of a kernel around it."""

import base64
import gc
import io
import os
import sys
from multiprocessing.connection import Connection
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from publishing.patches import share_typeset_labels

_outputs: list[dict[str, Any]] = []  # of the step that is running, in the notebook format


def _add_data(kind: str, data: dict[str, Any], metadata: Any, **fields: Any) -> None:
    data = {k: base64.b64encode(v).decode() if isinstance(v, bytes) else v for k, v in data.items()}
    _outputs.append({"output_type": kind, "data": data, "metadata": metadata or {}, **fields})


class _Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, name: str) -> None:
        self._name = name

    def write(self, text: str) -> int:
        if _outputs and _outputs[-1].get("name") == self._name:
            _outputs[-1]["text"] += text
        elif text:
            _outputs.append({"output_type": "stream", "name": self._name, "text": text})
        return len(text)


class _Displays(DisplayPublisher):
    def publish(self, data: Any, metadata: Any = None, *_: Any, **__: Any) -> None:
        _add_data("display_data", data, metadata)

    def clear_output(self, wait: bool = False) -> None:
        _outputs.clear()


class _Results(DisplayHook):
    def write_output_prompt(self) -> None:
        pass

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        _add_data("execute_result", format_dict, md_dict, execution_count=None)


class _Shell(InteractiveShell):
    def enable_gui(self, gui: Any = None) -> None:
        """Inline figures need no event loop."""

    def show_usage_error(self, exc: Exception) -> None:
        self._showtraceback(type(exc), exc, [])

    def _showtraceback(self, etype: Any, evalue: Any, stb: list[str]) -> None:
        fault = {"ename": etype.__name__, "evalue": str(evalue), "traceback": stb}
        _outputs.append({"output_type": "error", **fault})


def serve(
    script: list[tuple[str, str]], connection: Connection, folder: str, environment: dict[str, str]
) -> None:
    """Run each step of a script and send back its outputs, then run its unseen sequel, if any."""
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    shell: Any = _Shell.instance(
        config=Config(HistoryManager={"enabled": False}),
        ipython_dir=folder,
        displayhook_class=_Results,
        display_pub_class=_Displays,
        colors="nocolor",
        xmode="Plain",
    )
    shell.enable_matplotlib("inline")
    share_typeset_labels()
    # Figures and SymPy make objects by the million, and collecting them took a third of the time.
    gc.freeze()
    gc.set_threshold(50_000, 20)
    sys.stdout, sys.stderr = _Stream("stdout"), _Stream("stderr")
    try:
        for code, sequel in script:
            shell.run_cell(code, store_history=True)
            connection.send(_outputs)
            if sequel:
                shell.run_cell(sequel)
            _outputs.clear()
    except (OSError, KeyboardInterrupt):
        return
