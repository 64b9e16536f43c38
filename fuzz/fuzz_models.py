"""Fuzzes the model readers: `python fuzz/fuzz_models.py [EXAMPLES]`.

A damaged MPS or LP file must be refused with its cause, or else give a model that can be written
and read back, and whose implied integers verify. A crash or a hang ends the run with a traceback.
"""

import faulthandler
import re
import sys
import warnings
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import graphreal as gr
from graphreal.formats.models.writing import write_model
from graphreal.matrix.errors import FormatError

SECONDS_FOR_A_FILE = 60
SEEDS = [
    b"NAME a\nOBJSENSE\n MAX\nROWS\n N o\n N p\n L r\n E s\nCOLUMNS\n x o 1 r 2\n x p 1\n"
    b" m 'MARKER' 'INTORG'\n y r 1 s 1\n m 'MARKER' 'INTEND'\nRHS\n b r 4 o 1\nRANGES\n b s -2\n"
    b"BOUNDS\n SC b x 4\n MI b y\nQUADOBJ\n x y 1\nENDATA\n",
    b"max\n o: x + 2 y + [ x ^ 2 - x * y ] / 2 + 1\nst\n r: 1 <= x + y + 1 <= 4\n x - y = 0\n"
    b"bounds\n -1 <= x <= 4\n y free\ngeneral\n y\nsemi\n x\nend\n",
    *(
        path.read_bytes()
        for path in sorted((Path(__file__).parents[1] / "examples").iterdir())
        if path.suffix in (".mps", ".lp")
    ),
]
PIECE = re.compile(rb"\s+|\S+")
NUMBERS = b"0 -0 1 -1 .5 1e-12 2e-12 1e15 1e19 1e20 -1e30 1e308 1e999 1e-320 inf -inf nan 1,5 1D2"
WORDS = b"LAZYCONS OBJNAME QMATRIX QSECTION SOS FR FX BV LI UI SI PL G $ * -> : \\ \xff \x00 \x85"
VOCABULARY = sorted({*WORDS.split(), *PIECE.findall(b"".join(SEEDS[:2]))})
outcomes: Counter[str] = Counter()


@st.composite
def damaged_files(draw: st.DrawFn) -> bytes:
    pieces = PIECE.findall(draw(st.sampled_from(SEEDS)))
    for _ in range(draw(st.integers(1, 3))):
        numbers = [at for at, piece in enumerate(pieces) if piece.lstrip(b"-").isdigit()]
        if numbers and draw(st.booleans()):
            pieces[draw(st.sampled_from(numbers))] = draw(st.sampled_from(NUMBERS.split()))
        else:
            at = draw(st.integers(0, len(pieces) - 1))
            new = st.sampled_from(VOCABULARY) | st.sampled_from(pieces) | st.binary(max_size=3)
            pieces[at : at + draw(st.integers(0, 4))] = draw(st.lists(new, max_size=2))
    return b"".join(pieces)


def check_file(data: bytes, folder: Path) -> str:
    (folder / "input").write_bytes(data)
    try:
        model = gr.read_model(folder / "input")
    except FormatError as error:
        if "HiGHS re" in error.cause or "must not be" in error.cause:
            raise AssertionError("this fault should be found with its line") from error
        return "refused"
    assert gr.implied_integers(model, include_integers=True).verify(model)
    try:
        write_model(model, folder / "output.mps")  # which reads it back and compares
    except ValueError:
        is_crossed = (model.row_lower > model.row_upper).any()
        if not is_crossed and all(" " not in name for name in model.row_names + model.column_names):
            raise
    return "read"


def main(examples: int) -> None:
    @settings(
        max_examples=examples, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(damaged_files())
    def fuzz(data: bytes) -> None:
        faulthandler.dump_traceback_later(SECONDS_FOR_A_FILE, exit=True)
        outcomes[check_file(data, Path(folder))] += 1

    faulthandler.enable()
    warnings.simplefilter("error")
    warnings.simplefilter("ignore", UnicodeWarning)
    with TemporaryDirectory() as folder:
        fuzz()
    print(f"{outcomes.total():,} files: {outcomes['read']:,} read, {outcomes['refused']:,} refused")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 10_000)
