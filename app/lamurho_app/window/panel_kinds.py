"""The panels that there are."""

from lamurho_app.panels.avo.amplitudes import AmplitudePanel
from lamurho_app.panels.avo.crossplot import AvoCrossplotPanel
from lamurho_app.panels.base import Panel
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.panels.curves import CurvesPanel
from lamurho_app.panels.eei.correlation import BestChiPanel, ChiCorrelationPanel
from lamurho_app.panels.eei.inverted import (
    EeiMapPanel,
    EeiScoresPanel,
    EeiSectionPanel,
    EeiWellPanel,
)
from lamurho_app.panels.eei.routes import RouteScoresPanel, RoutesPanel
from lamurho_app.panels.eei.spectrum import SpectrumPanel
from lamurho_app.panels.gathers.gather import GatherPanel
from lamurho_app.panels.gathers.velocities import VelocityPanel
from lamurho_app.panels.inversion.compare import ComparePanel
from lamurho_app.panels.inversion.misfit import MisfitPanel
from lamurho_app.panels.inversion.table import ScoresPanel
from lamurho_app.panels.inversion.trends import TrendsPanel
from lamurho_app.panels.inversion.well import WellCheckPanel
from lamurho_app.panels.logs import LogsPanel
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.monitor.cell_history import CellHistoryPanel
from lamurho_app.panels.monitor.detection_maps import ChangeSeenPanel, Co2SeenPanel
from lamurho_app.panels.monitor.detection_traces import CellTracesPanel, DetectionHistoryPanel
from lamurho_app.panels.monitor.history import EstimatesPanel, HistoryPanel
from lamurho_app.panels.monitor.impedances import ImpedancePanel
from lamurho_app.panels.monitor.lapse_map import LapseMapPanel
from lamurho_app.panels.monitor.laws import (
    IsothermPanel,
    PermeabilityPanel,
    RelativePermeabilityPanel,
)
from lamurho_app.panels.monitor.mineral import MineralModulusPanel
from lamurho_app.panels.monitor.production import ProductionPanel
from lamurho_app.panels.monitor.well_map import WellMapPanel
from lamurho_app.panels.pores.fluids import FluidComparisonPanel
from lamurho_app.panels.pores.logs import PoreLogsPanel
from lamurho_app.panels.pores.porosity import PorosityPanel
from lamurho_app.panels.pores.shear import MatchPanel, ShearTrendPanel
from lamurho_app.panels.rocks.avo_curves import AvoCurvesPanel
from lamurho_app.panels.rocks.bounds import BoundsPanel
from lamurho_app.panels.rocks.case_crossplot import CaseCrossplotPanel
from lamurho_app.panels.rocks.case_gathers import CaseGathersPanel
from lamurho_app.panels.rocks.case_logs import CaseLogsPanel
from lamurho_app.panels.rocks.fluid_curves import (
    FluidDepthPanel,
    FluidPressurePanel,
    FluidTemperaturePanel,
)
from lamurho_app.panels.rocks.fluid_table import FluidTablePanel
from lamurho_app.panels.rocks.mineral_table import MineralsPanel
from lamurho_app.panels.rocks.screening import FluidCloudsPanel, FluidRangesPanel
from lamurho_app.panels.rocks.template_models import RockModelsPanel
from lamurho_app.panels.rocks.wedge import WedgePanel
from lamurho_app.panels.section import SectionPanel
from lamurho_app.panels.tested_intervals import WellTestsPanel
from lamurho_app.panels.tie.correlation import CorrelationPanel, NearbyTracesPanel
from lamurho_app.panels.tie.drift import DriftPanel
from lamurho_app.panels.tie.table import TieTablePanel
from lamurho_app.panels.tie.traces import TiePanel
from lamurho_app.panels.tie.wavelets import WaveletPanel
from lamurho_app.panels.zones.blind_test import BlindTestPanel
from lamurho_app.panels.zones.ranking import RankingPanel
from lamurho_app.panels.zones.statistics import StatisticsPanel

# The keys are stored with projects.
PANELS: dict[str, type[Panel]] = {
    "logs": LogsPanel,
    "curves": CurvesPanel,
    "crossplot": CrossplotPanel,
    "section": SectionPanel,
    "map": MapPanel,
    "tie": TiePanel,
    "wavelets": WaveletPanel,
    "correlation": CorrelationPanel,
    "nearby_traces": NearbyTracesPanel,
    "drift": DriftPanel,
    "ties": TieTablePanel,
    "gather": GatherPanel,
    "velocities": VelocityPanel,
    "well_check": WellCheckPanel,
    "scores": ScoresPanel,
    "trends": TrendsPanel,
    "misfit": MisfitPanel,
    "compare": ComparePanel,
    "eei_section": EeiSectionPanel,
    "eei_map": EeiMapPanel,
    "eei_well_check": EeiWellPanel,
    "eei_scores": EeiScoresPanel,
    "routes": RoutesPanel,
    "route_scores": RouteScoresPanel,
    "fluid_clouds": FluidCloudsPanel,
    "fluid_ranges": FluidRangesPanel,
    "case_logs": CaseLogsPanel,
    "case_crossplot": CaseCrossplotPanel,
    "minerals": MineralsPanel,
    "bounds": BoundsPanel,
    "ranking": RankingPanel,
    "zone_statistics": StatisticsPanel,
    "zone_blind_test": BlindTestPanel,
    "case_gathers": CaseGathersPanel,
    "avo_curves": AvoCurvesPanel,
    "avo_crossplot": AvoCrossplotPanel,
    "amplitudes": AmplitudePanel,
    "wedge": WedgePanel,
    "fluid_depth": FluidDepthPanel,
    "fluid_pressure": FluidPressurePanel,
    "fluid_temperature": FluidTemperaturePanel,
    "fluid_values": FluidTablePanel,
    "rock_models": RockModelsPanel,
    "pore_logs": PoreLogsPanel,
    "pore_porosity": PorosityPanel,
    "pore_match": MatchPanel,
    "pore_trends": ShearTrendPanel,
    "pore_fluids": FluidComparisonPanel,
    "eei_spectrum": SpectrumPanel,
    "chi_correlation": ChiCorrelationPanel,
    "best_chi": BestChiPanel,
    "well_tests": WellTestsPanel,
    "change_seen": ChangeSeenPanel,
    "co2_seen": Co2SeenPanel,
    "cell_traces": CellTracesPanel,
    "detection_history": DetectionHistoryPanel,
    "mineral_modulus": MineralModulusPanel,
    "well_plan": WellMapPanel,
    "production": ProductionPanel,
    "isotherms": IsothermPanel,
    "history_match": HistoryPanel,
    "matched_values": EstimatesPanel,
    "relative_permeability": RelativePermeabilityPanel,
    "permeability": PermeabilityPanel,
    "seam_map": LapseMapPanel,
    "cell_history": CellHistoryPanel,
    "ei_against_ec": ImpedancePanel,
}
