"""Tells whether a port may have a variable of the tool's as a constant, with the value that it has now.

It may only if the variable is bound once, by a statement that can be traced, and nothing writes to it afterwards.
Each function returns what speaks against that, as the end of a sentence about the variable, or else None.
"""

import ast
import inspect
import sys
from typing import Any, Dict, FrozenSet, List, Optional

from ..source import syntax
from ..source.names import MISSING, follow, imported_by, standard_name
from ..source.scopes import Scope, bindings_in, classes_in, is_plain_assignment, is_within, module_scope
from ..trace.context import Context
from ..trace.rows import only_rows, texts_in
from ..trace.slices import Slice
from .classes import is_named_tuple
from .passing import writes_by_calls
from .writes import Write, functions_around, holder_of, modules_beside, writes_in

Namespace = Dict[str, Any]
#: What is being examined already, each as the address of its module or class, and its name.
Seen = FrozenSet[Any]
WRITTEN = "which the tool changes as it runs"
REBOUND = "which the tool sets in more than one place"
UNTRACED = "whose value cannot be traced"


def owner_in(namespace: Namespace, write: Write, count: int) -> Any:
    """What the first words of a write stand for, if they start with a global."""
    root, *words = write.path[:count]
    _, thing, used = follow(namespace.get(root, MISSING), words)
    return thing if used == len(words) and holder_of(write) is None else MISSING


def is_written(home: Namespace, name: str) -> bool:
    """Whether a function, or another module, assigns to the global or changes its value."""
    value = home.get(name, MISSING)
    for namespace in modules_beside(home, name):
        for write in [*writes_in(namespace["__file__"]), *writes_by_calls(namespace, name, value)]:
            if inspect.ismodule(value) and not write.is_rebinding:
                continue  # `os.remove(name)` looks like a change of `os`.
            if len(write.path) == 1:
                is_own = namespace is home and write.path == [name] and (write.is_by_call or functions_around(write))
                is_imported = namespace is not home and not write.is_rebinding and namespace.get(write.path[0]) is value
                if (is_own or is_imported) and holder_of(write) is None:
                    return True
            elif write.path[-1] in (name, "*"):
                owner = owner_in(namespace, write, -1)
                # A function may import the module for itself, under a name that is no global.
                is_named = owner is MISSING and write.path[-2] == str(home.get("__name__")).split(".")[-1]
                if is_named or getattr(owner, "__dict__", None) is home:
                    return True
    return False


def doubt_about_row(context: Context, home: Namespace, name: str, key: str) -> Optional[str]:
    """For one row of a global dict."""
    scope = module_scope(home)
    chains = bindings_in(scope.node).get(name, [])
    if is_written(home, name):
        return WRITTEN
    if len(chains) != 1 or len(chains[0]) != 1 or not is_plain_assignment(chains[0][0], name):
        return REBOUND
    if any(write.path == [name] and not write.is_rebinding and not write.scopes for write in writes_in(scope.path)):
        return WRITTEN
    row = only_rows(chains[0][0].value, {key})
    found = Slice(context.memo, keys=texts_in(row) | {key})  # The row may read a row of another table.
    if found.defined(name, scope, None):
        return f"which depends on {found.causes[0]}"
    return doubt_about_definition(context, found, scope, [row], frozenset([(id(home), name)]))


def doubt_about_global(context: Context, home: Namespace, name: str, seen: Seen = frozenset()) -> Optional[str]:
    """A value that follows the machine is no doubt here: ../trace/bindings.py makes a function of it."""
    if "__name__" not in home or name not in home or (id(home), name) in seen:
        return None
    seen |= {(id(home), name)}
    if is_written(home, name):
        return WRITTEN
    if callable(home[name]) or inspect.ismodule(home[name]) or name.startswith("__"):
        return None
    scope = module_scope(home)
    chains = bindings_in(scope.node).get(name, [])
    statements = [chain[-1] for chain in chains]
    imports = [each for each in statements if isinstance(each, (ast.Import, ast.ImportFrom))]
    if not statements or imports == statements[:1] == statements:
        return doubt_about_import(context, scope, name, imports, seen)
    found = Slice(context.memo)
    if not found.defined(name, scope, None):
        own = [write for write in writes_in(scope.path) if write.path == [name] and not write.scopes]
        # The branches of one `if` or `try` bind it once between them.
        is_rebound = len(imports) + sum(write.is_rebinding for write in own) > 1
        if (is_rebound and any(chain[0] is not chains[0][0] for chain in chains)) or is_changed_sometimes(own):
            return REBOUND
    tests = [each.test for chain in chains for each in chain[:-1] if hasattr(each, "test")]
    return doubt_about_definition(context, found, scope, [*statements, *tests], seen)


