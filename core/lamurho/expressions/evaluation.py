"""A checked formula, worked out over arrays.

A typed factor may carry any unit, as the constants of an empirical equation do, so a product with
one has an unknown unit. Missing values stay missing, also through comparisons.
"""

import ast
import functools
import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.expressions.dimensions import Dimension
from lamurho.expressions.parsing import Expression
from lamurho.units import Unit, unit

_COMPARISONS: dict[type, Callable[..., Any]] = {
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
}
_OF_NUMBERS: dict[str, Callable[..., Any]] = {"exp": np.exp, "ln": np.log, "log10": np.log10}
_OF_LIKE_VALUES: dict[str, Callable[..., Any]] = {
    "abs": np.abs,
    "min": np.minimum,
    "max": np.maximum,
    "clip": np.clip,
}


@dataclass(frozen=True, eq=False)
class Values:
    """An array in the library's unit for ``quantity``, which is "" if that is unknown."""

    array: Array
    quantity: str = ""


@dataclass(frozen=True, eq=False)
class _Term:
    """``typed`` is a bare number, which in a sum takes the unit of what it is added to."""

    numbers: Any
    dimension: Dimension | None = None
    typed: bool = False


def evaluate(
    expression: Expression,
    variables: Mapping[str, Values],
    units: Mapping[str, str] | None = None,
    result_unit: str = "",
) -> Values:
    """The formula's values in the library's units. A condition gives 1, 0, or NaN if unknown.

    ``units`` says in which unit the formula takes a name; the default is the library's.
    ``result_unit`` is the unit of what it gives, needed only where that cannot be worked out.
    """
    meant, units = expression.meant(variables), units or {}
    if unused := [name for name in units if name not in (*meant, *meant.values())]:
        raise InputError(f"A unit is given for '{unused[0]}', which the formula does not use.")
    terms = {
        written: _term(written, variables[name], units.get(written) or units.get(name))
        for written, name in meant.items()
    }
    with np.errstate(all="ignore"):
        term = _value(expression.tree, terms)
        quantity, factor = _result(
            term, result_unit, [variables[n].quantity for n in meant.values()]
        )
        offset = unit(result_unit).offset if result_unit else 0.0
        return Values(_finite(term.numbers * factor + offset), quantity)


def _term(name: str, values: Values, spelling: str | None) -> _Term:
    if spelling and not values.quantity:
        raise InputError(f"{name} has no known unit, so it cannot be turned into {spelling}.")
    taken = unit(spelling, values.quantity) if spelling else Unit("", values.quantity, 1.0)
    return _Term(_finite(taken.from_library(np.asarray(values.array))), Dimension.of(taken))


def _result(term: _Term, stated: str, inputs: Sequence[str]) -> tuple[str, float]:
    """The result's quantity, and the factor that takes its numbers to the library's unit."""
    found, given = term.dimension, unit(stated) if stated else None
    if found is None:
        return (given.quantity, given.factor) if given else ("", 1.0)
    quantity = given.quantity if given else found.quantity(inputs)
    library = Dimension.of(Unit("", quantity, 1.0))
    if given and not (library and library.matches(found)):
        raise InputError(
            f"The formula gives {found}, which cannot be in {stated}. Mend the formula, or choose "
            "another unit for the result."
        )
    if not given and quantity == "fraction" and set(inputs) != {"fraction"}:
        quantity = ""  # a ratio such as Vp/Vs is no share of a volume
    return quantity, found.size / library.size if library else 1.0


def _finite(numbers: Any) -> Array:
    return np.where(np.isfinite(numbers), numbers, np.nan)


