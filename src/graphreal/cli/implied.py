"""`graphreal implied`: the variables of a model that are integral without being told."""

import argparse
from typing import TYPE_CHECKING, Any

from graphreal.cli.options import add_format, add_json, print_json, report_stream
from graphreal.cli.wording import counted, listed
from graphreal.formats.models.detection import MODEL_FORMATS, output_format

if TYPE_CHECKING:
    from graphreal.mip.implied import ImpliedIntegers
    from graphreal.mip.model import Model


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The model that --write gives has the same optimal value as MODEL."
    parser.add_argument("model", metavar="MODEL", help="an MPS or LP file, or - for standard input")
    parser.add_argument(
        "--include-integers",
        action="store_true",
        help="also find integer variables that may be made continuous",
    )
    add_format(parser, MODEL_FORMATS)
    add_json(parser)
    parser.add_argument(
        "--write",
        metavar="OUT",
        help="write the model as .mps or .lp, with the variables found made integer, "
        "or with --include-integers made continuous",
    )


def run(arguments: argparse.Namespace) -> int:
    from graphreal.formats.models.reading import read_model
    from graphreal.formats.models.writing import write_model
    from graphreal.formats.text.output import check_outputs
    from graphreal.mip.implied import implied_integers

    check_outputs([arguments.write], [arguments.model])
    if arguments.write:
        output_format(arguments.write)  # a wrong name is refused before the work
    model = read_model(arguments.model, arguments.format)
    implied = implied_integers(model, arguments.include_integers)
    if arguments.write:
        write_model(implied.apply(model), arguments.write)

    stream = report_stream(arguments.write)
    if arguments.json:
        print_json(_result(model, implied), stream)
    else:
        print(*_summary(model, implied, arguments.write), sep="\n", file=stream)
    return 0


def _result(model: "Model", implied: "ImpliedIntegers") -> dict[str, Any]:
    is_integer = model.is_integer
    return {
        "include_integers": implied.include_integers,
        "continuous": (~is_integer).sum(),
        "integer": is_integer.sum(),
        "implied_continuous": (~is_integer[implied.columns]).sum(),
        "implied_integer": is_integer[implied.columns].sum(),
        "columns": implied.columns,
        "column_names": [model.column_names[column] for column in implied.columns],
    }


def _summary(model: "Model", implied: "ImpliedIntegers", output: str | None) -> list[str]:
    is_integer, columns = model.is_integer, implied.columns
    continuous, integer = columns[~is_integer[columns]], columns[is_integer[columns]]
    total = counted(int((~is_integer).sum()), "continuous variable")
    lines = [f"Implied integral: {len(continuous):,} of {total}", *_names(model, continuous)]
    if implied.include_integers:
        total = counted(int(is_integer.sum()), "integer variable")
        lines += [f"May be continuous: {len(integer):,} of {total}", *_names(model, integer)]
    elif is_integer.any():
        lines.append("--include-integers also finds integer variables that may be continuous.")
    if output:
        changed, new_type = (
            (integer, "continuous") if implied.include_integers else (continuous, "integer")
        )
        place = "the model" if output == "-" else output
        lines.append(f"Wrote {place} with {counted(len(changed), 'variable')} made {new_type}.")
    return lines


def _names(model: "Model", columns: Any) -> list[str]:
    names = [model.column_names[column] for column in columns]
    return [f"  {listed(names)}"] if names else []
