"""A rock property, such as porosity, from inverted attributes."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from lamurho.avo.impedance import AngleImpedance
from lamurho.data import Array, Zone
from lamurho.interpretation.facies import Classifier, Facies


@dataclass(frozen=True, eq=False)
class Regression:
    """For each class a row of ``coefficients``: a constant, then one for each ln of a property.

    With a ``classifier``, the rows take logs without their burial trend and are weighted by the
    probabilities of their classes. Without, there is one row.
    """

    coefficients: Array
    classifier: Classifier | None = None

    @classmethod
    def fit(
        cls,
        logs: Array,
        twt: Array,
        values: Array,
        labels: Array,
        error: Array,
        classifier: Classifier | None = None,
    ) -> "Regression":
        """Least squares for logs that will be known only to within the covariance ``error``."""
        level = np.array(classifier.burial.removed(logs, twt)) if classifier else logs
        rows = []
        for label in np.unique(labels):
            cloud, wanted = level[:, labels == label], values[labels == label]
            joint = np.cov(cloud, wanted, bias=True)
            slopes = np.linalg.solve(joint[:-1, :-1] + error, joint[:-1, -1])
            rows.append([wanted.mean() - slopes @ cloud.mean(axis=1), *slopes])
        return cls(np.array(rows), classifier)

    def predict(self, logs: Sequence[Array], twt: Array) -> Array:
        level = self.classifier.burial.removed(logs, twt) if self.classifier else logs
        lines = [
            constant + sum(slope * log for slope, log in zip(slopes, level, strict=True))
            for constant, *slopes in self.coefficients.tolist()
        ]
        if not self.classifier:
            return lines[0]
        return (self.classifier.probabilities(logs, twt) * lines).sum(axis=0)


@dataclass(frozen=True, eq=False)
class Property:
    """The ``layer`` that a ``regression`` on ``properties``, or an ``equation``, adds to a result.

    ``curve`` is the log that it stands for, if any. Outside its ``zone`` it has no value.
    """

    name: str
    inversion: str
    layer: str
    curve: str
    quantity: str
    properties: tuple[str, ...] = ()
    regression: Regression | None = None
    zone: Zone | None = None
    equation: str = ""
    units: dict[str, str] = field(default_factory=dict)
    result_unit: str = ""
    remarks: tuple[str, ...] = ()
    #: In place of a regression or an equation.
    impedance: AngleImpedance | None = None


Prediction = Facies | Property
