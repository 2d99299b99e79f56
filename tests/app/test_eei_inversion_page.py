import numpy as np
import pytest

from desk import pixels
from lamurho.project import EeiInversion, Key
from lamurho_app.forms.running import RunCost
from lamurho_app.panels.eei.inverted import EeiScoresPanel, EeiSectionPanel, EeiWellPanel
from lamurho_app.panels.eei.routes import RouteScoresPanel, RoutesPanel


def test_a_target_is_previewed_tested_run_and_set_beside_the_other_route(worked_desk, monkeypatch):
    desk = worked_desk
    monkeypatch.setattr(RunCost, "notes", lambda *_: [])
    desk.page("EEI inversion")
    section, well, scores = map(desk.view.panel, (EeiSectionPanel, EeiWellPanel, EeiScoresPanel))
    before = pixels(section.canvas)
    assert section.caption.warning.startswith("Preview") and "Lambda-Rho" in well.caption.title
    desk.choose("target", "Mu-Rho")
    assert section.picture.layer.name == "mu_rho" and desk.session.preview.projection.chi_deg < -30
    assert (pixels(section.canvas) != before).any(axis=2).mean() > 0.3
    desk.click("leave_one_out")
    assert scores.table.texts()[1][:2] == ["All tests", "4 wells"]
    desk.click("run")
    assert desk.session.items.names(EeiInversion) == ["EEI Mu-Rho"] and not section.caption.warning

    desk.click("compare_routes")
    routes, table = map(desk.view.panel, (RoutesPanel, RouteScoresPanel))
    first, second, change = routes.pictures
    assert (first.item.name, second.item.name) == ("Inversion", "EEI Mu-Rho")
    assert change.values == pytest.approx(second.values - first.values)
    assert 0 < np.std(change.values) < 0.6 * np.std(first.values)
    assert table.table.texts()[1][0] == "Nose-4 (blind)"
    desk.choose("target", "Porosity")
    assert "one route only" in routes.hint.text()
    desk.pick(Key("eei", "EEI Mu-Rho"))
    assert routes.picture.layer.name == "mu_rho"
