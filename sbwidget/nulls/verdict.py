"""From samples to a p-value, and to one sentence that says what it means."""

import math

import numpy as np

from sbwidget.arrays import Floats
from sbwidget.nulls.statistics import Custom, Eigenvalue, Statistic
from sbwidget.text import count

_LEVEL = 0.05
_TIE = 1e-9  # relative
_PINNED = 0.01  # relative


class Comparison:
    """The observed value among the samples."""

    def __init__(self, statistic: Statistic, samples: Floats, model: str) -> None:
        self.statistic, self.samples, self.model = statistic, samples, model
        observed = statistic.observed
        scale = max(abs(observed), float(np.median(np.abs(samples))))
        rounding = _TIE * scale + statistic.rounding
        lead = observed - samples if statistic.lower_is_balanced else samples - observed
        self.as_balanced = int(np.count_nonzero(lead >= -rounding))
        self.all_tied = bool(np.all(np.abs(lead) <= rounding))
        self.p_value = (1 + self.as_balanced) / (1 + len(samples))
        varies = np.ptp(samples) > rounding
        self.z = float((observed - samples.mean()) / samples.std()) if varies else math.nan


def obstacle(comparison: Comparison, signs_can_move: bool) -> str | None:
    """Why the test is uninformative, if it is."""
    statistic = comparison.statistic
    net = statistic.net
    is_forest = len(net.signs) == len(net.nodes) - net.n_components
    stays = f"{statistic.title} stays at {statistic.observed:.3g}"
    if is_forest and not isinstance(statistic, Custom):
        reason = "a network with no cycle is balanced whatever its signs"
    elif abs(net.signs.sum()) == len(net.signs):
        reason = "all the edges have the same sign, so there is nothing to reshuffle"
    elif not signs_can_move:
        reason = f"the {comparison.model} model fixes every sign here; try the shuffle model"
    elif isinstance(statistic, Eigenvalue) and _is_pinned(comparison):
        remedy = "the core method" if statistic.method == "laplacian" else "the triangles statistic"
        reason = (
            f"{stays} under reshuffling, because it reflects a few loosely attached nodes and not "
            f"the signs; use {remedy}"
        )
    elif comparison.all_tied and not _too_few(comparison):
        reason = (
            f"{stays} in all {len(comparison.samples):,} samples of the {comparison.model} model"
        )
    else:
        return None
    return f"The test is uninformative: {reason}."


def sentence(comparison: Comparison) -> str:
    """The verdict of an informative test."""
    statistic, samples = comparison.statistic, comparison.samples
    if _too_few(comparison):
        finding = "Too few samples to tell"
    elif comparison.p_value <= _LEVEL:
        finding = "More balanced than chance"
    else:
        finding = "No evidence of more balance than chance"
    observed, mean = _told_apart(statistic.observed, float(samples.mean()))
    return (
        f"{finding}: {statistic.title} is {observed} against {mean} on average under the "
        f"{comparison.model} model, and {comparison.as_balanced:,} of "
        f"{count(len(samples), 'sample')} {'was' if comparison.as_balanced == 1 else 'were'} as "
        f"{'low' if statistic.lower_is_balanced else 'high'} (p = {comparison.p_value:.2g})."
    )


def _is_pinned(comparison: Comparison) -> bool:
    """Whether the eigenvector sits on a few nodes and a typical reshuffle leaves λ_m as it is.

    Neither is enough alone: any statistic has a narrow null on a large network, and a collapsed
    layout can owe its λ_m to the signs. The median ignores the rare sample that does move.
    """
    statistic = comparison.statistic
    moved = np.median(np.abs(comparison.samples - statistic.observed))
    return statistic.collapsed and bool(moved <= _PINNED * statistic.observed)


def _too_few(comparison: Comparison) -> bool:
    return 1 / (1 + len(comparison.samples)) > _LEVEL


def _told_apart(first: float, second: float) -> tuple[str, str]:
    """Two numbers to three significant digits, or as many more as show that they differ."""
    whole_digits = len(f"{max(abs(first), abs(second)):.0f}")
    shown = [
        (f"{first:,.{d}g}", f"{second:,.{d}g}") for d in range(min(max(3, whole_digits), 9), 10)
    ]
    return next((pair for pair in shown if pair[0] != pair[1]), shown[0])
