"""Starting Qt."""

import gc
import signal
import sys
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from lamurho_app.logbook import explain
from lamurho_app.window.main_window import MainWindow
from lamurho_resources import resource

if TYPE_CHECKING:
    from lamurho.project import Project

_COLLECT_EVERY_MS = 1000
#: Opening a project loads every panel's code, and the window would be black until then.
_FIRST_PAINT_MS = 150


def _collect() -> None:
    """What Python would do by itself, but on the GUI thread: a worker must not destroy widgets."""
    due = [count > limit for count, limit in zip(gc.get_count(), gc.get_threshold(), strict=True)]
    if due[0]:
        gc.collect(max(generation for generation, over in enumerate(due) if over))


def launch(project: "Project | None" = None, demo: bool = False) -> int:
    application = QApplication(["lamurho"])
    application.setApplicationName("Lamurho")
    application.setDesktopFileName("lamurho")  # how a Wayland desktop finds the icon
    application.setWindowIcon(QIcon(str(resource("icons/lamurho.svg"))))
    window = MainWindow()

    def report(_kind: Any, error: BaseException, _trace: Any) -> None:
        window.banner.say(explain(error), "error")

    sys.excepthook = report
    gc.disable()
    collector = QTimer(window, interval=_COLLECT_EVERY_MS)
    collector.timeout.connect(_collect)
    collector.start()
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: QTimer.singleShot(0, window, window.close))
    window.show()
    if project:
        QTimer.singleShot(_FIRST_PAINT_MS, window, lambda: window.show_project(project))
    elif demo:
        window.open_demo()
    status = application.exec()
    window.close()
    return status
