"""Runs the calls of all threads, one at a time, on the process's one JVM."""

import atexit
import logging
import os
import shutil
import tempfile
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ._errors import InputError, JavaError, LeadwiseWarning
from ._jvm import Jvm

_LOG = logging.getLogger("leadwise")
_ERRORS: dict[str, type[Exception]] = {"refused": InputError, "io_error": OSError, "fault": JavaError}

_jvm: Jvm | None = None
_turn = threading.Lock()
# Held across a fork too, so that no child inherits a pipe that is not yet known as _jvm's.
_changing = threading.RLock()


class Call:
    """One use of the JVM, with a private folder for the files that pass to it and back."""

    def __init__(self, jvm: Jvm) -> None:
        self._jvm = jvm
        self.folder = Path(tempfile.mkdtemp(dir=jvm.scratch))
        self.warnings: list[str] = []

    def run(self, command: str, inputs: Sequence[str], settings: dict[str, list[str]]) -> str:
        """Gives the command's output."""
        try:
            self._jvm.send({"command": command, "inputs": inputs, "settings": settings})
            kind, text = self._await_end()
        except BaseException:
            # After Ctrl-C the work must stop, and its reply must not pass for that of the next call.
            stop()
            raise
        if kind != "done":
            raise _ERRORS[kind](text)
        return text

    def _await_end(self) -> tuple[str, str]:
        while True:
            message = self._jvm.receive()
            kind, text = message["kind"], message["text"].replace(f"{self.folder}{os.sep}", "")
            if kind == "warning":
                self.warnings.append(text)
            elif kind == "progress":
                _LOG.info("%s", text)
            elif kind != "ready":
                return kind, message["text"] if kind == "done" else text


@contextmanager
def call(*, in_working_folder: bool = False) -> Iterator[Call]:
    """For the public functions, whose caller gets the warnings.

    A JVM cannot change its working folder. With in_working_folder, one that has another than Python's is replaced.
    """
    own = None
    try:
        with _turn:
            own = Call(_running(in_working_folder))
            try:
                yield own
            finally:
                shutil.rmtree(own.folder, ignore_errors=True)
    finally:
        for warning in dict.fromkeys(own.warnings if own else ()):
            warnings.warn(warning, LeadwiseWarning, stacklevel=4)


def _running(in_working_folder: bool) -> Jvm:
    global _jvm
    with _changing:
        if _jvm and (not _jvm.is_usable() or (in_working_folder and _jvm.working_folder != os.getcwd())):
            stop()
        if _jvm is None:
            _jvm = Jvm()
        return _jvm


def stop() -> None:
    global _jvm
    with _changing:
        ending, _jvm = _jvm, None
        if ending:
            ending.stop()


def _start_afresh_in_child() -> None:
    global _jvm, _turn, _changing
    if _jvm:
        _jvm.disown()
    _jvm, _turn, _changing = None, threading.Lock(), threading.RLock()


atexit.register(stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _changing.acquire(),
        after_in_parent=lambda: _changing.release(),
        after_in_child=_start_afresh_in_child,
    )
