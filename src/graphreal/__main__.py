"""`python -m graphreal` is the `graphreal` command."""

import sys

from graphreal.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
