"""Simulated recordings, and the command that results are compared with."""

import subprocess
from collections.abc import Callable
from pathlib import Path

import matplotlib
import mne
import numpy as np
import pytest

import leadwise
from leadwise import _java

matplotlib.use("agg")
mne.set_log_level("error")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("filterwarnings", "error::leadwise.LeadwiseWarning")


@pytest.fixture(scope="session")
def command() -> Callable[..., str]:
    """Runs the command from the package's jars, and gives its output."""

    def run(*arguments: object) -> str:
        java, *options = _java.command(_java.find(), "dev.leadwise.app.Main")
        line = [java, "-XX:TieredStopAtLevel=1", *options, *map(str, arguments)]
        return subprocess.run(line, check=True, stdout=subprocess.PIPE, text=True).stdout

    return run


@pytest.fixture(scope="session")
def recording(command: Callable[..., str], tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Six minutes of an armband, with its reference beats beside it. It starts with noise."""
    folder = tmp_path_factory.mktemp("recording")
    command("simulate", "--out", folder, "--count", 1, "--minutes", 6)
    return folder / "simulated-1-sinus.edf"


@pytest.fixture(scope="session")
def small_set(command: Callable[..., str], tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("set")
    command("simulate", "--out", folder, "--count", 2, "--minutes", 1, "--seed", 2)
    return folder


@pytest.fixture(scope="session")
def result(recording: Path) -> leadwise.Result:
    return leadwise.analyze(recording)


@pytest.fixture(scope="session")
def ecg(recording: Path) -> np.ndarray:
    """A minute of three leads at 250 Hz, in volts."""
    return mne.io.read_raw_edf(recording).get_data(["ECG1", "ECG2", "ECG3"], 15000, 30000)


@pytest.fixture(scope="session")
def acc(recording: Path) -> np.ndarray:
    """That minute's three axes at 50 Hz, in g."""
    return mne.io.read_raw_edf(recording, include=["ACC_X", "ACC_Y", "ACC_Z"]).get_data(start=3000, stop=6000)


@pytest.fixture(scope="session")
def minute(ecg: np.ndarray) -> leadwise.Result:
    analyzed = leadwise.analyze(ecg, 250)
    assert analyzed.segments.usable.sum() >= 4
    return analyzed
