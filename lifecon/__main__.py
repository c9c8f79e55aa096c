"""`python -m lifecon`, for where pip has put the command in a folder that is not on PATH."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
