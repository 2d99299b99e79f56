"""Run a small job and open it in the window. check_wheel.py runs this in a scratch folder."""

import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from unittest import mock

from PySide6.QtCore import QTimer

from lamurho.workflows.demo.field import write_field
from lamurho_app.cli import main
from lamurho_app.logbook import log_path
from lamurho_app.window.main_window import MainWindow


def run_job() -> Path:
    command = shutil.which("lamurho", path=sysconfig.get_path("scripts"))
    assert command, "The command was not installed"
    job = write_field(Path("field"), shape=(21, 27))
    subprocess.run([command, "run", job, "--out", "results"], check=True)
    assert Path("results/lambda_rho.sgy").is_file()
    return Path("results/project.lamurho")


class BriefWindow(MainWindow):
    """Closes once the project is drawn."""

    opened = False

    def show(self) -> None:
        super().show()
        timer = QTimer(self, interval=200)
        timer.timeout.connect(self._close_if_idle)
        timer.start()

    def _close_if_idle(self) -> None:
        if self.workers.idle:
            BriefWindow.opened |= self.view is not None
            self.close()


def open_window(project: Path) -> None:
    with mock.patch("lamurho_app.window.application.MainWindow", BriefWindow):
        status = main(["open", str(project)])
    sys.excepthook = sys.__excepthook__  # the window's own has nowhere to speak now
    assert not log_path().exists(), log_path().read_text(encoding="utf-8")
    assert status == 0 and BriefWindow.opened, "The project did not open"


if __name__ == "__main__":
    for package in ("lamurho", "lamurho_app", "lamurho_resources"):
        origin = Path(str(sys.modules[package].__file__))
        assert origin.is_relative_to(sys.prefix), f"{package} came from {origin}"
    open_window(run_job())
