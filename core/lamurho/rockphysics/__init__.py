"""Rock physics."""

from lamurho.rockphysics.elastic import ATTRIBUTES, Attribute, attribute, lambda_rho, mu_rho
from lamurho.rockphysics.gassmann import dry_modulus, saturated_modulus
from lamurho.rockphysics.granular import constant_cement, soft_sand, stiff_sand
from lamurho.rockphysics.inclusions import differential_medium, kuster_toksoz, self_consistent
from lamurho.rockphysics.minerals import Mineral, MineralTable
from lamurho.rockphysics.mixing import hashin_shtrikman, hill, reuss, voigt
from lamurho.rockphysics.poretypes import Aspects, Host, PoreMix, invert_pore_types
from lamurho.rockphysics.spheroids import berryman

__all__ = [
    "ATTRIBUTES",
    "Aspects",
    "Attribute",
    "Host",
    "Mineral",
    "MineralTable",
    "PoreMix",
    "attribute",
    "berryman",
    "constant_cement",
    "differential_medium",
    "dry_modulus",
    "hashin_shtrikman",
    "hill",
    "invert_pore_types",
    "kuster_toksoz",
    "lambda_rho",
    "mu_rho",
    "reuss",
    "saturated_modulus",
    "self_consistent",
    "soft_sand",
    "stiff_sand",
    "voigt",
]
