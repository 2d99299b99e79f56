"""Whether seismic can tell CO2 from hydrocarbon gas in a well's reservoir."""

from dataclasses import dataclass, replace

import numpy as np

from lamurho.data import Array, Well, Zone
from lamurho.errors import InputError
from lamurho.interpretation import inside
from lamurho.interpretation.facies import Classifier
from lamurho.interpretation.pseudo_wells import PseudoWells
from lamurho.interpretation.screening import CO2, GAS, OTHER, Rates, Screening, gas_polygons
from lamurho.project import Inversion, Snapshot
from lamurho.rockphysics.elastic import lambda_rho, mu_rho
from lamurho.rockphysics.fluids import Gas
from lamurho.wells.location import along_well
from lamurho.wells.pore_fluids import PoreFluids
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.substitution import CaseLogs, Substitution, filled
from lamurho.workflows.prediction.training import chosen_inversion, properties_of
from lamurho.workflows.rocks import imaging
from lamurho.workflows.rocks.cases import substitute
from lamurho.workflows.rocks.reservoirs import reservoir_of
from lamurho.workflows.well_values import well_values

#: The name and colour of each label.
CLASSES = (
    ("Other rock", "#8c8672"),
    ("Brine", "#2f7ed8"),
    ("Hydrocarbon gas", "#f28e1c"),
    ("CO2-rich gas", "#9b4fc4"),
)
#: Standard deviations of ln Zp and ln Zs that a good inversion has in a reservoir.
USUAL_ERRORS = (0.05, 0.07)
_FEWEST = 30


@dataclass(frozen=True)
class ScreenCo2:
    """Screen the interval of a well's `Reservoir`, and make ``zones`` and ``facies`` if named.

    ``gas`` is the hydrocarbon gas (None: the reservoir's, less any CO2), and ``co2`` the mole
    fraction of CO2 that is mixed into it for the other case. The spreads are standard deviations
    from place to place. ``errors`` are those of ln Zp, ln Zs and perhaps ln ρ. Without them they
    are simulated for ``inversion`` (None: the latest), or `USUAL_ERRORS` if there is none.
    """

    well: str = ""
    name: str = "CO2 screening"
    gas: Gas | None = None
    co2: float = 0.9
    water: float = 0.25
    porosity_spread: float = 0.02
    water_spread: float = 0.1
    inversion: str | None = None
    errors: tuple[float, ...] = ()
    zones: tuple[str, ...] = (CLASSES[GAS][0], CLASSES[CO2][0])
    facies: str = "Fluids"


@dataclass(frozen=True, eq=False)
class Judgement:
    """``cases`` are the logs with brine, gas and CO2. ``error`` is the covariance of the errors
    in the reservoir, and ``density_seen`` the share of the gases' contrast in it that is seen."""

    screening: Screening
    rock: Substitution
    cases: tuple[CaseLogs, ...]
    imaged: imaging.Imaged
    error: Array
    density_seen: float | None
    zones: tuple[Zone, ...]
    classifier: Classifier


def hydrocarbon_of(reservoir: Reservoir) -> Gas:
    """The reservoir's gas less its CO2, and methane if that leaves no hydrocarbon."""
    if "CO2" not in dict(reservoir.gas.composition):
        return reservoir.gas
    rest = {name: share for name, share in reservoir.gas.composition if name != "CO2" and share}
    total = sum(rest.values())
    return Gas.of(**({name: share / total for name, share in rest.items()} or {"CH4": 1.0}))


def _require_possible(parameters: ScreenCo2) -> None:
    for label, value, low, high in (
        ("The CO2 fraction", parameters.co2, 0.01, 1),
        ("Sw", parameters.water, 0, 0.95),
        ("The spread in porosity", parameters.porosity_spread, 0, 0.1),
        ("The spread in Sw", parameters.water_spread, 0, 0.5),
        *(("An error", error, 0.001, 0.5) for error in parameters.errors),
    ):
        if not low <= value <= high:
            raise InputError(f"{label} cannot be {value:g}. Give a value from {low:g} to {high:g}.")
    if len(parameters.errors) not in (0, 2, 3):
        raise InputError("Give the errors of Zp and Zs, and of density if it is resolved.")
    if len(set(parameters.zones)) != len(parameters.zones) or len(parameters.zones) not in (0, 2):
        raise InputError("Name two zones, for the gas and the CO2, or none.")


def simulated_inversion(items: Snapshot, parameters: ScreenCo2) -> Inversion | None:
    if parameters.errors or not items.names(Inversion):
        return None
    inversion = chosen_inversion(items, parameters.inversion)
    if "zs" not in inversion.stored:
        raise InputError(
            f"{inversion.name} has one stack, and so no Zs. Invert more, or choose assumed errors."
        )
    return inversion


