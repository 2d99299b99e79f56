"""The Fruitland coal of the San Juan Basin, after Lespinasse, Clarkson and Ferguson."""

from lamurho.coalbed.laws import PermeabilityLaw
from lamurho.coalbed.model import CoalGrid, CoalModel, CoalWell, Seam
from lamurho.rockphysics.adsorption import Isotherms, Langmuir

_PSI = 0.006894757  # MPa
_SCF_PER_TON = 0.02831685 / 0.9071847  # m³/t
_SIDE = 31.4e6**0.5
_ASSUMED = (
    "seam.co2",
    "seam.gas_saturation",
    "seam.compressibility",
    "permeability.growth",
    "relative_permeability",
    "wells.x",
    "wells.y",
    "wells.rate",
    "wells.water_rate",
    "wells.pressure",
    "wells.radius",
)


def fruitland() -> CoalModel:
    """The published case, with usual values, marked as assumed, for what was not published."""
    # Four by six equal blocks of 323 acres, with an injector at four of their corners.
    east, north = _SIDE / 4, _SIDE / 6
    blocks = [((i + 0.5) * east, (j + 0.5) * north) for j in range(6) for i in range(4)]
    corners = [(i * east, j * north) for j in (2, 4) for i in (1, 3)]
    producers = [
        CoalWell(f"P{n}", round(x, 0), round(y, 0), "producer", 1999.0, 2031.0, 40_000.0, 1.0)
        for n, (x, y) in enumerate(blocks, 1)
    ]
    injectors = [
        CoalWell(f"I{n}", round(x, 0), round(y, 0), "injector", 2003.5, 2010.75, 85_000.0, 14.0)
        for n, (x, y) in enumerate(corners, 1)
    ]
    return CoalModel(
        name="Fruitland",
        grid=CoalGrid(_SIDE, _SIDE, 175, 175),
        seam=Seam(
            thickness=15.24,
            depth=914.4,
            pressure=1616 * _PSI,
            temperature=41.66,
            salinity_ppm=8000.0,
            porosity=0.0035,
            density=1.6,
            co2=0.18,
            compressibility=0.01,
        ),
        isotherms=Isotherms(
            ch4=Langmuir(472 * _SCF_PER_TON, 592.2 * _PSI),
            co2=Langmuir(689 * _SCF_PER_TON, 259.3 * _PSI),
        ),
        permeability=PermeabilityLaw(initial=80.0, growth=0.1),
        start=1999.0,
        reports=tuple(float(year) for year in range(1999, 2032)),
        wells=(*producers, *injectors),
        assumed=_ASSUMED,
    )
