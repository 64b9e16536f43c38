"""The log-log plot of time against size."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from benchmarks.contest import on_family

CURVES = {
    "SCIP rows": ("SCIP, rows", "#d55e00", "o-"),
    "SCIP columns": ("SCIP, columns", "#d55e00", "s--"),
    "CMR network": ("CMR (columns)", "#666666", "s--"),
    "add_rows": ("graphreal, rows", "#0072b2", "o-"),
    "is_network": ("graphreal, columns", "#0072b2", "s--"),
}
PATIENCE = 1  # seconds; a curve ends with the first run that takes longer


def save(path: Path, sizes: list[int]) -> None:
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    panels = figure.subplots(1, 3, sharey=True)
    for axes, family in zip(panels, ("random", "interval", "flow"), strict=True):
        for contender, (label, colour, style) in CURVES.items():
            points = []
            for rows in sizes:
                points.append((rows, *on_family(family, rows).seconds(contender)))
                if points[-1][1] > PATIENCE:
                    break
            axes.loglog(*zip(*points, strict=True), style, color=colour, label=label, markersize=4)
        axes.set(title=family, xlabel="rows")
        axes.grid(color="#e5e5e5")
    panels[0].set_ylabel("seconds")
    legend = panels[0].get_legend_handles_labels()
    figure.legend(*legend, loc="outside lower center", ncols=len(CURVES), frameon=False)
    with rc_context({"svg.hashsalt": "graphreal"}):
        figure.savefig(path, metadata={"Date": None})
