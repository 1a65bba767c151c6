"""The power curve, in black and grey."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from reportgen.document.canvas import canvas, png
from reportgen.study.outlook import Curve

WIDTH_CM, HEIGHT_CM = 15.0, 8.5
_MARKERS = "^sD"
_MOST_DOTS = 130


def draw(curve: Curve, labels: Mapping[str, str], *, as_percent: bool) -> bytes:
    """`labels` has `x`, `y`, the lines `attained`, `formula`, `target` and `adopted`, and each landmark."""
    with canvas(WIDTH_CM, HEIGHT_CM) as figure:
        axes = figure.add_axes((0.115, 0.27, 0.865, 0.70), xlabel=labels["x"], ylabel=labels["y"])
        _lines(axes, curve, labels)
        _scales(axes, as_percent)
        columns = 2 if len(axes.lines) == 4 else 3
        figure.legend(loc="upper center", bbox_to_anchor=(0.54, 0.135), ncols=columns, columnspacing=1.5)
        return png(figure, grey=True)


def _lines(axes: Axes, curve: Curve, labels: Mapping[str, str]) -> None:
    dots = "o" if curve.is_jagged and len(curve.sizes) <= _MOST_DOTS else ""
    axes.plot(curve.sizes, curve.attained, f"k-{dots}", lw=0.9, ms=2.2, zorder=3, label=labels["attained"])
    if curve.formula is not None:
        axes.plot(curve.sizes, curve.formula, color="0.6", lw=1.8, label=labels["formula"])
    axes.axhline(curve.target, color="black", lw=0.7, dashes=(6, 3), label=labels["target"])
    axes.axvline(curve.adopted, color="black", lw=0.9, dashes=(1, 2), label=labels["adopted"])
    for (name, size), marker in zip(curve.landmarks.items(), _MARKERS, strict=False):
        height = curve.attained[curve.sizes == size]
        axes.plot([size], height, f"k{marker}", fillstyle="none", ms=7, mew=0.9, label=labels[name])


def _scales(axes: Axes, as_percent: bool) -> None:
    axes.margins(x=0.02, y=0.08)
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    axes.grid(axis="y", color="0.9", linewidth=0.5)
    if as_percent:
        axes.yaxis.set_major_formatter(lambda value, _: f"{100 * value:g}%")
        axes.set_ylim(max(axes.get_ylim()[0], -0.005), min(axes.get_ylim()[1], 1.005))
