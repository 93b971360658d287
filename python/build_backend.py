"""Setuptools' build backend, which first has Maven put the jars into the package."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from setuptools import build_meta

_HERE = Path(__file__).resolve().parent

get_requires_for_build_editable = build_meta.get_requires_for_build_editable
get_requires_for_build_sdist = build_meta.get_requires_for_build_sdist
get_requires_for_build_wheel = build_meta.get_requires_for_build_wheel
prepare_metadata_for_build_wheel = build_meta.prepare_metadata_for_build_wheel


def build_wheel(*arguments: Any, **named: Any) -> str:
    _build_jars()
    # Setuptools would keep the jars of an earlier build beside the new ones.
    shutil.rmtree(_HERE / "build", ignore_errors=True)
    return str(build_meta.build_wheel(*arguments, **named))


def build_editable(*arguments: Any, **named: Any) -> str:
    _build_jars()
    return str(build_meta.build_editable(*arguments, **named))


def build_sdist(*arguments: Any, **named: Any) -> str:
    _build_jars()
    return str(build_meta.build_sdist(*arguments, **named))


def _build_jars() -> None:
    if (_HERE / "PKG-INFO").exists():
        return  # A source distribution holds the jars, and not their sources.
    if not (_HERE.parent / "pom.xml").exists():
        raise SystemExit(f"{_HERE} can be built only within a clone of Leadwise, which has the Java sources.")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "Building Leadwise needs Maven and JDK 17 or later, and mvn is not on the PATH. "
            "A built wheel needs only a Java runtime."
        )
    # A folder of its own leaves the builds of ./leadwise and mvn verify as they are.
    options = ["--batch-mode", "--quiet", "-Dleadwise.launcher", "-Dleadwise.target=target/wheel"]
    goals = ["--projects", _HERE.name, "--also-make", "clean", "package"]
    if subprocess.run([maven, *options, *goals], cwd=_HERE.parent, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("Maven could not build Leadwise's jars, for the reason above. It needs JDK 17 or later.")
