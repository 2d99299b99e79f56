"""Where the stand-alone application starts."""

import multiprocessing
import sys

from lamurho_app.cli import main

if __name__ == "__main__":
    # The report is drawn by a second copy of this program, which must not open a window.
    multiprocessing.freeze_support()
    sys.exit(main())
