"""Tells which 10-second segments of a wearable ECG can be trusted, on which channel, and why.

    result = leadwise.analyze(ecg, rate_hz=250)
    result.segments, result.beats, result.channels, result.hrv

Leadwise is research software, and not a medical device.
"""

from ._api import analyze, evaluate, features, train
from ._errors import InputError, JavaError, LeadwiseWarning
from ._result import Result
from ._training import Training

__version__ = "0.3.0"

__all__ = [
    "InputError",
    "JavaError",
    "LeadwiseWarning",
    "Result",
    "Training",
    "analyze",
    "evaluate",
    "features",
    "train",
]

# Tracebacks and pickles then hold the public names, and not those of the modules behind them.
for _public in (InputError, JavaError, LeadwiseWarning, Result, Training):
    _public.__module__ = __name__
