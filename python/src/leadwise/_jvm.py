"""A JVM that runs Leadwise's commands, and the pipes to it. The class Bridge describes the messages."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from . import _java
from ._errors import JavaError

_MAIN_CLASS = "dev.leadwise.app.python.Bridge"
_MARK = b"leadwise:"
_SECONDS_TO_END = 5
_LOG_TAIL_BYTES = 4000


class Jvm:
    """Not thread-safe. The JVM ends when its standard input closes, as it does however Python ends."""

    def __init__(self) -> None:
        self._java = _java.find()
        command = _java.command(self._java, _MAIN_CLASS)
        self.working_folder = os.getcwd()
        # Only this user can open it. The JVM deletes it as it ends, since a killed Python cannot.
        self.scratch = Path(tempfile.mkdtemp(prefix="leadwise-python-")).absolute()
        self._log = tempfile.TemporaryFile(buffering=0)
        self._has_spoken = False
        try:
            self._process = subprocess.Popen(
                [*command, str(self.scratch)],
                # A forked child can close an unbuffered pipe without sending half a message.
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env=_java.environment(),
                # Ctrl-C at a prompt, or a notebook's interrupt, goes to all processes of Python's group.
                start_new_session=True,
            )
        except OSError as error:
            self._log.close()
            self.scratch.rmdir()
            raise JavaError(f"{self._java} cannot be run: {error.strerror}.") from error
        assert self._process.stdin is not None and self._process.stdout is not None
        self._requests, self._replies = self._process.stdin, self._process.stdout

    def is_usable(self) -> bool:
        """A system may clear away old temporary folders while a notebook stays open."""
        return self._process.poll() is None and self.scratch.is_dir()

    def send(self, request: dict[str, Any]) -> None:
        rest = json.dumps(request).encode("ascii") + b"\n"
        try:
            while rest:
                rest = rest[self._requests.write(rest) :]
        except OSError:
            pass  # The JVM has ended, and receive tells why.

    def receive(self) -> dict[str, str]:
        while line := self._replies.readline():
            if not line.startswith(_MARK):
                self._log.write(line.lstrip())  # The JVM's own output, as with -verbose:gc.
            elif line.endswith(b"\n"):
                self._has_spoken = True
                message: dict[str, str] = json.loads(line[len(_MARK) :])
                return message
        raise self._why_ended()

    def _why_ended(self) -> JavaError:
        status = self._process.wait()
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - _LOG_TAIL_BYTES))
        output = self._log.read().decode(errors="replace").strip()
        if not self._has_spoken:
            return _java.why_not_started(self._java, output)
        if "OutOfMemoryError" in output:
            return JavaError("Java ran out of memory. Set the variable JAVA_OPTS to give it more, as with -Xmx4g.")
        how = f"was ended by signal {-status}" if status < 0 else f"ended with status {status}"
        return JavaError(f"Java {how} during the call. The next call starts it anew.\n{output}".strip())

    def stop(self) -> None:
        self._close_files()
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        shutil.rmtree(self.scratch, ignore_errors=True)

    def disown(self) -> None:
        """For a forked child, whose copy of the pipe would keep the parent's JVM alive."""
        self._close_files()
        self._process.poll()  # Popen then knows that it has no such child, and does not warn of one.

    def _close_files(self) -> None:
        for file in (self._requests, self._replies, self._log):
            file.close()
