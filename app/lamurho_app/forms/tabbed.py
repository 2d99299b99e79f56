"""A sheet of several pages."""

from typing import Any, ClassVar

from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.sheet import Sheet
from lamurho_app.widgets.fields import Field, Tabs


class TabbedSheet(Sheet):
    pages: ClassVar[dict[str, type[Sheet]]]

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self._name = self.session.steps.get(type(self), next(iter(self.pages)))
        self.page = self.pages[self._name](commands)

    def fields(self) -> list[Field]:
        return [
            Tabs("page", "", self._name, {name: name for name in self.pages}),
            *self.page.fields(),
        ]

    def actions(self) -> list[Field]:
        return self.page.actions()

    def edited(self, name: str, value: Any) -> None:
        if name != "page":
            self.page.edited(name, value)
        elif value != self._name:
            self.page.leave()
            self._name, self.page = value, self.pages[value](self.commands)
            self.session.steps[type(self)] = value

    def follow(self, topic: str) -> None:
        self.page.follow(topic)

    def leave(self) -> None:
        super().leave()
        self.page.leave()
