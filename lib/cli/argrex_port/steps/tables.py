"""Reads one row of a table that the translator cannot have as a whole, because other rows follow the machine.

With `DEFAULTS = {"home": os.getcwd(), "port": 80}`, a step that reads `DEFAULTS["port"]` gets 80, as a default would.
"""

import ast
import inspect
from typing import Any, Dict, List, Optional

from ..code.constancy import doubt_about_row
from ..source import syntax
from ..source.callees import function_behind, resolver_in
from ..source.names import MISSING, follow, standard_name
from ..source.scopes import module_scope
from ..trace.context import Context
from ..trace.slices import Slice
from .names import Names

SCALARS = (str, int, float, bool, type(None))


def constant_row(node: Any, names: Names) -> Optional[ast.Constant]:
    """The value of a rewritten `TABLE["key"]`, or of a call of a function that does nothing but that."""
    if isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Load):
        root, *words = syntax.path_of(node.value) or [""]
        if root not in names.homes:
            return None
        namespace, name = names.homes[root]
        return row_in(names.context, namespace, [name, *words], syntax.index_of(node))
    if not isinstance(node, ast.Call) or len(node.args) != 1 or node.keywords:
        return None
    function = names.object_of(node.func)
    table = table_behind(function) if function is function_behind(function) else None
    return row_in(names.context, function.__globals__, table, node.args[0]) if table else None


def table_behind(function: Any) -> Optional[List[str]]:
    """The table's name, for a function such as `def usual(name): return copy.copy(DEFAULTS[name])`."""
    definition = syntax.node_of(function.__code__)
    if not isinstance(definition, ast.FunctionDef) or function.__closure__:
        return None
    body = definition.body[ast.get_docstring(definition) is not None:]
    value = body[0].value if len(body) == 1 and isinstance(body[0], ast.Return) else None
    if isinstance(value, ast.Call) and len(value.args) == 1:
        is_copy = standard_name(resolver_in(function, definition)(value.func)) in ("copy.copy", "copy.deepcopy")
        value = value.args[0] if is_copy else None
    if not isinstance(value, ast.Subscript):
        return None
    is_lookup = syntax.path_of(syntax.index_of(value)) == syntax.parameters_of(definition)
    return syntax.path_of(value.value) if is_lookup else None


def row_in(context: Context, namespace: Dict[str, Any], path: List[str], index: Any) -> Optional[ast.Constant]:
    owner, table, count = follow(namespace.get(path[0], MISSING), path[1:])
    is_global = count == len(path) - 1 and (owner is None or inspect.ismodule(owner))
    if not is_global or type(table) is not dict or not isinstance(index, ast.Constant):
        return None
    home, name, value = vars(owner) if owner else namespace, path[-1], table.get(index.value, MISSING)
    if type(index.value) is not str or type(value) not in SCALARS or context.private.cause_of(str(value)):
        return None
    follows_machine = Slice(context.memo).defined(name, module_scope(home), None)
    return ast.Constant(value) if follows_machine and not doubt_about_row(context, home, name, index.value) else None
