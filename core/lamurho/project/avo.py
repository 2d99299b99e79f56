"""An AVO fit as a project holds it."""

import functools
from dataclasses import dataclass, field, replace
from typing import Literal

from lamurho.avo.attributes import project
from lamurho.avo.background import Background
from lamurho.data import Array, Volume, Wavelet
from lamurho.interpretation import DerivedVolume
from lamurho.project.volumes import StoredVolume
from lamurho.seismic.alignment import common_grid
from lamurho.seismic.angle_fit import AngleFit, Prestack, TermVolume
from lamurho.seismic.stacks import AngleStacks


@dataclass(frozen=True, eq=False)
class Avo:
    """A recipe: each of the ``angles`` goes through its row of ``filters``, and Shuey's terms are
    fitted. They are reflection coefficients seen through ``wavelet``, whose peak is one.

    A fit of ``stacks`` is computed as it is read. One of gathers is streamed into ``stored``.
    """

    name: str
    angles: tuple[float, ...]
    filters: Array
    wavelet: Wavelet
    balance: Literal["wells", "statistical", "none"]
    window_ms: tuple[float, float]
    terms: int = 2
    robust: bool = False
    background: Background = field(default_factory=Background)
    stacks: tuple[StoredVolume, ...] = ()
    stored: tuple[StoredVolume, ...] = ()
    #: How it was balanced, then what to beware of.
    remarks: tuple[str, ...] = ()
    gathers: Prestack | None = field(default=None, init=False)

    def reading(self, gathers: Prestack | None) -> "Avo":
        """The same recipe, able to read the gathers, which are not stored with it."""
        other = replace(self)
        object.__setattr__(other, "gathers", gathers)
        return other

    @functools.cached_property
    def fit(self) -> AngleFit:
        source: AngleStacks | Prestack | None = self.gathers
        if source is None:
            named = {f"at {a:.0f}°": v for a, v in zip(self.angles, self.stacks, strict=True)}
            source = AngleStacks(tuple(named), self.angles, self.stacks, *common_grid(named))
        chosen = tuple(i for i, angle in enumerate(source.angles) if angle in self.angles)
        return AngleFit(source, chosen, self.filters, self.terms, self.robust)

    @functools.cached_property
    def volumes(self) -> dict[str, Volume]:
        """intercept, gradient, curvature with three terms, and fit_error if an angle is spare."""
        names = ["intercept", "gradient", "curvature"][: self.terms]
        names += ["fit_error"] * (len(self.angles) > self.terms)
        return {
            name: self.stored[row] if self.stored else TermVolume(self.fit, row)
            for row, name in enumerate(names)
        }

    @property
    def intercept(self) -> Volume:
        return self.volumes["intercept"]

    @property
    def gradient(self) -> Volume:
        return self.volumes["gradient"]

    def projection(self, chi_deg: float) -> Volume:
        """EEI reflectivity, A cos χ + B sin χ."""
        function = functools.partial(project, chi_deg=chi_deg)
        return DerivedVolume(function, (self.intercept, self.gradient))
