"""The list of a well's curves, from which they are viewed, put in use and deleted."""

from lamurho.data import Curve, Well
from lamurho.workflows.curves.provenance import predicted_share
from lamurho_app.models.curves import CurvePlan
from lamurho_app.widgets.fields import Button, Field, WideChecks, note


def ticked(well: Well, plan: CurvePlan) -> tuple[Curve, ...]:
    return tuple(curve for curve in well.curves if curve.mnemonic in plan.listed)


def list_rows(well: Well, plan: CurvePlan) -> list[Field]:
    def text(curve: Curve) -> str:
        in_use = curve.kind and well.chosen(curve.kind) is curve
        return curve.mnemonic + "*" * bool(predicted_share(curve)) + "  (in use)" * bool(in_use)

    options = {curve.mnemonic: text(curve) for curve in well.curves}
    return [
        note("Tick curves to see them. * marks predicted samples."),
        WideChecks("listed", "Curves", plan.listed, options),
    ]


def list_actions(well: Well, plan: CurvePlan, free: bool) -> list[Field]:
    curves = ticked(well, plan)
    kinds = [curve.kind for curve in curves]
    usable = bool(kinds) and all(kinds) and len(set(kinds)) == len(kinds)
    return [
        Button("choose", "Use the ticked curves", enabled=free and usable, tip="One of each kind"),
        Button("delete", "Delete the ticked curves", enabled=free and bool(curves)),
    ]