def is_changed_sometimes(writes: List[Write]) -> bool:
    """A table may be filled right after it is made, but not under a condition."""
    return any(write.is_conditional and not write.is_rebinding for write in writes)


def doubt_about_import(context: Context, scope: Scope, name: str, imports: List[Any], seen: Seen) -> Optional[str]:
    """Without an import that names it, it comes from one with a star, if from anywhere."""
    for statement in imports or [chain[-1] for chain in bindings_in(scope.node).get("*", [])]:
        found = imported_by(statement, scope.namespace)
        module, taken = found.get(name) or (found.get("*", (None,))[0], name)
        if module and taken and taken in vars(module):
            return None if standard_name(module) else doubt_about_global(context, vars(module), taken, seen)
    return UNTRACED


def doubt_about_definition(context: Context, found: Slice, scope: Scope, nodes: List[Any], seen: Seen) -> Optional[str]:
    """`found` has traced these statements. What they read has to be constant too."""
    asked = set().union(*context.recording.variables_asked_for().values())
    if not found.causes and found.untraced & asked:
        return "which may depend on a variable of the environment"
    for node in (node for statement in nodes for node in ast.walk(statement)):
        root, *words = syntax.path_of(node) or [""]
        owner, thing, count = follow(scope.namespace.get(root, MISSING), words)
        if thing is sys.argv:
            return "which depends on the command line"
        if count < len(words) or thing is MISSING or standard_name(owner):
            continue
        if inspect.isclass(owner):
            doubt = doubt_about_attribute(context, owner, words[-1], seen)
        else:
            doubt = doubt_about_global(context, vars(owner) if owner else scope.namespace, [root, *words][-1], seen)
        if doubt:
            return f"which is made from {[root, *words][-1]}, {doubt}"
    return None


def doubt_about_attribute(context: Context, owner: type, name: str, seen: Seen = frozenset()) -> Optional[str]:
    """For an attribute of a class."""
    definer = next((each for each in owner.__mro__ if name in vars(each)), None)
    if definer is None or standard_name(definer) or (id(definer), name) in seen or callable(getattr(owner, name)):
        return None
    home = home_of_class(definer)
    for namespace in modules_beside(home, name):
        if any(is_of_class(namespace, write, owner, name) for write in writes_in(namespace["__file__"])):
            return WRITTEN
    path = home.get("__file__") or ""
    node = classes_in(path).get(definer.__name__)
    statements = [chain[-1] for chain in bindings_in(node).get(name, [])] if node else []
    if not statements and is_named_tuple(definer):
        return None
    if len(statements) != 1:
        return REBOUND if statements else UNTRACED
    found = Slice(context.memo)
    found.defined(name, Scope(path, node, home, dict(vars(definer))), None)
    return doubt_about_definition(context, found, module_scope(home), statements, seen | {(id(definer), name)})


def home_of_class(owner: type) -> Namespace:
    """A script's own module may not be the one that Python knows under its name, so a method is asked first."""
    methods = [each for each in vars(owner).values() if inspect.isfunction(each) and not standard_name(each)]
    homes = [each.__globals__ for each in methods if each.__globals__.get("__name__") == owner.__module__]
    return homes[0] if homes else getattr(sys.modules.get(owner.__module__), "__dict__", {})


def is_of_class(namespace: Namespace, write: Write, owner: type, name: str) -> bool:
    if len(write.path) < 2 or write.path[-1] not in (name, "*"):
        return False
    found = owner_in(namespace, write, -1)
    if inspect.isclass(found):
        return issubclass(owner, found)
    if write.path[-1] == "*":
        return write.path[0] == "cls"
    # An assignment through `self` gives one object an attribute of its own. Any other word may stand for the class.
    is_on_class = write.path[-2] in ("", "cls", "__class__", owner.__name__)
    return is_on_class or not write.is_rebinding


def doubt_about_cell(function: Any, name: str) -> Optional[str]:
    """For a variable that a function has from one around it. Another inner function may write to it."""
    code = function.__code__
    for write in writes_in(code.co_filename):
        holder = holder_of(write) if write.path == [name] else None
        is_around = isinstance(holder, syntax.FUNCTIONS) and is_within(code.co_firstlineno, holder)
        if is_around and functions_around(write)[-1] is not holder:
            return WRITTEN
    return None
