"""What the package raises, and what it warns with."""


class InputError(ValueError):
    """A recording or an argument cannot be used. The message names the cause."""


class JavaError(RuntimeError):
    """Java is missing or too old, or it failed during a call. The next call starts it anew."""


class LeadwiseWarning(UserWarning):
    """Something in the input was repaired or assumed."""
