"""Where the files of the Monitor workspace go once they are chosen or dropped."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from lamurho.files import safe_name
from lamurho.io.flow.reading import are_flow_files
from lamurho.project import Key
from lamurho.timelapse.rock import MonitorRock
from lamurho.workflows.monitoring.forecasting import forecast_of
from lamurho.workflows.monitoring.importing import import_histories, is_history
from lamurho.workflows.monitoring.model_file import import_model, write_model
from lamurho_app.controllers.commands import Commands
from lamurho_app.dialogs.choosing import choose_target
from lamurho_app.dialogs.flow_import import FlowImportDialog


def monitor_kind(paths: Sequence[Path]) -> str:
    """The kind of item that files would give, or "" if they are not for monitoring."""
    if paths and all(path.suffix.lower() == ".toml" for path in paths):
        return "flow_model"
    if paths and all(map(is_history, paths)):
        return "history"
    return "forecast" if are_flow_files(paths) else ""


def import_for_monitor(
    commands: Commands, paths: Sequence[Path], kind: str, parent: QWidget | None
) -> None:
    session = commands.session
    if kind == "forecast":
        FlowImportDialog(commands, paths, parent).open()
        return
    with commands.reporting():
        if kind == "history":
            histories = import_histories(session.project, paths)
            session.set("history_name", histories[-1].name)
        else:
            for path in paths:
                session.set("monitored", Key.of(import_model(session.project, path)))
        session.say("")
        session.stage_asked.emit("History match" if kind == "history" else "Flow model")


def export_model(commands: Commands, parent: QWidget) -> None:
    session = commands.session
    if (model := session.flow_model) is None:
        session.say("No flow model is in view. Make one on the Flow model page.", "warning")
        return
    name = (forecast_of(session.items, model) or model).name
    rock = session.items.find(MonitorRock, name) or MonitorRock()

    def save(path: Path) -> None:
        with commands.reporting():
            write_model(path, model, rock)
            session.say(f"Saved {path}. The command lamurho coalbed runs it.")

    file_name = safe_name(f"{model.name}.toml")
    choose_target(parent, "Export flow model", file_name, {"Model file (*.toml)": ".toml"}, save)
