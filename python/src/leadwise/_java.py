"""Finds Java, and says how to start it."""

import locale
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from ._errors import JavaError

LIBRARY = Path(__file__).resolve().parent / "_lib"

_LEAST_VERSION = 17
_HOW_TO_GET = (
    "Install a runtime, as with 'conda install -c conda-forge openjdk' or 'apt install default-jre-headless', "
    "or set JAVA_HOME to the folder of one."
)

# The same collector as the command's: nearly all that is allocated dies within a segment.
_SERIAL_COLLECTOR = (
    "-XX:+UseSerialGC -XX:NewSize=64m -XX:MaxNewSize=64m -XX:SurvivorRatio=5 -XX:InitialRAMPercentage=0 -XX:OldSize=56m"
)
_OPTION_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
_MAY_CHOOSE_COLLECTOR = re.compile(r"\+Use\w*GC|\+AggressiveHeap|(^|\s)@|-XX:(Flags|VMOptionsFile)=")


def find() -> str:
    """The java in JAVA_HOME if that is set, and otherwise the one on the PATH."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        where = f"JAVA_HOME is {home}, which has no bin/java" if home else "there is no java on the PATH"
        raise JavaError(f"Leadwise needs Java {_LEAST_VERSION} or later, and {where}. {_HOW_TO_GET}")
    return java


def command(java: str, main_class: str) -> list[str]:
    options = LIBRARY / "jvm.options"
    if not options.exists():
        raise JavaError(f"The jars are missing from {LIBRARY}. Install the package with pip, which builds them.")
    # A second collector would stop the JVM.
    has_collector = any(_MAY_CHOOSE_COLLECTOR.search(os.environ.get(name, "")) for name in _OPTION_VARIABLES)
    collector = [] if has_collector else _SERIAL_COLLECTOR.split()
    given = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name == "posix")
    return [java, f"@{options}", *collector, *given, "-cp", str(LIBRARY / "*"), main_class]


def environment() -> dict[str, str]:
    # In an ASCII locale, Java cannot open a file that has an accent in its name.
    in_ascii = os.name == "posix" and locale.nl_langinfo(locale.CODESET) == "ANSI_X3.4-1968"
    return {**os.environ, "LC_ALL": "C.UTF-8"} if in_ascii else dict(os.environ)


def why_not_started(java: str, output: str) -> JavaError:
    """The version is asked only after a failure, which spares every good start a second JVM."""
    answer = subprocess.run([java, "-version"], stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
    version = re.search(r'version "(?:1\.)?(\d+)', answer.stderr)
    if version is None:
        return JavaError(
            f"Leadwise needs Java {_LEAST_VERSION} or later, and {java} does not run. {_HOW_TO_GET}\n{output}"
        )
    if int(version[1]) < _LEAST_VERSION:
        return JavaError(
            f"Leadwise needs Java {_LEAST_VERSION} or later, and {java} is Java {version[1]}. {_HOW_TO_GET}"
        )
    return JavaError(f"Java could not start Leadwise. It said:\n{output}")
