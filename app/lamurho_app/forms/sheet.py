"""A page of the Properties pane."""

from typing import Any

from lamurho_app.controllers.commands import Commands
from lamurho_app.widgets.fields import Field
from lamurho_app.workers import Latest


class Sheet:
    """It keeps no values: `fields` reads them from the session whenever that changes."""

    title = ""

    def __init__(self, commands: Commands) -> None:
        self.commands, self.session = commands, commands.session
        #: For what the sheet works out on a worker. It is dropped when the sheet leaves.
        self.loader = Latest(self.session.workers)

    def fields(self) -> list[Field]:
        return []

    def actions(self) -> list[Field]:
        """Buttons that stay in view below the fields."""
        return []

    def edited(self, name: str, value: Any) -> None: ...

    def follow(self, topic: str) -> None:
        """Hear of a change in the session while on show."""

    def leave(self) -> None:
        """Another sheet is about to take this one's place."""
        self.loader.abandon()

    def show_again(self) -> None:
        """Have the fields read afresh, after something has arrived from a worker."""
        self.session.changed.emit("selection")
