"""Rock physics."""

from lamurho.rockphysics.elastic import ATTRIBUTES, Attribute, attribute, lambda_rho, mu_rho
from lamurho.rockphysics.minerals import Mineral, MineralTable
from lamurho.rockphysics.mixing import hashin_shtrikman, hill, reuss, voigt

__all__ = [
    "ATTRIBUTES",
    "Attribute",
    "Mineral",
    "MineralTable",
    "attribute",
    "hashin_shtrikman",
    "hill",
    "lambda_rho",
    "mu_rho",
    "reuss",
    "voigt",
]
