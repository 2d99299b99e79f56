"""What the report says, in order."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

from lamurho import __version__
from lamurho.data import Well, Zone
from lamurho.interpretation.facies import Facies
from lamurho.interpretation.properties import Property
from lamurho.interpretation.screening import Screening
from lamurho.project import EeiInversion, Key
from lamurho.rockphysics.elastic import PROPERTIES
from lamurho.tie.tie import Tie
from lamurho.workflows.caveats import screened, verdicts
from lamurho.workflows.demo import SYNTHETIC
from lamurho.workflows.layers import layers_of
from lamurho.workflows.prediction.blind import blind_errors, confusion_matrix
from lamurho.workflows.updating import stale_keys
from lamurho_app.forms.eei_inverting import eei_facts
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.panels.eei.inverted import EeiScoresPanel, EeiSectionPanel, EeiWellPanel
from lamurho_app.panels.eei.routes import RouteScoresPanel, RoutesPanel, both_routes
from lamurho_app.panels.inversion.table import ScoreSettings, ScoresPanel
from lamurho_app.panels.inversion.trends import TrendsPanel
from lamurho_app.panels.inversion.well import WellCheckPanel
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.section import SectionPanel
from lamurho_app.panels.tested_intervals import GasSettings, WellTestsPanel
from lamurho_app.panels.tie.table import TieTablePanel
from lamurho_app.panels.tie.traces import TiePanel
from lamurho_app.panels.tie.wavelets import WaveletPanel
from lamurho_app.panels.zones.blind_test import BlindTestPanel
from lamurho_app.panels.zones.statistics import StatisticsPanel
from lamurho_app.report import facts
from lamurho_app.report.studio import Sitter, Studio


def data(studio: Studio) -> None:
    session, pages, items = studio.session, studio.pages, studio.session.items
    pages.heading(session.project.name, 1)
    pages.text(f"Written by Lamurho {__version__} on {date.today()}.", "muted")
    if session.project.settings.get(SYNTHETIC):
        pages.text("Synthetic data: Lamurho made this field up.", "warning")
    for key in stale_keys(items):
        pages.text(f"Out of date: {key}, because {items.stale(key)}.", "error")
    for remark in session.result.remarks if session.result else ["No inversion has been run."]:
        pages.text(remark, "warning")
    pages.heading("Data")
    pages.table(facts.stack_rows(items))
    pages.table(facts.well_rows(items, session.unit("length")))
    pages.table(facts.horizon_rows(items))


def _each_tied_well(studio: Studio, sitter: Sitter, height: float) -> None:
    session, current = studio.session, studio.session.well_name
    for name in (name for name in session.items.names(Well) if session.items.find(Tie, name)):
        session.well_name = name
        studio.pictures([sitter], height)
    session.well_name = current


def ties(studio: Studio) -> None:
    if studio.session.items.names(Tie):
        studio.pages.heading("Ties and wavelets")
        studio.pictures([(WaveletPanel, None)], 0.42)
        studio.table(TieTablePanel)
        _each_tied_well(studio, (TiePanel, None), 0.8)  # the first fits below the table


def inversion(studio: Studio) -> None:
    session, pages, result = studio.session, studio.pages, studio.session.result
    if result:
        pages.heading(f"Parameters of {result.name}")
        pages.table(facts.parameter_rows(session.items, result))
        studio.pictures([(TrendsPanel, None)], 0.44)
        pages.heading("At the wells")
        _each_tied_well(studio, (WellCheckPanel, None), 0.9)
        pages.heading("Blind tests")
        for name in (name for name in PROPERTIES if name in result.volumes):
            studio.table(ScoresPanel, ScoreSettings(name))


def eei_inversions(studio: Studio) -> None:
    session, pages = studio.session, studio.pages
    for result in session.items.all(EeiInversion):
        session.preview = result
        pages.heading(f"{result.name}, at chi {result.projection.chi_deg:g}°")
        for remark in result.remarks:
            pages.text(remark, "warning")
        pages.table([["From the wells", "Value"], *map(list, eei_facts(session, result).items())])
        studio.table(EeiScoresPanel)
        if isinstance(both_routes(session), str):
            studio.pictures([(EeiSectionPanel, None)], 0.45)
        else:
            studio.table(RouteScoresPanel)
            studio.pictures([(RoutesPanel, None)], 0.45)
        _each_tied_well(studio, (EeiWellPanel, None), 0.9)
    session.preview = None


def interpretation(studio: Studio) -> None:
    session, pages, items = studio.session, studio.pages, studio.session.items
    if not session.result:
        return
    for screening in items.all(Screening):
        pages.heading(screening.name)
        for made in screened(items, Key.of(screening)):
            for verdict in verdicts(items, [made], session.result):
                pages.text(f"{made.kind.capitalize()} {made.name}. {verdict}.", "warning")
        pages.text(" ".join(screening.remarks), "muted")
    if items.names(Zone):
        pages.heading("Zones")
        studio.table(BlindTestPanel)
        studio.table(StatisticsPanel, press="measure")
    if any(well.tests for well in items.all(Well)):
        pages.heading("Tested intervals")
        studio.table(WellTestsPanel, session.steps.get(GasSettings))
    predictions: list[Facies | Property] = [*items.all(Facies), *items.all(Property)]
    for item in predictions:
        if item.inversion != session.result.name:
            continue
        pages.heading(f"{item.name} at blind wells")
        if isinstance(item, Facies) and (confusion := confusion_matrix(items, item)).wells:
            pages.table(facts.confusion_rows(confusion))
            pages.text(
                f"At {', '.join(confusion.wells)}, {confusion.accuracy:.0%} of samples are right. "
                f"Always naming the commonest class would get {confusion.commonest:.0%}."
            )
        elif isinstance(item, Property) and (errors := blind_errors(items, item)):
            pages.table(facts.error_rows(errors, session.unit(item.quantity)))
        else:
            pages.text("No blind well tests it.", "warning")
        for remark in item.remarks:
            pages.text(remark, "warning")


def pictures(studio: Studio, arranged: Sequence[Sitter]) -> None:
    """The user's own crossplots, sections and maps, or else the usual ones."""
    session = studio.session
    for title, kind in (
        ("Crossplots", CrossplotPanel),
        ("Sections", SectionPanel),
        ("Maps", MapPanel),
    ):
        chosen: list[Sitter] = [sitter for sitter in arranged if sitter[0] is kind] or [
            (kind, kind.Settings())
        ]
        if kind is SectionPanel and session.result:
            # A picture of Lambda-Rho goes with one of how far to trust it.
            first = replace(chosen[0][1], source=tuple(Key.of(session.result)))
            if all(settings.source and settings.source[0] == "stack" for _, settings in chosen):
                chosen.append((kind, first))  # a report of an inversion must show it
            doubt = replace(first, layer=f"sd_{first.layer}", zones=False)
            chosen += [(kind, doubt)] * (doubt.layer in layers_of(session.result))
        studio.pages.heading(title)
        for sitter in chosen:
            studio.pictures([sitter], 0.45 if kind is SectionPanel else 0.9)


CHAPTERS: tuple[Callable[[Studio], None], ...] = (
    data,
    ties,
    inversion,
    eei_inversions,
    interpretation,
)
