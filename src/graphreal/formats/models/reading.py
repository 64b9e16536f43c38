"""Reads optimization models from MPS and LP files.

HiGHS changes some models as it reads them, and carries on. So a file is first checked and
rewritten as a plain draft, which is what HiGHS gets to see.
"""

from graphreal.formats.matrices.choices import MATRIX_FORMATS
from graphreal.formats.matrices.reading import read_source
from graphreal.formats.models.detection import MODEL_FORMATS, detect_format
from graphreal.formats.models.draft import ModelTextError
from graphreal.formats.models.highs import load_draft
from graphreal.formats.models.lp import LpChecker
from graphreal.formats.models.mps import MpsChecker
from graphreal.formats.text.source import PathLike, Source, open_source
from graphreal.matrix.exports import exported
from graphreal.matrix.extras import import_extra
from graphreal.matrix.kinds import check_choice
from graphreal.matrix.names import NamedMatrix
from graphreal.mip.model import Model


@exported
def read_model(path: PathLike, format: str | None = None) -> Model:
    """Read an MPS or LP file, plain or compressed; "-" is standard input.

    The content tells the format, unless `format` is "mps" or "lp". A file that cannot be read as
    the very model it states raises `ValueError`, with the line and the cause.

    >>> read_model("examples/lot_sizing.lp")
    <Model: 8 rows, 11 columns (4 integer), 18 nonzeros>
    """
    if format is not None:
        check_choice("format", format, MODEL_FORMATS)
    with open_source(path) as source:
        if format is None:
            format, source = detect_format(source, may_be_matrix=False)
        if format is None:
            if next(filter(str.strip, source.lines()), None) is None:
                raise source.error("the file is empty")
            raise source.error(
                "this is not a model: an MPS file begins with NAME or ROWS, "
                "and an LP file with Minimize or Maximize"
            )
        return parse_model(source, format)


def read_model_or_matrix(path: PathLike, format: str | None = None) -> Model | NamedMatrix:
    """Read whichever the file holds. `format` is one of `MODEL_FORMATS` or `MATRIX_FORMATS`."""
    if format is not None:
        check_choice("format", format, (*MATRIX_FORMATS, *MODEL_FORMATS))
    with open_source(path) as source:
        if format is None:
            format, source = detect_format(source, may_be_matrix=True)
        if format in MODEL_FORMATS:
            return parse_model(source, format)
        return read_source(source, format)


def parse_model(source: Source, format: str) -> Model:
    """Read an open source as "mps" or "lp"."""
    import_extra("highspy", "mip")
    checker = MpsChecker() if format == "mps" else LpChecker()
    try:
        draft = checker.check(source.lines())
    except ModelTextError as error:
        raise source.error(str(error), checker.line_number or None) from None
    try:
        return load_draft(draft, format)
    except ValueError as error:
        raise source.error(str(error)) from None
