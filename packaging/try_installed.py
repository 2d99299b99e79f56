"""Run a small job and open it in the window. check_wheel.py runs this in a scratch folder."""

import shutil
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from lamurho.workflows.demo.field import write_field
from lamurho_app.logbook import log_path
from lamurho_app.window.main_window import MainWindow


def run_job() -> Path:
    command = shutil.which("lamurho", path=sysconfig.get_path("scripts"))
    assert command, "The command was not installed"
    job = write_field(Path("field"), shape=(21, 27))
    subprocess.run([command, "run", job, "--out", "results"], check=True)
    assert Path("results/lambda_rho.sgy").is_file()
    return Path("results/project.lamurho")


def open_window(project: Path) -> None:
    application, faults = QApplication([]), []
    sys.excepthook = lambda _kind, error, _trace: faults.append(error)
    window = MainWindow()
    window.show()
    window.open_path(project)
    application.processEvents()
    while not window.workers.idle:
        time.sleep(0.02)
        application.processEvents()
    opened = window.view is not None
    window.close()
    sys.excepthook = sys.__excepthook__
    assert opened and not faults, faults
    assert not log_path().exists(), log_path().read_text(encoding="utf-8")


if __name__ == "__main__":
    for package in ("lamurho", "lamurho_app", "lamurho_resources"):
        origin = Path(str(sys.modules[package].__file__))
        assert origin.is_relative_to(sys.prefix), f"{package} came from {origin}"
    open_window(run_job())
