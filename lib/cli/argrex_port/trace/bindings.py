"""Tells whether a global, a default or an attribute that one of the tool's functions reads comes from the machine."""

import ast
from typing import Any, Dict, Optional, Union

from ..source.made import tree_of
from ..source.scopes import Scope, default_of, enclosing, module_scope
from .slices import Memo, Slice, finder_of


def function_for_global(memo: Memo, namespace: Dict[str, Any], name: str) -> Union[None, str, Any]:
    """For a constant that depends on the machine: a function that computes it, or else what it depends on."""
    if name == "__file__":
        return "`__file__`, the place of the tool's own file"
    found = Slice(memo)
    return function_from(found, found.defined(name, module_scope(namespace), None), name)


def function_for_attribute(memo: Memo, owner: type, name: str, namespace: Dict[str, Any]) -> Union[None, str, Any]:
    """The same for an attribute of a class, which the module with these globals defines."""
    found = Slice(memo)
    scope = module_scope(namespace)._replace(values={"owner": owner})
    return function_from(found, found.attribute(["owner", name], scope, 0), name)


def function_from(found: Slice, result: Any, name: str) -> Union[None, str, Any]:
    if not result:
        return None
    if not found.is_exact or found.is_volatile:
        return f"{name}, which depends on {found.causes[0]}"
    return found.function(finder_of(name), [ast.Return(result)])


def cause_of_bound(memo: Memo, function: Any, name: str, owner: Any = None) -> Optional[str]:
    """What a function's default or cell depends on, or else this attribute of its `owner`, if that is the machine."""
    code, found = function.__code__, Slice(memo)
    scope = Scope(code.co_filename, tree_of(function), function.__globals__, {"owner": owner})
    if owner is not None:
        found.attribute(["owner", name], scope, 0)
    elif name in code.co_freevars:
        found.defined(name, enclosing(scope, name), None)
    elif scope.node:
        found.rewrite(default_of(scope.node, name), module_scope(scope.namespace, scope.path), scope.node.lineno)
    return f"{name}, which depends on {found.causes[0]}" if found.causes else None
