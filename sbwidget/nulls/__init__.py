"""Null models that redraw the signs on a fixed topology, and tests against them."""

from sbwidget.nulls.display import histogram
from sbwidget.nulls.models import MODELS, Reshuffler, check_model, reshuffle
from sbwidget.nulls.result import NullTest
from sbwidget.nulls.run import null_test
from sbwidget.nulls.sampler import Sampler, sample_seed

__all__ = [
    "MODELS",
    "NullTest",
    "Reshuffler",
    "Sampler",
    "check_model",
    "histogram",
    "null_test",
    "reshuffle",
    "sample_seed",
]
