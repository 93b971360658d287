"""The JVM's life: one for all calls, private, and never left behind."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from pandas.testing import assert_frame_equal

import leadwise
from leadwise import _calls

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Processes are watched through /proc.")

# Tells of its JVM, forks a child that outlives it, and starts on an hour of noise.
SCRIPT = """
import os, sys, numpy, leadwise
noise = numpy.random.default_rng(1).normal(size=900_000)
leadwise.analyze(noise[:2500], 250)
assert not {"mne", "matplotlib"} & set(sys.modules)
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
print(leadwise._calls._jvm._process.pid, leadwise._calls._jvm.scratch, flush=True)
leadwise.analyze(noise, 250)
"""


def jvm_after_call(ecg: np.ndarray) -> tuple[int, Path]:
    leadwise.analyze(ecg[0, :2500], 250)
    return _calls._jvm._process.pid, _calls._jvm.scratch


def wait_until(holds: Callable[[], object]) -> None:
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_analyzing(scratch: Path) -> bool:
    return any(scratch.glob("*/result/segments.csv"))


def has_ended(pid: int) -> bool:
    try:
        return "\nState:\tZ" in Path(f"/proc/{pid}/status").read_text()
    except (FileNotFoundError, ProcessLookupError):
        return True


def analyze_hours_until(scratch: Path, ecg: np.ndarray, disturb: Callable[[], None]) -> None:
    def watch() -> None:
        wait_until(lambda: is_analyzing(scratch))
        disturb()

    threading.Thread(target=watch, daemon=True).start()
    leadwise.analyze(np.tile(ecg, 120), 250)


def test_one_jvm_serves_all_threads(ecg: np.ndarray) -> None:
    first = jvm_after_call(ecg)
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda segments: leadwise.analyze(ecg[:, : 2500 * segments], 250), range(1, 7))
        assert [len(result.segments) for result in results] == [1, 2, 3, 4, 5, 6]
    assert jvm_after_call(ecg) == first


def test_no_other_user_and_no_terminal_signal_reaches_it(ecg: np.ndarray) -> None:
    pid, scratch = jvm_after_call(ecg)
    opened = [os.readlink(link) for link in Path(f"/proc/{pid}/fd").iterdir()]
    assert sum(target.startswith("pipe:") for target in opened) >= 2
    # Java keeps one half of a nameless socket pair for closing files.
    rows = [row.split() for name in ("tcp", "tcp6", "udp", "udp6", "unix") for row in sockets(pid, name)]
    addressed = {f"socket:[{row[9] if len(row) > 9 else row[6]}]" for row in rows if len(row) > 7}
    assert not addressed & set(opened)
    assert scratch.stat().st_mode & 0o077 == 0 and not any(scratch.iterdir())
    assert os.getpgid(pid) != os.getpgid(0)


def sockets(pid: int, table: str) -> list[str]:
    file = Path(f"/proc/{pid}/net/{table}")
    return file.read_text().splitlines()[1:] if file.exists() else []


def test_a_forked_child_has_its_own_jvm_even_in_the_midst_of_a_call(ecg: np.ndarray) -> None:
    own = jvm_after_call(ecg)
    with _calls.call(), multiprocessing.get_context("fork").Pool(1) as pool:
        pid, scratch = pool.apply_async(jvm_after_call, [ecg]).get(120)
    assert pid != own[0] and jvm_after_call(ecg) == own
    wait_until(lambda: has_ended(pid) and not scratch.exists())


def test_it_ends_when_python_is_killed_and_leaves_no_samples() -> None:
    environment = {**os.environ, "PYTHONPATH": str(Path(leadwise.__file__).parents[1])}
    with subprocess.Popen(
        [sys.executable, "-c", SCRIPT], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment
    ) as python:
        pid, scratch = python.stdout.readline().strip().split(maxsplit=1)
        wait_until(lambda: is_analyzing(Path(scratch)))
        python.kill()
        wait_until(lambda: has_ended(int(pid)))
        assert not Path(scratch).exists()


def test_ctrl_c_stops_the_work_and_the_next_call_gets_its_own_result(ecg: np.ndarray, minute: leadwise.Result) -> None:
    pid, scratch = jvm_after_call(ecg)
    # A background job starts with this signal ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        analyze_hours_until(scratch, ecg, lambda: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT))
    signal.signal(signal.SIGINT, handler)
    assert has_ended(pid) and not scratch.exists()
    assert_frame_equal(leadwise.analyze(ecg, 250).segments, minute.segments)


def test_its_death_fails_only_the_call_that_it_was_running(ecg: np.ndarray) -> None:
    pid, scratch = jvm_after_call(ecg)
    with pytest.raises(leadwise.JavaError, match="Java was ended by signal 9 during the call"):
        analyze_hours_until(scratch, ecg, lambda: os.kill(pid, signal.SIGKILL))
    assert not scratch.exists()
    idle, scratch = jvm_after_call(ecg)
    os.kill(idle, signal.SIGKILL)
    os.waitid(os.P_PID, idle, os.WEXITED | os.WNOWAIT)
    assert jvm_after_call(ecg)[0] not in (pid, idle) and not scratch.exists()
