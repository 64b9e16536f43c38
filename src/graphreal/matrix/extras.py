"""Loads the libraries of the optional extras."""

from importlib import import_module
from typing import Any


def import_extra(module: str, extra: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"this needs {package}, which comes with the extra graphreal[{extra}]: "
            f"run `pip install {package}`"
        ) from error
