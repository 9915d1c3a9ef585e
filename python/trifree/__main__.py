"""The ``trifree`` command, and ``python -m trifree``."""

import signal
import sys

from trifree import _native


def main() -> int:
    """Run the command and return its exit status."""
    # The command handles Ctrl-C itself; Python's handler would only raise afterwards.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["trifree", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
