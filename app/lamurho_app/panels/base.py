"""What all panels share: settings, a tool bar, and pictures that are loaded on a worker."""

import dataclasses
from collections.abc import Callable
from typing import Any, ClassVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDockWidget, QStackedLayout, QWidget

from lamurho.progress import Progress
from lamurho_app.controllers.commands import Commands
from lamurho_app.logbook import explain
from lamurho_app.panels.extension import Extension
from lamurho_app.widgets.canvas import Canvas, Pointer
from lamurho_app.widgets.fields import Field, IconButton
from lamurho_app.widgets.form import Form
from lamurho_app.widgets.header import Header
from lamurho_app.widgets.plots import Plot
from lamurho_app.widgets.theme import label
from lamurho_app.widgets.wording import restated
from lamurho_app.workers import Latest

Request = Callable[[Progress], Any]
_CORNER = (
    ("properties", "Settings and export", "tune"),
    ("float", "Float or dock", "dock-window"),
    ("close", "Close the panel", "close"),
)


@dataclasses.dataclass(frozen=True)
class NoSettings:
    pass


class Panel(QWidget):
    """A subclass says what to load in `request`, and shows the result in `draw`.

    A hidden panel does nothing until it is shown. ``settings`` is a frozen dataclass that comes
    back with the project.
    """

    title: ClassVar[str]
    Settings: ClassVar[type] = NoSettings
    Extensions: ClassVar[tuple[type[Extension], ...]] = ()
    #: What it says until its first picture arrives.
    while_loading: ClassVar[str] = "Loading…"
    #: The changes of the session that need a new picture. Others go to `react`.
    reloads_on: ClassVar[tuple[str, ...]] = ("items", "units")

    def __init__(self, commands: Commands, settings: Any = None) -> None:
        super().__init__()
        self.commands, self.session = commands, commands.session
        self.settings = settings or self.Settings()
        self.picture: Any = None
        self.canvas = Canvas()
        self.canvas.hovered, self.canvas.double_clicked = self._hovered, self.show_all
        self.body: QWidget = self.build()
        self.extensions = [kind(self) for kind in self.Extensions]
        self.canvas.tools[:0] = self.extensions
        self.bar, corner = Form(self.field_edited, bar=True), Form(self._corner_pressed, bar=True)
        corner.show_fields([IconButton(name, text, icon=shape) for name, text, shape in _CORNER])
        #: Its dock shows this as its title bar.
        self.header = Header(self.title, self.bar, corner)
        self.hint = label(self.while_loading, tone="empty", wrap=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.hint)
        self._pages.addWidget(self.body)

        self._loader, self._outdated = Latest(self.session.workers), True
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._load)
        self.session.changed.connect(self._heard)

    # What a subclass provides.

    def build(self) -> QWidget:
        """Make the plots, and return the widget that holds them."""
        raise NotImplementedError

    def request(self) -> Request | str:
        """Capture what is wanted in a function for a worker, or say how to fill the panel.

        The function returns the picture, or such a sentence. It must not touch the session.
        """
        raise NotImplementedError

    def draw(self, picture: Any) -> None:
        raise NotImplementedError

    def react(self, topic: str) -> None:
        """Follow a change that needs no loading. There is a picture when this is called."""

    def hover(self, pointer: Pointer) -> None:
        """Set the session's cursor. There is a picture when this is called."""

    def tools(self) -> list[Field]:
        """The tool bar."""
        return []

    def fields(self) -> list[Field]:
        """The rows in Properties."""
        return []

    def edited(self, name: str, value: Any) -> None:
        self.change(**{name: value})

    # What it can use.

    def change(self, **settings: Any) -> None:
        self.settings = dataclasses.replace(self.settings, **settings)
        self.reload()

    def reload(self) -> None:
        self._outdated = True
        if self.on_show:
            self._timer.start()

    @property
    def loading(self) -> bool:
        return self._outdated or self._loader.busy

    def show_all(self) -> None:
        for item in self.canvas.ci.items:
            if isinstance(item, Plot):
                item.show_all()

    @property
    def _parts(self) -> list["Panel | Extension"]:
        return [self, *self.extensions]

    def all_fields(self) -> list[Field]:
        return [field for part in self._parts for field in part.fields()]

    def field_edited(self, name: str, value: Any) -> None:
        if not any(extension.edited(name, value) for extension in self.extensions):
            self.edited(name, value)

    def show_controls(self) -> None:
        self.bar.show_fields([field for part in self._parts for field in part.tools()])
        self.header.fit()
        if self.session.selection is self:
            self.session.changed.emit("selection")

    def retire(self) -> None:
        """Call before the panel is deleted."""
        self.session.changed.disconnect(self._heard)
        self._timer.stop()
        self._loader.abandon()
        for extension in self.extensions:
            extension.retire()
        self.picture = None
        if self.session.selection is self:
            self.session.set("selection", None)

    @property
    def on_show(self) -> bool:
        """To Qt a dock behind another's tab is visible: it is only moved out of sight."""
        dock = self.parentWidget()
        return (
            self.isVisible()
            and dock is not None
            and (dock.isWindow() or dock.geometry().right() >= 0)
        )

    def showEvent(self, event: QShowEvent) -> None:
        self.catch_up()

    def catch_up(self) -> None:
        if self._outdated:
            self._timer.start()

    def _corner_pressed(self, name: str, _: Any) -> None:
        dock = self.parentWidget()
        if name == "properties":
            self.session.set("selection", self)
        elif isinstance(dock, QDockWidget):
            dock.close() if name == "close" else dock.setFloating(not dock.isFloating())

    def _heard(self, topic: str) -> None:
        if topic in self.reloads_on or (not self.on_show and topic not in ("cursor", "selection")):
            self.reload()
        elif self.picture is not None and self.on_show:
            for part in self._parts:
                part.react(topic)

    def _hovered(self, pointer: Pointer | None) -> None:
        if pointer is None or self.picture is None:
            self.session.set("cursor", None)
        else:
            self.hover(pointer)

    def _load(self) -> None:
        if not self.on_show:
            return
        self._outdated = False
        work = self.request()
        if isinstance(work, str):
            self._loader.abandon()
            self._arrived(work)
        else:
            self._loader.request(work, self._arrived, lambda error: self._arrived(explain(error)))

    def _arrived(self, picture: Any) -> None:
        empty = isinstance(picture, str)
        self.picture = None if empty else picture
        self._pages.setCurrentWidget(self.hint if empty else self.body)
        if empty:
            self.hint.setText(restated(picture))
        else:
            self.draw(picture)
            for extension in self.extensions:
                extension.draw()
        self.show_controls()
