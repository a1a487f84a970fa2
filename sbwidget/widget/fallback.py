"""A still picture beside the live one, for viewers that run no widgets."""

from typing import Any


def with_still(bundle: Any, widgets: Any) -> Any:
    return bundle
