"""The pastes in `read.txt` and `refused.txt`."""

import re
from pathlib import Path


def load(name):
    """Each paste's title, what its heading expects, and its text."""
    parts = re.split(r"(?m)^=== (.*?): (.*)\n", Path(__file__).with_name(name).read_text("utf-8"))
    return [tuple(parts[at : at + 3]) for at in range(1, len(parts), 3)]
