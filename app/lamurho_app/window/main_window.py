"""The window: the start page or one open project. What a project needs is imported on opening."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QByteArray, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QMessageBox, QStackedWidget

from lamurho.errors import LamurhoError
from lamurho.progress import Progress
from lamurho_app.controllers.runner import Runner
from lamurho_app.dialogs.choosing import choose_target
from lamurho_app.models.preferences import note_recent, prefer, preference
from lamurho_app.widgets.banner import FloatingBanner
from lamurho_app.widgets.theme import apply_theme
from lamurho_app.widgets.wording import use_units
from lamurho_app.window.actions.making import PROJECT_MENUS
from lamurho_app.window.actions.standing import CHOICES, standing_menus
from lamurho_app.window.start_page import StartPage
from lamurho_app.window.status import Status
from lamurho_app.workers import Work, Workers
from lamurho_resources import user_folder

if TYPE_CHECKING:
    from lamurho.project import Project
    from lamurho_app.controllers.commands import Commands
    from lamurho_app.window.actions.project import ProjectActions
    from lamurho_app.window.manual import Manual
    from lamurho_app.window.project_view import ProjectView

_REMEMBER_EVERY_MS = 30_000
#: Room for the title bar and borders, whose size is not known until the window is shown.
_FRAME = QSize(8, 40)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.view: ProjectView | None = None
        self.project_actions: ProjectActions | None = None
        self.manual: Manual | None = None
        self.choices = {
            name: preference(name, next(iter(options))) for name, options in CHOICES.items()
        }
        apply_theme(self.choices["theme"])
        use_units(self.choices["units"])
        self.workers = Workers(self)
        self.runner = Runner(self.workers, self)
        self.start_page, self.status, self._pages = StartPage(), Status(), QStackedWidget()
        self._pages.addWidget(self.start_page)
        self.setCentralWidget(self._pages)
        self.banner = FloatingBanner(self._pages)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self.menus, self.named = standing_menus(self)

        self.start_page.asked.connect(self.carry_out)
        self.start_page.chosen.connect(lambda path: self.open_path(Path(path)))
        self.runner.progressed.connect(self.status.show_progress)
        self.runner.settled.connect(self.status.show_progress)
        self.runner.said.connect(self.banner.say)
        self.status.cancel.clicked.connect(self.runner.cancel)
        keeper = QTimer(self, interval=_REMEMBER_EVERY_MS)
        keeper.timeout.connect(lambda: self.view and self.view.remember())
        keeper.start()
        if not self.restoreGeometry(QByteArray.fromBase64(preference("geometry", "").encode())):
            self.resize((self.screen().availableSize() - _FRAME).boundedTo(QSize(1760, 1040)))
        self._show_state()

    def show_manual(self) -> None:
        from lamurho_app.window.manual import Manual

        self.manual = self.manual or Manual(self)
        if self.view:
            from lamurho_app.window.layouts import LAYOUTS

            self.manual.open_at(LAYOUTS[self.view.tabs.current].manual)
        else:
            self.manual.open_at("tutorial.md")

    def carry_out(self, name: str) -> None:
        (self.named | (self.project_actions.named if self.project_actions else {}))[name].trigger()

    def _show_state(self) -> None:
        project = self.view.session.project if self.view else None
        self.setWindowTitle(
            f"{project.name}{' (read-only)' * bool(project.read_only)} – Lamurho"
            if project
            else "Lamurho"
        )
        self.named["close"].setEnabled(project is not None)
        for name in PROJECT_MENUS:
            self.menus[name].menuAction().setEnabled(project is not None)
        self._pages.setCurrentWidget(self.view or self.start_page)
        self.banner.raise_()

    def choose(self, name: str, value: Any) -> None:
        self.choices[name] = value
        prefer(name, value)
        if name == "theme":
            apply_theme(value)
            if self.view:  # plots take their colours when they are built
                commands = self.view.commands
                self._drop_view()
                self._make_view(commands)
        else:
            use_units(value)
            if self.view:
                self.view.session.set("units", value)

    def ask_new(self, then_import: Sequence[Path] = (), kind: str = "") -> None:
        def create(path: Path) -> None:
            self.open_path(path, create=True)
            if then_import and self.view and self.view.session.project.path == path.absolute():
                self.import_paths(then_import, kind)

        self._when_idle(
            lambda: choose_target(
                self,
                "New project",
                "Study.lamurho",
                {"Lamurho project (*.lamurho)": ".lamurho"},
                create,
            )
        )

    def open_demo(self) -> None:
        def make(progress: Progress) -> Path:
            from lamurho.workflows import make_demo

            return make_demo(user_folder() / "demo", progress)

        self._open_made("Making a synthetic field", make)

    def open_coalbed(self) -> None:
        def make(progress: Progress) -> Path:
            from lamurho.workflows.monitoring.example import make_coalbed_example

            return make_coalbed_example(user_folder() / "demo", progress)

        self._open_made("Making the coalbed example", make)

    def _open_made(self, label: str, make: Work) -> None:
        def start() -> None:
            self.close_project()
            self.runner.start(label, make, self.open_path)

        self._when_idle(start)

    def open_path(self, path: Path, create: bool = False) -> None:
        from lamurho.project import Project

        def start() -> None:
            if self.view and self.view.session.project.path == path.absolute() and not create:
                self.close_project()  # or it would find its own lock
            try:
                self.show_project(Project.create(path) if create else Project.open(path))
            except LamurhoError as error:
                self.banner.say(str(error), "error")

        self._when_idle(start)

    def show_project(self, project: "Project") -> None:
        from lamurho_app.controllers.commands import Commands
        from lamurho_app.models.session import Session

        self.close_project()
        session = Session(project, self.workers, self.choices["units"], self)
        session.said.connect(self.banner.say)
        session.asked.connect(self.carry_out)
        session.changed.connect(self._heard)
        self._make_view(Commands(session, self.runner))
        note_recent(str(project.path))
        self.banner.say(
            project.read_only and f"{project.name} is read-only because {project.read_only}.",
            "warning",
        )

    def _heard(self, topic: str) -> None:
        if topic == "cursor" and self.view:
            cursor = self.view.session.cursor
            self.status.readout.setText(cursor.text if cursor else "")

    def _make_view(self, commands: "Commands") -> None:
        from lamurho_app.window.actions.project import ProjectActions
        from lamurho_app.window.project_view import ProjectView

        self.view = ProjectView(commands)
        self.project_actions = ProjectActions(self.view, self.menus)
        self._pages.addWidget(self.view)
        self._show_state()

    def _drop_view(self) -> None:
        if self.view and self.project_actions:
            self.project_actions.retire()
            self.view.retire()
            self._pages.removeWidget(self.view)
            self.view.deleteLater()
        self.view = self.project_actions = None

    def close_project(self) -> None:
        if self.view:
            session = self.view.session
            self._drop_view()
            session.close()
            self.status.readout.clear()
            self._show_state()

    def ask_close(self) -> None:
        self._when_idle(self.close_project)

    def _when_idle(self, action: Callable[[], Any]) -> None:
        if self.runner.busy:
            self.banner.say(
                "A step is running. Wait for it, or cancel it, and try again.", "warning"
            )
        else:
            action()

    def import_paths(self, paths: Sequence[Path], kind: str = "") -> None:
        if len(paths) == 1 and ".lamurho" in (paths[0].suffix, paths[0].parent.suffix):
            self.open_path(paths[0])
        elif self.view is None:
            self.ask_new(paths, kind)
        else:
            from lamurho_app.dialogs.flow_files import import_for_monitor, monitor_kind
            from lamurho_app.dialogs.importing import ImportDialog

            if kind := kind or monitor_kind(paths):
                import_for_monitor(self.view.commands, paths, kind, self)
            else:
                ImportDialog(self.view.commands, paths, self).open()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        QTimer.singleShot(0, self, lambda: self.import_paths(paths))  # lets the file manager go

    def ask_quit(self) -> None:
        if self._may_close():
            self.close()

    def _may_close(self) -> bool:
        question = "Stop the running step and close? The project stays as it was before it."
        yes = QMessageBox.StandardButton.Yes
        return not self.runner.busy or QMessageBox.question(self, "Lamurho", question) == yes

    def closeEvent(self, event: QCloseEvent) -> None:
        if event.spontaneous() and not self._may_close():
            event.ignore()
            return
        prefer("geometry", self.saveGeometry().toBase64().toStdString())
        self.workers.close()
        self.close_project()
