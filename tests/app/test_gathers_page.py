import numpy as np
from PySide6.QtWidgets import QPushButton

from desk import pixels
from gather_cases import gather, noisy, put_gathers
from lamurho.project import Key, Project, Stack
from lamurho_app.panels.gathers.gather import GatherPanel
from lamurho_app.panels.gathers.velocities import VelocityPanel
from lamurho_app.panels.section import SectionPanel


def test_gathers_are_previewed_followed_and_stacked(new_desk, tmp_path):
    project = Project.create(tmp_path / "p.lamurho")
    block = np.array([[gather([(1300 + 40 * n, 0.1, -0.4)]) for n in range(8)]] * 2)
    put_gathers(project, noisy(block, np.random.default_rng(0), 0.01))
    desk = new_desk(project)
    desk.stage("Tie")
    sheet, panel, section = (
        desk.view.properties.sheet,
        desk.view.panel(GatherPanel),
        desk.view.panel(SectionPanel),
    )
    assert desk.view.tabs.current == "Gathers" and "need velocities" in sheet.problem
    assert not desk.find("run", QPushButton).isEnabled()
    assert panel.picture.traces.shape == block.shape[2:]  # offsets can be seen without velocities

    (table := tmp_path / "v.csv").write_text("TWT (ms),Vrms (m/s)\n0,2500\n3000,2500\n")
    sheet._read_table([table])
    desk.settle()
    np.testing.assert_allclose(desk.view.panel(VelocityPanel).picture[1].interval, 2500)
    near, drawn = section.picture.values, pixels(panel.canvas)
    desk.on(section, "Move", 7, 1500)
    assert panel.picture.xline == 7 and panel.picture.traces[0].argmax() == 135
    assert (pixels(panel.canvas) != drawn).mean() > 0.01

    desk.choose("shown", "25–35°")
    desk.settle()
    previewed = section.picture.values
    assert previewed[0, 75] < 0.2 * near[0, 75] and "Preview" in section.caption.warning
    desk.click("run")
    desk.settle()
    stored = project.items.get(Stack, "Stack 25-35").volume.read()[
        int(desk.session.position.inline) - 1
    ]
    np.testing.assert_allclose(stored, previewed, atol=1e-6)
    assert "Preview" not in section.caption.warning

    desk.stage("Import")
    desk.pick(Key("gathers", "G"))
    desk.click("open_gathers")
    assert desk.view.tabs.current == "Gathers"


def test_without_gathers_the_stacks_stand_in_for_one(worked_desk):
    worked_desk.page("Gathers")
    panel = worked_desk.view.panel(GatherPanel)
    assert panel.picture.traces.shape[0] == 3 and pixels(panel.canvas).std() > 20
