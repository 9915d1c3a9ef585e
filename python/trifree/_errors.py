"""The package's own exceptions. The native module raises them too."""


class ReadError(ValueError):
    """A file or an answer cannot be read. The message names the file, the line and the cause."""


class VerificationError(ValueError):
    """An answer is false or not proved. The message names the culprit."""


class NoSolutionError(ValueError):
    """The graph has no cover or no backbone. The message names the obstacle."""


class ReadWarning(UserWarning):
    """A reader dropped, merged, ignored or guessed something."""
