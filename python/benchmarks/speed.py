"""Times the Python package, for scripts/benchmark: speed.py COMMAND RECORDING ROUNDS.

RECORDING is an EDF file with the channels ECG1 to ECG3, EMG and ACC_X to ACC_Z, as simulate writes them. Needs MNE.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import mne
import pandas as pd

import leadwise

LEADS = ["ECG1", "ECG2", "ECG3", "EMG"]
AXES = ["ACC_X", "ACC_Y", "ACC_Z"]
MOST_SECONDS_FOR_A_MINUTE = 0.2
MOST_TIMES_THE_COMMAND = 1.3


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main(command: str, recording: str, rounds: int) -> bool:
    mne.set_log_level("error")
    leads = mne.io.read_raw_edf(recording, include=LEADS)
    axes = mne.io.read_raw_edf(recording, include=AXES)
    frame = pd.DataFrame(leads.get_data().T, columns=leads.ch_names)
    rate_hz, acc, acc_rate_hz = leads.info["sfreq"], axes.get_data(), axes.info["sfreq"]

    def analyze_samples(seconds: float) -> None:
        motion = acc[:, : round(seconds * acc_rate_hz)]
        samples = frame[: round(seconds * rate_hz)]
        leadwise.analyze(samples, rate_hz, unit="V", acc=motion, acc_rate_hz=acc_rate_hz, acc_unit="g")

    first, *later = (seconds_of(lambda: analyze_samples(60)) for _ in range(40))
    minute = statistics.median(later[9:])
    print(f"A minute: {first:.2f} s for the first call, and {later[0]:.3f} s for the second.")
    print(f"  After ten calls: median {minute:.3f} s, at most {max(later[9:]):.3f} s.", flush=True)

    with tempfile.TemporaryDirectory() as out:
        ways: dict[str, Callable[[], object]] = {
            # In a session of its own like the package's JVM, since Linux may share the cores out by session.
            "the command": lambda: subprocess.run(
                [command, "analyze", recording, "--out", out], check=True, capture_output=True, start_new_session=True
            ),
            "a path": lambda: leadwise.analyze(recording),
            "samples": lambda: analyze_samples(len(frame) / rate_hz),
        }
        # In turns, since a shared machine's speed drifts from minute to minute.
        times = pd.DataFrame([{name: seconds_of(way) for name, way in ways.items()} for _ in range(rounds)])
    ratios = times.div(times["the command"], axis="index").median()
    for name, seconds in times.median().items():
        print(f"The whole recording, by {name}: median {seconds:.1f} s, {ratios[name]:.2f} times the command's.")
    return bool(minute < MOST_SECONDS_FOR_A_MINUTE and ratios.max() <= MOST_TIMES_THE_COMMAND)


if __name__ == "__main__":
    if not main(sys.argv[1], sys.argv[2], int(sys.argv[3])):
        sys.exit(
            f"The targets are {MOST_SECONDS_FOR_A_MINUTE} s and {MOST_TIMES_THE_COMMAND} times, and one is missed."
        )
