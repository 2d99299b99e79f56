"""Refusing values that are out of range."""

import numpy as np

from lamurho.data.arrays import Array
from lamurho.errors import InputError


def require(name: str, values: Array | float, low: float, high: float, unit: str = "") -> None:
    wrong = np.asarray(values)[~(np.greater_equal(values, low) & np.less_equal(values, high))]
    if wrong.size:
        found = "missing" if np.isnan(wrong[0]) else f"{wrong[0]:g} {unit}".strip()
        allowed = f"{low:g} to {high:g} {unit}".strip()
        raise InputError(f"The {name} is {found}. Give a value from {allowed}.")
