"""Asking what to export and where, and writing it on a worker."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMessageBox,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from lamurho.data import Horizon, Survey, Well
from lamurho.files import safe_name, unused_stem
from lamurho.io import (
    write_horizon,
    write_las,
    write_map,
    write_table,
    write_time_depth,
    write_wavelet,
)
from lamurho.progress import Progress
from lamurho.project import Gathers, Key, Snapshot
from lamurho.seismic.surfaces import gridded
from lamurho.workflows.exporting import export_layer
from lamurho.workflows.job.writing import write_job
from lamurho.workflows.layers import SOURCE_KINDS, Layer, at_chi, exportable_layers
from lamurho.workflows.well_files import well_tables
from lamurho_app.controllers.commands import Commands
from lamurho_app.dialogs.choosing import choose_folder, choose_target
from lamurho_app.widgets.fields import Checks
from lamurho_app.widgets.form import Form
from lamurho_app.widgets.theme import label

Write = Callable[[Path, Progress], None]
TABLE_FILTERS = {"Table (*.csv)": ".csv"}
_KINDS = (*SOURCE_KINDS, "gathers", "well", "tie", "horizon", "wavelet")
_FORMATS = {".sgy": "SEG-Y", ".las": "LAS 2", ".csv": "CSV", ".txt": "Columns", ".toml": "Job file"}
_TABLES = {
    "tops": "Tops",
    "tests": "Tested intervals",
    "checkshots": "Check-shots",
    "deviation": "Deviation survey",
}


@dataclass(frozen=True)
class _Output:
    label: str
    stem: str
    suffix: str
    write: Write


def can_export(key: Key) -> bool:
    return key.kind in _KINDS


def export_item(
    commands: Commands, key: Key, parent: QWidget | None, layer: str | None = None
) -> None:
    """One file is saved under a name; of several, ``layer`` or else the usual ones start ticked."""
    session, title = commands.session, f"Export {key}"
    with commands.reporting():
        item = session.items[key]
        if isinstance(item, Horizon):
            _export_horizon(commands, item, session.survey, parent)
        elif len(outputs := _outputs(session.items, key, session.chi)) > 1:
            usual = [name for name in outputs if key.kind == "well" or name in ("zp", "zs", "rho")]
            usual += ["intercept", "gradient"] * (key.kind == "avo")
            usual = [item.target] if key.kind == "eei" else usual
            ticked = [layer] if layer in outputs else usual
            ExportDialog(commands, title, outputs, tuple(ticked), parent).open()
        elif outputs:
            _save_as(commands, title, next(iter(outputs.values())), parent)
        else:
            session.say(f"There is nothing in {key} to export.", "warning")


def export_job(commands: Commands, parent: QWidget | None) -> None:
    items, result = commands.session.items, commands.session.result
    if result is None:
        commands.session.say("A job file repeats an inversion. Run one first.", "warning")
    elif reason := items.stale(Key.of(result)):
        commands.session.say(f"First update {Key.of(result)}: {reason}.", "warning")
    else:
        job = _Output("", result.name, ".toml", functools.partial(write_job, items, result.name))
        _save_as(commands, "Export the job file", job, parent)


def save_at_once(
    commands: Commands,
    parent: QWidget,
    title: str,
    name: str,
    filters: dict[str, str],
    write: Callable[[Path], Any],
) -> None:
    """Ask where to put a file that is too small to need a worker, and ``write`` it there."""

    def save(path: Path) -> None:
        with commands.reporting():
            write(path)
            commands.session.say(f"Saved {path}.")

    choose_target(parent, title, safe_name(name), filters, save)


def _quick(write: Callable[[Path, Any], None], content: Any) -> Write:
    return lambda path, _: write(path, content)


def _outputs(items: Snapshot, key: Key, chi_deg: float) -> dict[str, _Output]:
    item, name = items[key], key.name
    if isinstance(item, Well):
        outputs = (
            {"logs": _Output("Logs", name, ".las", _quick(write_las, item))} if item.curves else {}
        )
        return outputs | {
            role: _Output(_TABLES[role], f"{name}_{role}", ".csv", _quick(write_table, columns))
            for role, columns in well_tables(item).items()
        }
    if key.kind == "tie":
        write = _quick(write_time_depth, item.time_depth)
        return {"": _Output("", f"{name}_time_depth", ".csv", write)}
    if key.kind == "wavelet":
        return {"": _Output("", f"{name}_wavelet", ".txt", _quick(write_wavelet, item))}
    layers = {n: at_chi(item, x, chi_deg) for n, x in exportable_layers(items, item).items()}
    if isinstance(item, Gathers):
        layers = {"": Layer("", f"Gathers by {item.domain}", "", item.volume, "seismic")}
    return {
        each: _Output(
            layer.label,
            f"{name[:60]}_{each}" if len(layers) > 1 else name,
            ".sgy",
            functools.partial(export_layer, items, key, layer),
        )
        for each, layer in layers.items()
    }


def _export_horizon(
    commands: Commands, horizon: Horizon, survey: Survey | None, parent: QWidget | None
) -> None:
    def write(path: Path, _: Progress) -> None:
        if path.suffix.lower() == ".irap" and survey:
            write_map(path, survey, gridded(horizon, survey), "twt_ms", "irap")
        else:
            write_horizon(path, horizon, survey)

    # An IRAP file is a grid on the map, and takes the survey's.
    grid = {"IRAP classic grid (*.irap)": ".irap"} if survey and survey.transform else {}
    output = _Output("", horizon.name, ".txt", write)
    _save_as(commands, f"Export {Key.of(horizon)}", output, parent, grid)


def _save_as(
    commands: Commands,
    title: str,
    output: _Output,
    parent: QWidget | None,
    other_filters: dict[str, str] | None = None,
) -> None:
    filters = {f"{_FORMATS[output.suffix]} (*{output.suffix})": output.suffix} | (
        other_filters or {}
    )
    name = safe_name(output.stem) + output.suffix
    choose_target(parent, title, name, filters, lambda path: _write(commands, {path: output.write}))


def _write(commands: Commands, files: dict[Path, Write]) -> None:
    def work(progress: Progress) -> None:
        for index, (path, write) in enumerate(files.items()):
            part = progress.part(index / len(files), (index + 1) / len(files))
            part.report(0, f"Writing {path.name}")
            write(path, part)

    first = next(iter(files))
    what = first.name if len(files) == 1 else f"{len(files)} files"
    commands.runner.start(
        "Exporting", work, lambda _: commands.session.say(f"Wrote {what} in {first.parent}.")
    )


class ExportDialog(QDialog):
    """Which of an item's files to write, and into which folder."""

    def __init__(
        self,
        commands: Commands,
        title: str,
        outputs: dict[str, _Output],
        ticked: tuple[str, ...],
        parent: QWidget | None,
    ) -> None:
        super().__init__(parent)
        self.setObjectName("export_dialog")
        self.setWindowTitle(title)
        self.finished.connect(self.deleteLater)
        self._commands, self._outputs, self._ticked = commands, outputs, ticked
        self._form, scroll = Form(self._tick), QScrollArea(widgetResizable=True)
        scroll.setWidget(self._form)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._export = buttons.addButton(
            "Export to folder…", QDialogButtonBox.ButtonRole.AcceptRole
        )
        self._export.setObjectName("export")
        buttons.accepted.connect(lambda: choose_folder(self, title, self._into))
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(label("Each is written as one file, in metric units.", "muted"))
        layout.addWidget(scroll)
        layout.addWidget(buttons)
        self._tick("", ticked)
        self.resize(380, min(self._form.sizeHint().height() + 100, 600))

    def _tick(self, _: str, ticked: tuple[str, ...]) -> None:
        self._ticked = ticked
        texts = {name: f"{o.label} ({_FORMATS[o.suffix]})" for name, o in self._outputs.items()}
        self._form.show_fields([Checks("outputs", "", ticked, texts)])
        self._export.setEnabled(bool(ticked))

    def _into(self, folder: Path) -> None:
        files: dict[Path, Write] = {}
        for output in (self._outputs[name] for name in self._ticked):
            # Two zones may differ only in what a file name cannot hold.
            stem = unused_stem(output.stem, files)
            files[folder / (stem + output.suffix)] = output.write

        def write() -> None:
            _write(self._commands, files)
            self.accept()

        if not (there := [path.name for path in files if path.exists()]):
            write()
            return
        box = QMessageBox(QMessageBox.Icon.Question, "Replace files?", "", parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(f"{folder} already holds:\n\n" + "\n".join(there))
        box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))
        replace = box.addButton("Replace", QMessageBox.ButtonRole.AcceptRole)
        replace.setObjectName("replace")
        box.accepted.connect(write)
        box.finished.connect(box.deleteLater)
        box.open()
