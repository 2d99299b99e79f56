"""Edits of the flow model in view, each one step of undo."""

from lamurho.coalbed.edits import well_named, without_well
from lamurho.coalbed.model import CoalModel
from lamurho_app.controllers.commands import Commands


def store_model(commands: Commands, model: CoalModel, label: str) -> None:
    """A model that could not be run is refused, with the reason."""
    with commands.reporting():
        if model != commands.session.flow_model:
            commands.put(model.checked(), label)
    commands.session.set("draft", None)


def delete_well(commands: Commands) -> None:
    model, name = commands.session.flow_model, commands.session.flow_well
    if model and well_named(model, name):
        store_model(commands, without_well(model, name), f"Delete well {name}")
        commands.session.set("flow_well", "")
