"""What a file can be read as, and every override of how it is read."""

import math
from dataclasses import dataclass, field
from typing import Literal, get_args

from lamurho.errors import InputError, suggestion

Role = Literal[
    "logs", "seismic", "checkshots", "deviation", "tops", "headers", "horizon", "wavelet", "tests"
]
ROLES: tuple[Role, ...] = get_args(Role)

SAMPLE_FORMATS = (
    *("ibm", "ieee", "int32", "int16", "int8", "ieee64", "int24", "int64"),
    *("uint8", "uint16", "uint24", "uint32", "uint64"),
)
LAST_FIELD_BYTE = 237


@dataclass(frozen=True)
class ReadOptions:
    """Overrides. Whatever is left out is taken from the file.

    ``columns`` maps a meaning to a column's name or its number from 1; "" says there is none.
    ``units`` maps a meaning, or a log's mnemonic, to a unit. A byte position counts from 1, and 0
    says that the trace headers lack the field. The crops include their ends.
    """

    columns: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    well: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    inline_byte: int | None = None
    xline_byte: int | None = None
    x_byte: int | None = None
    y_byte: int | None = None
    offset_byte: int | None = None
    sample_format: str | None = None
    dt_ms: float | None = None
    first_sample_ms: float | None = None
    coordinate_scalar: float | None = None
    coordinate_unit: str | None = None
    inlines: tuple[float, float] | None = None
    xlines: tuple[float, float] | None = None
    time_ms: tuple[float, float] | None = None

    def check(self) -> None:
        """Refuse values that no file could satisfy."""
        if self.decimal not in (None, ".", ","):
            raise InputError(f"decimal must be '.' or ',', not '{self.decimal}'.")
        if self.sample_format is not None and self.sample_format not in SAMPLE_FORMATS:
            hint = suggestion(self.sample_format, SAMPLE_FORMATS)
            raise InputError(f"'{self.sample_format}' is not a sample format. {hint}")
        for name in ("inline_byte", "xline_byte", "x_byte", "y_byte", "offset_byte"):
            if not 0 <= (getattr(self, name) or 0) <= LAST_FIELD_BYTE:
                raise InputError(f"{name} must lie from 1 to {LAST_FIELD_BYTE}, or be 0 for none.")
        for name in ("dt_ms", "first_sample_ms", "coordinate_scalar"):
            if not math.isfinite(getattr(self, name) or 0):
                raise InputError(f"{name} must be a finite number.")
        if self.dt_ms is not None and self.dt_ms <= 0:
            raise InputError("dt_ms must be above zero.")
        for name in ("inlines", "xlines", "time_ms"):
            low, high = getattr(self, name) or (0, 0)
            if not low <= high:
                raise InputError(f"{name} must run from low to high, not {low:g} to {high:g}.")
