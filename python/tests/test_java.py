"""Finding and starting Java."""

import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pytest

import leadwise
from leadwise import JavaError, _calls

pytestmark = pytest.mark.skipif(os.name != "posix", reason="The stand-ins for Java are shell scripts.")


@pytest.fixture(autouse=True)
def no_jvm_yet(minute: leadwise.Result, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    """Sets the other tests' JVM aside."""
    monkeypatch.setattr(_calls, "_jvm", None)
    yield
    _calls.stop()


def test_with_no_java_it_says_how_to_get_one(ecg: np.ndarray, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(JavaError, match="JAVA_HOME is .* which has no bin/java"):
        leadwise.analyze(ecg, 250)
    monkeypatch.delenv("JAVA_HOME")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(JavaError, match="needs Java 17 or later, and there is no java on the PATH. Install a runtime"):
        leadwise.analyze(ecg, 250)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ('java version "1.8.0_392"', "is Java 8. Install"),
        ('openjdk version "11.0.21" 2023-10-17', "is Java 11. Install"),
        ("Unable to locate a Java Runtime.", "does not run. Install"),
    ],
)
def test_a_java_that_will_not_do(
    ecg: np.ndarray, tmp_path: Path, monkeypatch: pytest.MonkeyPatch, answer: str, message: str
) -> None:
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text(f"#!/bin/sh\necho '{answer}' >&2\n[ \"$1\" = -version ]\n")
    java.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(JavaError, match=f"needs Java 17 or later, and .*java {message}"):
        leadwise.analyze(ecg, 250)


def test_a_bad_option_is_reported_in_javas_words(ecg: np.ndarray, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_OPTS", "-Xmxlots")
    with pytest.raises(JavaError, match="Invalid maximum heap size: -Xmxlots"):
        leadwise.analyze(ecg, 250)


def test_options_may_choose_a_collector_and_print(
    ecg: np.ndarray, minute: leadwise.Result, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("JAVA_OPTS", "-XX:+UseParallelGC -verbose:gc -XX:+PrintCommandLineFlags")
    assert leadwise.analyze(ecg, 250).segments.equals(minute.segments)
