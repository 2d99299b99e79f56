"""The project tree."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from lamurho.project import Key
from lamurho.workflows.monitoring.forecasting import only_monitoring
from lamurho_app.controllers.navigation import go_to_well
from lamurho_app.models.session import Session
from lamurho_app.widgets.fields import swatch
from lamurho_app.widgets.theme import icon, theme, tip

_GROUPS = {
    "Wells": ("well",),
    "Seismic": ("stack", "gathers"),
    "Horizons": ("horizon",),
    "Faults": ("fault",),
    "Wavelets": ("wavelet",),
    "Results": ("model", "inversion", "eei", "avo", "facies", "property", "screening"),
    "Zones": ("zone",),
    "Templates": ("template",),
    "Monitoring": ("flow_model", "forecast", "history"),
}
_ICONS = {
    "well": "tower-fire",
    "stack": "waves",
    "gathers": "view-column-outline",
    "horizon": "layers-outline",
    "fault": "slash-forward",
    "wavelet": "pulse",
    "model": "gradient-vertical",
    "inversion": "cube-outline",
    "avo": "chart-scatter-plot",
    "eei": "angle-acute",
    "facies": "shape-outline",
    "screening": "molecule-co2",
    "property": "function-variant",
    "template": "grid",
    "flow_model": "pipe-valve",
    "forecast": "timelapse",
    "history": "chart-line",
}


class ProjectTree(QTreeWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._busy = session, False
        self.rows: dict[Key, QTreeWidgetItem] = {}
        self.setHeaderHidden(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setIndentation(11)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for name in _GROUPS:
            group = QTreeWidgetItem(self, [name])
            group.setFlags(Qt.ItemFlag.ItemIsEnabled)
            group.setExpanded(name != "Wavelets")
        self.itemSelectionChanged.connect(self._picked)
        session.changed.connect(self._heard)
        self._heard("items")

    def _heard(self, topic: str) -> None:
        self._busy = True
        if topic == "items":
            self._fill()
        if topic in ("items", "selection"):
            selection = self._session.selection
            if row := self.rows.get(selection) if isinstance(selection, Key) else None:
                self.setCurrentItem(row)
            else:
                self.clearSelection()
        self._busy = False

    def _fill(self) -> None:
        items, scrolled, self.rows = self._session.items, self.verticalScrollBar().value(), {}
        for index, kinds in enumerate(_GROUPS.values()):
            group = self.topLevelItem(index)
            assert group is not None
            group.takeChildren()
            keys = dict.fromkeys([*map(Key.of, items.angle_stacks()), *items.entries])
            for key in (key for kind in kinds for key in keys if key.kind == kind):
                self.rows[key] = row = QTreeWidgetItem(group, [key.name + self._remark(key)])
                reason = items.stale(key) or (
                    key.kind == "well" and items.stale(Key("tie", key.name))
                )
                if reason:
                    row.setIcon(0, icon("alert", theme().warning))
                else:
                    row.setIcon(
                        0,
                        swatch(items[key].colour)
                        if key.kind == "zone"
                        else icon(_ICONS[key.kind], theme().muted),
                    )
                row.setToolTip(0, tip(f"{key.name}\nOut of date: {reason}" if reason else key.name))
            optional = kinds[0] in ("fault", "wavelet", "zone", "template", "flow_model")
            group.setHidden(not group.childCount() and (optional or only_monitoring(items)))
        self.verticalScrollBar().setValue(scrolled)

    def _remark(self, key: Key) -> str:
        if key.kind == "stack" and (angles := self._session.items[key].angles):
            numbers = [float(number) for number in re.findall(r"\d+(?:\.\d+)?", key.name)]
            if numbers[-2:] == list(angles):
                return "°" * key.name[-1].isdigit()
            return f"  {angles[0]:g}–{angles[1]:g}°"
        if key.kind in ("flow_model", "forecast"):
            return " (model)" if key.kind == "flow_model" else " (forecast)"
        return " (blind)" if key.kind == "well" and self._session.items[key].blind else ""

    def _picked(self) -> None:
        key = next((key for key, row in self.rows.items() if row.isSelected()), None)
        if self._busy or key is None:
            return
        self._session.set("selection", key)
        if key.kind == "well":
            go_to_well(self._session, self._session.items[key])
        elif key.kind == "inversion":
            self._session.set("result_name", key.name)
