"""Time and memory of a first layout, from 100 thousand to 10 million edges."""

import copy
import statistics
import tracemalloc
from collections.abc import Iterator
from functools import partial

import sbwidget as sb
from benchmarks.harness import Row, duration, seconds
from benchmarks.planted import planted
from benchmarks.solving import laplacian, product_seconds

_MOST_TIME, _MOST_MEMORY = 15, 12


def rows() -> Iterator[Row]:
    nets = [planted(10**power) for power in (5, 6, 7)]
    medium, large = (product_seconds(laplacian(net)) for net in nets[1:])
    yield Row(
        "for comparison, one SciPy product `L @ v`, 10 million edges against 1 million",
        duration(large),
        duration(medium),
        f"{large / medium:.1f} times",
    )
    for method in ("laplacian", "core"):
        small, medium, large = (_seconds(net, method) for net in nets)
        what = f"`balance_layout`, {method}"
        yield Row(
            f"{what}, time, 1 million edges against 100,000",
            duration(medium),
            duration(small),
            f"{medium / small:.1f} times",
        )
        yield Row(
            f"{what}, time, 10 million edges against 1 million",
            duration(large),
            duration(medium),
            f"{large / medium:.1f} times",
            f"at most {_MOST_TIME} times",
            large <= _MOST_TIME * medium,
        )
        medium, large = (_megabytes(net, method) for net in nets[1:])
        yield Row(
            f"{what}, peak memory, 10 million edges against 1 million",
            f"{large:,.0f} MB",
            f"{medium:,.0f} MB",
            f"{large / medium:.1f} times",
            f"at most {_MOST_MEMORY} times",
            large <= _MOST_MEMORY * medium,
        )


def _seconds(net: sb.SignedNetwork, method: str) -> float:
    """Each round lays out a copy with nothing cached."""
    return statistics.median(
        seconds(partial(sb.balance_layout, copy.deepcopy(net), method=method))
        for _ in range(5 if len(net.signs) < 10**7 else 2)
    )


def _megabytes(net: sb.SignedNetwork, method: str) -> float:
    """The most that Python and NumPy hold at once, the network's own arrays included."""
    tracemalloc.start()
    try:
        sb.balance_layout(copy.deepcopy(net), method=method)
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