def judge(items: Snapshot, parameters: ScreenCo2) -> Judgement:
    """Half of the pseudo-wells teach the zones and the classes, and the other half test them."""
    _require_possible(parameters)
    well, random = items.get(Well, parameters.well), np.random.default_rng(0)
    reservoir = reservoir_of(items, well)
    rock = substitute(items, replace(reservoir, cases=()))
    # One model for both gases, or the difference between models would count as CO2.
    gas = replace((parameters.gas or hydrocarbon_of(reservoir)).with_co2(0), method="auto")
    fluids = PoreFluids(well, replace(reservoir, gas=gas))
    cases = [
        FluidCase(*CLASSES[1]),
        FluidCase(*CLASSES[GAS], parameters.water),
        FluidCase(*CLASSES[CO2], parameters.water, co2=parameters.co2),
    ]
    spreads = parameters.porosity_spread, parameters.water_spread
    wells = PseudoWells.of(rock, reservoir, fluids, cases, spreads)
    logs = tuple(filled(rock, fluids, case) for case in cases)
    remarks = [*rock.warnings, *(line for case in logs for line in case.warnings)]
    if well.blind:
        remarks.insert(
            0, f"{well.name} teaches these zones and classes, so is no blind test of them."
        )
    if inversion := simulated_inversion(items, parameters):
        imaged = imaging.through_inversion(items, inversion, well, wells, random)
    else:
        imaged = imaging.with_assumed_errors(wells, parameters.errors or USUAL_ERRORS, random)
    if lacking := [
        name.lower()
        for label, (name, _) in enumerate(CLASSES)
        if (imaged.labels[~imaged.held_out] == label).sum() < _FEWEST
    ]:
        raise InputError(
            f"The logs give too little {lacking[0]} to learn from. Choose an interval that is "
            "thicker, with logged shale or tight rock around it."
        )
    if inversion:
        imaged, check = _checked_at_wells(items, inversion, reservoir, imaged, random)
        remarks.insert(0, check)
    zones, by_zones = _zones(imaged, parameters.zones or ScreenCo2.zones)
    classifier, by_classes = _classes(imaged)
    said = tuple(dict.fromkeys(remarks))
    name = inversion.name if inversion else ""
    screening = Screening(parameters.name, name, by_zones, by_classes, said)
    error = np.cov(_errors(imaged))
    return Judgement(screening, rock, logs, imaged, error, _density_seen(imaged), zones, classifier)


def lambda_mu_rho(logs: Array) -> Array:
    """(2, ...) from ln Zp and ln Zs."""
    zp, zs = np.exp(logs[:2])
    return np.array([lambda_rho(zp, zs), mu_rho(zs)])


def _zones(imaged: imaging.Imaged, names: tuple[str, ...]) -> tuple[tuple[Zone, ...], Rates]:
    points, test = lambda_mu_rho(imaged.seen), imaged.held_out
    polygons = gas_polygons(points[:, ~test], imaged.labels[~test])
    zones, called = [], np.full(test.sum(), OTHER)
    for label, name, polygon in zip((GAS, CO2), names, polygons, strict=True):
        corners = tuple((x, y) for x, y in polygon.tolist())
        zones.append(Zone(name, "lambda_rho", "mu_rho", corners, CLASSES[label][1]))
        called[inside(corners, *points[:, test])] = label
    return tuple(zones), Rates.of(imaged.labels[test], called)


def _classes(imaged: imaging.Imaged) -> tuple[Classifier, Rates]:
    seen, twt, labels, test = imaged.seen, imaged.twt, imaged.labels, imaged.held_out
    none = np.zeros((len(seen), len(seen)))  # the errors are in the samples
    classifier = Classifier.fit(seen[:, ~test], twt[~test], labels[~test], none)
    called = classifier.most_likely(list(seen[:, test]), twt[test])
    return classifier, Rates.of(labels[test], called)


def _errors(imaged: imaging.Imaged) -> Array:
    return (imaged.seen - imaged.truth[: len(imaged.seen)])[:, imaged.labels >= GAS]


def _density_seen(imaged: imaging.Imaged) -> float | None:
    if len(imaged.seen) < 3:
        return None
    seen, true = (
        rho[imaged.labels == CO2].mean() - rho[imaged.labels == GAS].mean()
        for rho in (imaged.seen[2], imaged.truth[2])
    )
    return float(seen / true)


def _checked_at_wells(
    items: Snapshot, inversion: Inversion, own: Reservoir, imaged: imaging.Imaged,
    random: np.random.Generator,
) -> tuple[imaging.Imaged, str]:  # fmt: skip
    """Where the result misses the logs of reservoirs by more than simulated, errors are raised.

    Blind wells raise them only in the half that tests, so they move the rates and not the zones.
    """
    names, misses, teaching, wells = properties_of(inversion), [], [], []
    for reservoir in ({r.name: r for r in items.all(Reservoir)} | {own.name: own}).values():
        well = items.get(Well, reservoir.name)
        log = well_values(items, well, names, inversion.problem.prior.band_hz)
        top, base = reservoir.interval or (-np.inf, np.inf)
        within = (log.md >= top) & (log.md <= base) & log.filtered
        try:
            found = [along_well(inversion.volumes[n], well, log.md, log.twt) for n in names]
        except InputError:  # it is not over the survey
            continue
        miss = np.log(np.divide(found, [log.values[name] for name in names]))[:, within]
        if (miss := miss[:, np.isfinite(miss).all(axis=0)]).size:
            misses.append(miss)
            teaching += [miss] * (not well.blind)
            wells.append(well.name)
    if not misses:
        return imaged, "No well checks the simulated errors."
    real, simulated = (np.mean(x**2, axis=1) for x in (np.hstack(misses), _errors(imaged)))
    taught = np.mean(np.hstack(teaching) ** 2, axis=1) if teaching else simulated
    lacking = np.where(imaged.held_out, real[:, None], taught[:, None]) - simulated[:, None]
    extra = np.sqrt(lacking.clip(0)) * random.standard_normal(imaged.seen.shape)
    said = [
        ", ".join(f"{100 * x:.1f} %" for x in np.sqrt(squares)) for squares in (simulated, real)
    ]
    text = f"RMS errors in Zp, Zs and density: {said[0]} simulated; {said[1]} at {', '.join(wells)}"
    raised = ", to which they are raised." if (real > simulated).any() else "."
    return replace(imaged, seen=imaged.seen + extra), text + raised
