"""Works out the formulas that are plain arithmetic, for workbooks saved without their results."""

import ast
import operator
import re
from collections.abc import Callable

_ARITHMETIC = re.compile(r"[0-9.+\-*/() ]{1,200}")
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}


def result_of(formula: str) -> float | None:
    """
    >>> result_of("4*(7-0.5)"), result_of("A1*2"), result_of("1/0")
    (26.0, None, None)
    """
    try:
        is_plain = _ARITHMETIC.fullmatch(formula)
        return _value(ast.parse(formula.strip(), mode="eval").body) if is_plain else None
    except (SyntaxError, LookupError, ArithmeticError):
        return None


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](_value(operand))
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left), _value(right))
    raise LookupError(node)
