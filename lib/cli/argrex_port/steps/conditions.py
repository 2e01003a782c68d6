"""Decides the conditions that no line can change, and words the others for a TODO."""

import ast
import re
import sys
from typing import Any, Optional, Sequence

from ..source import syntax
from ..source.places import Source
from .names import Names
from .step import is_negation

#: A name against one text, as in each test of an `elif` chain over the commands.
COMPARISON = re.compile(r"""([\w.]+) (==|!=) ('[^']*'|"[^"]*")""")


def truth_of(test: Any, names: Names) -> Optional[bool]:
    """For a constant, and for a comparison with Python's version, which only picks the code for this Python."""
    if is_negation(test):
        inner = truth_of(test.operand, names)
        return None if inner is None else not inner
    if isinstance(test, ast.Compare) and names.object_of(test.left) is sys.version_info:
        bound = test.comparators[0]
        if isinstance(bound, ast.Tuple) and all(isinstance(each, ast.Constant) for each in bound.elts):
            is_older = sys.version_info < ast.literal_eval(bound)
            return {ast.Lt: is_older, ast.GtE: not is_older}.get(type(test.ops[0]))
    return bool(test.value) if isinstance(test, ast.Constant) else None


def condition_text(test: Any, source: Source, holds: bool) -> str:
    """The whole of it, in a form that `and` can join to others."""
    if is_negation(test) and not holds:
        return condition_text(test.operand, source, True)
    text = source.on_one_line(test)
    compared = COMPARISON.fullmatch(text)
    if compared and not holds:
        return f"{compared[1]} {'!=' if compared[2] == '==' else '=='} {compared[3]}"
    if not holds:
        return f"not {text}" if syntax.path_of(test) or isinstance(test, ast.Call) else f"not ({text})"
    is_loose = isinstance(test, (ast.IfExp, ast.NamedExpr)) or isinstance(getattr(test, "op", None), ast.Or)
    return f"({text})" if is_loose else text


def whole_condition(conditions: Sequence[str]) -> str:
    """Such as `not a.files and (a.diff or a.in_place)`."""
    matches = [COMPARISON.fullmatch(each) for each in conditions]
    # `command == "b"` says `command != "a"` already.
    settled = {each[1] for each in matches if each and each[2] == "=="}
    kept = [text for text, each in zip(conditions, matches) if not (each and each[2] == "!=" and each[1] in settled)]
    whole = " and ".join(kept)
    return whole[1:-1] if len(kept) == 1 and is_wrapped(whole) else whole


def is_wrapped(text: str) -> bool:
    """`(a or b)` is, and `(a) == (b)` is not."""
    try:
        return text.startswith("(") and text.endswith(")") and bool(ast.parse(text[1:-1], mode="eval"))
    except SyntaxError:
        return False