def _value(node: ast.expr, terms: Mapping[str, _Term]) -> _Term:
    def each(*nodes: ast.expr) -> list[_Term]:
        return [_value(part, terms) for part in nodes]

    match node:
        case ast.Name(id=name) | ast.Constant(value=str(name)):
            return terms.get(name, _Term(np.nan, typed=True))
        case ast.Constant(value=int(number) | float(number)):
            return _Term(float(number), typed=True)
        case ast.UnaryOp():
            (term,) = each(node.operand)
            if isinstance(node.op, ast.Not):
                return _Term(1 - _truth(term))
            sign = -1 if isinstance(node.op, ast.USub) else 1
            return _Term(sign * term.numbers, term.dimension, term.typed)
        case ast.BinOp():
            return _arithmetic(node.op, *each(node.left, node.right))
        case ast.BoolOp():
            return _joined(list(map(_truth, each(*node.values))), isinstance(node.op, ast.Or))
        case ast.Compare():
            pairs = itertools.pairwise(each(node.left, *node.comparators))
            return _joined(list(map(_compared, node.ops, pairs)), either=False)
        case ast.Call(func=ast.Name(id=function)):
            return _called(function.lower(), each(*node.args))
    raise AssertionError("parse lets nothing else through")


def _alike(function: Callable[..., Any], terms: Sequence[_Term]) -> _Term:
    """A function of terms that must measure the same thing, in the unit of the first."""
    known = [term.dimension for term in terms if term.dimension]
    if odd := [dimension for dimension in known if not dimension.matches(known[0])]:
        raise InputError(
            f"The formula adds or compares {known[0]} and {odd[0]}. Check its names and brackets, "
            "or give each term its coefficient."
        )
    numbers = [t.numbers * (t.dimension.size / known[0].size if t.dimension else 1) for t in terms]
    certain = known and all(term.dimension or term.typed for term in terms)
    return _Term(function(*numbers), known[0] if certain else None, all(t.typed for t in terms))


def _arithmetic(operator: ast.operator, left: _Term, right: _Term) -> _Term:
    if isinstance(operator, ast.Add | ast.Sub):
        return _alike(np.add if isinstance(operator, ast.Add) else np.subtract, [left, right])
    typed, one, other = left.typed and right.typed, left.dimension, right.dimension
    if isinstance(operator, ast.Pow):
        # NumPy has NaN to the power 0 as 1.
        numbers = np.power(left.numbers, right.numbers) + 0 * (left.numbers + right.numbers)
        raised = one.raised(float(right.numbers)) if one and right.typed else None
        return _Term(_finite(numbers), raised, typed)
    divides = isinstance(operator, ast.Div)
    numbers = _finite((np.divide if divides else np.multiply)(left.numbers, right.numbers))
    if not (one and other):
        return _Term(numbers, typed=typed)
    product = one.times(other.raised(-1) if divides else other)
    if any(one.powers) and not any(product.powers):  # ft/s over m/s is a pure number
        return _Term(numbers * product.size, Dimension())
    return _Term(numbers, product)


def _truth(term: _Term) -> Array:
    return np.abs(np.sign(term.numbers))


def _compared(operator: ast.cmpop, pair: Sequence[_Term]) -> Array:
    compare = _COMPARISONS[type(operator)]
    return _alike(lambda a, b: np.where(np.isnan(a + b), np.nan, compare(a, b)), pair).numbers


def _joined(truths: Sequence[Array], either: bool) -> _Term:
    """One true part settles an `or`, and one false part an `and`, whatever else is missing."""
    settled = functools.reduce(np.logical_or, (truth == either for truth in truths))
    return _Term(np.where(settled, either, functools.reduce(np.maximum, truths)))


def _called(function: str, terms: Sequence[_Term]) -> _Term:
    first = terms[0]
    if function == "sqrt":
        return _arithmetic(ast.Pow(), first, _Term(0.5, typed=True))
    if function == "missing":
        return _Term(np.isnan(first.numbers) * 1.0)
    if function == "where":
        truth = _truth(first)
        chosen = _alike(lambda *both: np.where(truth, *both) + 0 * truth, terms[1:])
        return _Term(chosen.numbers, chosen.dimension)
    if function in _OF_NUMBERS:
        return _Term(_finite(_OF_NUMBERS[function](first.numbers)), typed=first.typed)
    return _alike(_OF_LIKE_VALUES[function], terms)
