"""Reads from the tool's source how a value was computed, to tell whether it depends on the machine.

`default=TOKEN`, after `TOKEN = os.environ.get('TOKEN')`, becomes a function that returns `os.environ.get('TOKEN')`.
Each name that depends on the machine is replaced by its definition, and every other name keeps the value that it had.
"""

import argparse
import ast
import builtins
import copy
import inspect
import os
import re
from typing import AbstractSet, Any, Dict, FrozenSet, List, NamedTuple, Optional, Set

from ..run.recording import mark_of
from ..source import made, syntax
from ..source.names import MISSING, follow, imported_by, live_name, lookup, standard_name
from ..source.scopes import (
    BLOCKS, Scope, argument_at, bindings_in, call_at, default_of, enclosing, is_certain, is_plain_assignment,
    is_within, module_scope, names_bound_by, scopes_of_class, statements_in, text_of,
)
from .causes import FILES, MACHINE, VERSION, VOLATILE
from .folding import as_expression
from .rows import only_rows, texts_in

#: How far the functions that an expression calls are searched.
MOST_CALLS = 2
MOST_STEPS = 12
#: The statements that a function can be put together from.
REPEATABLE = (ast.Assign, ast.AugAssign, ast.Expr, ast.If, ast.Try, ast.ExceptHandler)


class Memo(NamedTuple):
    """What all the slices of one tool share."""

    #: The same statements over the same values make one function.
    functions: Dict[Any, Any]
    #: What the bodies of the tool's functions have been found to depend on.
    searches: Dict[Any, "Slice"]


def finder_of(name: str) -> str:
    return "find_" + re.sub(r"\W", "_", name).lower().lstrip("_")


class Slice:
    """What one expression depends on."""

    def __init__(self, memo: Memo, depth: int = 0, keys: FrozenSet[str] = frozenset()) -> None:
        self.memo = memo
        #: The texts that the expression spells out. Of a table that has some of them as keys, only those rows count.
        self.keys = keys
        #: How many calls it lies below the expression that was asked about.
        self.depth = depth
        #: The dest of the argument that it is for, which the functions that it makes are named after.
        self.owner = ""
        #: Whether what is being read goes into a default, as against a text or a condition.
        self.is_value = False
        self.names: Dict[str, Any] = {"__builtins__": builtins}
        #: The standard names that make it depend on the machine, and the variables that it spells out.
        self.causes: List[str] = []
        self.variables: Set[str] = set()
        #: The source of each definition that was put in the place of a name.
        self.texts: List[str] = []
        #: Whether the rewritten expression computes the value anew.
        self.is_exact = True
        #: Whether it takes rows from a table, of which only some may depend on the machine.
        self.is_from_table = False
        #: The marks of the functions, objects and modules that it takes values from in ways that cannot be followed.
        self.untraced: Set[str] = set()
        self.steps: List[Any] = []

    @property
    def is_volatile(self) -> bool:
        return any(re.fullmatch(VOLATILE, cause) for cause in self.causes)

    @property
    def reads_files(self) -> bool:
        return any(re.fullmatch(FILES, cause) for cause in self.causes)

    def function(self, name: str, body: List[Any], parameters: str = "") -> Any:
        node = made.definition(name, body, parameters)
        used = sorted({each.id for each in ast.walk(node) if isinstance(each, ast.Name)})
        key = ast.dump(node), *(id(self.names.get(each)) for each in used)
        if key not in self.memo.functions:
            self.memo.functions[key] = made.make_function(node, self.names)
        return self.memo.functions[key]

    def keep(self, name: str, value: Any) -> Any:
        while self.names.setdefault(name, value) is not value:
            name += "_"
        return ast.Name(name, ast.Load())

    def rewrite(self, node: Any, scope: Scope, line: int, own: AbstractSet[str] = frozenset()) -> Any:
        """A copy of the node as it was meant on this line. The names in `own` are left as they are."""
        if isinstance(node, list):
            return [self.rewrite(each, scope, line, own) for each in node]
        if not isinstance(node, ast.AST) or (self.depth and isinstance(node, syntax.SCOPES)):
            return node
        path = syntax.path_of(node)
        if path and path[0] not in own:
            return self.dotted(path, scope, line)
        if isinstance(node, ast.Attribute):
            self.note(f".{node.attr}")
        if isinstance(node, ast.Lambda):
            own = own | set(syntax.parameters_of(node))
        for each in getattr(node, "generators", []):
            own = own | {name.id for name in ast.walk(each.target) if isinstance(name, ast.Name)}
        node = only_rows(node, self.keys) if self.steps else node
        result = copy.copy(node)
        start = len(self.causes)
        is_value, self.is_value = self.is_value, self.is_value and not isinstance(node, ast.Compare)
        for field, value in ast.iter_fields(node):
            setattr(result, field, self.rewrite(value, scope, line, own))
        self.is_value = is_value
        if isinstance(result, ast.Call) and self.is_copy_of_environment(result):
            return self.keep("environ", os.environ)
        if isinstance(result, ast.Call):
            self.note(standard_name(self.value_of(result.func)))
            self.search(self.value_of(result.func))
        if len(self.causes) > start:
            self.variables |= self.variables_in(result)
        return result

    def value_of(self, node: Any) -> Any:
        root, *words = syntax.path_of(node) or [""]
        _, thing, count = follow(self.names.get(root, MISSING), words)
        if count == len(words) - 1 and thing is not MISSING:  # A method of an object.
            return inspect.getattr_static(thing, words[-1], MISSING)
        return thing if count == len(words) else MISSING

    def variables_in(self, node: Any) -> Set[str]:
        """The name in `os.environ.get('A')`, `os.getenv('A')`, `os.environ['A']` or `'A' in os.environ`."""
        if isinstance(node, ast.Call) and node.args:
            holder = node.func if self.is_named(node.func, "os.getenv") else getattr(node.func, "value", None)
            key = node.args[0]
        elif isinstance(node, ast.Subscript):
            holder, key = node.value, syntax.index_of(node)
        elif isinstance(node, ast.Compare):
            holder, key = node.comparators[0], node.left
        else:
            return set()
        name = key.value if isinstance(key, ast.Constant) else self.value_of(key)
        if not isinstance(name, str) or not self.is_named(holder, "os.environ", "os.getenv"):
            return set()
        return {name.upper() if os.name == "nt" else name}

    def is_copy_of_environment(self, call: ast.Call) -> bool:
        if len(call.args) == 1 and not call.keywords:
            return self.is_named(call.func, "dict") and self.is_named(call.args[0], "os.environ")
        return getattr(call.func, "attr", "") == "copy" and self.is_named(getattr(call.func, "value"), "os.environ")

    def is_environment(self, node: Any) -> bool:
        return self.is_named(node, "os.environ")

    def is_named(self, node: Any, *names: str) -> bool:
        return standard_name(self.value_of(node)) in names

    def note(self, name: Optional[str]) -> None:
        if name and MACHINE.fullmatch(name):
            self.causes.append(name)
            self.is_exact &= not re.fullmatch(FILES, name)

    def search(self, callee: Any) -> None:
        """A function of the tool's stays a call, but what it depends on counts."""
        function = inspect.unwrap(getattr(callee, "__func__", callee)) if callee is not MISSING else None
        if not inspect.isfunction(function) or standard_name(function) or made.is_made(function):
            return
        self.untraced.add(mark_of(function.__globals__, function.__code__.co_name))
        if self.depth < MOST_CALLS:
            key = function, self.depth + 1, self.keys
            if key not in self.memo.searches:
                self.memo.searches[key] = search_body(self.memo, *key)
            inner = self.memo.searches[key]
            self.causes += inner.causes
            self.variables |= inner.variables
            self.untraced |= inner.untraced

    def dotted(self, path: List[str], scope: Scope, line: int) -> Any:
        for count in range(len(path), 1, -1):
            found = self.attribute(path[:count], scope, line)
            if found:
                return self.with_attributes(found, path[count:])
        root = self.name(path[0], scope, line)
        if not isinstance(root, ast.Name):
            return self.with_attributes(root, path[1:])
        owner, thing, count = follow(self.names.get(root.id, MISSING), path[1:])
        # A comparison with Python's version only picks the code for it, but the version as a value would be frozen.
        if self.is_value and re.fullmatch(VERSION, f"{standard_name(owner)}.{path[count]}"):
            self.causes.append("sys.version")
            self.is_exact = False
        self.note(live_name(owner, path[count], thing) or (None if callable(thing) else standard_name(thing)))
        if inspect.ismodule(owner) and not standard_name(owner) and not callable(thing):
            home = module_scope(vars(owner))
            found = self.defined(path[count], home, None)
            if found:
                return self.with_attributes(found, path[count + 1:])
            if path[count] not in bindings_in(home.node):
                self.untraced.add(mark_of(home.namespace))
        self.untraced.add(type(thing).__qualname__)
        return self.with_attributes(self.with_attributes(root, path[1: count + 1]), path[count + 1:])

    def with_attributes(self, node: Any, words: List[str]) -> Any:
        for word in words:
            self.note(f".{word}")
            node = ast.Attribute(node, word, ast.Load())
        return node

    def attribute(self, path: List[str], scope: Scope, line: int) -> Any:
        """`self.token` or `Settings.TOKEN`, which this function, another method or the body of a class has set."""
        name = ".".join(path)
        if name in bindings_in(scope.node):
            return self.defined(name, scope, line)
        holder = scope.values.get(path[0], scope.namespace.get(path[0], MISSING))
        if len(path) != 2 or holder is MISSING or inspect.ismodule(holder):
            return None
        for owner in (holder if inspect.isclass(holder) else type(holder)).__mro__:
            for inner, key in scopes_of_class(owner, scope):
                found = self.defined(key + path[1], inner, None)
                if found:
                    return found
        return None

    def name(self, name: str, scope: Scope, line: int) -> Any:
        self.note(name if name == "__file__" else None)
        if isinstance(scope.values.get(name), (argparse._ActionsContainer, argparse.Namespace)):
            return self.keep(name, scope.values[name])
        is_function = isinstance(scope.node, syntax.FUNCTIONS)
        is_parameter = is_function and name in syntax.parameters_of(scope.node)
        if is_parameter or name in bindings_in(scope.node):
            chains = [each for each in bindings_in(scope.node).get(name, []) if each[-1].end_lineno < line]
            found = self.defined(name, scope, line) or (self.parameter(name, scope, chains) if is_parameter else None)
        else:
            outer = enclosing(scope, name)
            found = self.defined(name, outer, None)
        value = scope.values[name] if name in scope.values else lookup(name, scope.namespace)
        value = self.names.get(name, value) if value is MISSING else value
        if not found and (value is MISSING or (is_parameter and name not in scope.values)):
            self.is_exact = False
        return found or self.keep(name, value)

    def parameter(self, name: str, scope: Scope, changes: List[Any]) -> Any:
        """What the caller gave. A parameter that changes later no longer holds it, so it is followed in any case."""
        names = syntax.parameters_of(scope.node)
        position = names.index(name) - (names[0] in ("self", "cls"))
        caller = scope.site.caller if scope.site else None
        given = argument_at(caller, name, position if position >= 0 else None)
        default = default_of(scope.node, name)
        if not given and default and caller and call_at(caller):
            given = default, module_scope(scope.namespace, scope.path)
        if not given or len(self.steps) > MOST_STEPS:
            return None
        start, state = len(self.causes), (self.is_exact, len(self.texts))
        self.steps.append(given[0])
        result = self.rewrite(given[0], given[1], given[0].lineno)
        self.steps.pop()
        if len(self.causes) > start:
            self.texts.append(text_of(given[0], given[1]))
            self.is_exact &= not changes
            return result
        if name in bindings_in(scope.node) and not changes:
            return result
        self.is_exact = state[0]
        return None

    def defined(self, name: str, scope: Scope, line: Optional[int]) -> Any:
        """The name's definition, if that depends on the machine. With no line, as it is when the scope has run."""
        chains = [each for each in bindings_in(scope.node).get(name, []) if line is None or each[-1].lineno <= line]
        chains = [each for each in chains if line is None or statements_in(each[-1]) or each[-1].end_lineno < line]
        for index in reversed(range(len(chains))):
            last = chains[index][-1]
            if (is_plain_assignment(last, name) or isinstance(last, ast.With)) and is_certain(chains[index], line):
                chains = chains[index:]
                break
        if not chains or any(chains[-1][-1] is each for each in self.steps) or len(self.steps) > MOST_STEPS:
            return None
        start, state = len(self.causes), self.is_exact
        self.steps.append(chains[-1][-1])
        result = self.definition(name, chains, scope, line)
        self.steps.pop()
        if len(self.causes) > start:
            return result
        self.is_exact = state
        return None

    def definition(self, name: str, chains: List[List[Any]], scope: Scope, line: Optional[int]) -> Any:
        last = chains[-1][-1]
        if isinstance(last, (ast.Import, ast.ImportFrom)):
            module, taken = imported_by(last, scope.namespace).get(name, (None, None))
            if module and taken and not standard_name(module):
                return self.defined(taken, module_scope(vars(module)), None)
            thing = getattr(module, taken, MISSING) if taken else module
            if taken and live_name(module, taken, thing) and not standard_name(thing):
                self.note(live_name(module, taken, thing))
                return ast.Attribute(self.keep(module.__name__, module), taken, ast.Load())
            if thing is not None and name not in scope.values and name not in scope.namespace:
                self.names.setdefault(name, thing)
            return None
        if len(chains) == 1 and is_plain_assignment(last, name) and is_certain(chains[0], line):
            start = len(self.causes)
            result = self.rewrite(last.value, scope, last.lineno)
            self.texts += [text_of(last, scope)] if len(self.causes) > start else []
            return result
        return self.steps_as_function(name, chains, scope, line)

    def steps_as_function(self, name: str, chains: List[List[Any]], scope: Scope, line: Optional[int]) -> Any:
        """A value that takes several statements becomes a function of those statements."""
        wanted = {id(each) for chain in chains for each in chain}
        around = {id(each) for chain in chains for each in chain[:-1] if line and is_within(line, each)}
        local = name.replace(".", "_")

        def pruned(statements: List[Any]) -> List[Any]:
            kept = []
            for each in statements:
                if id(each) in around and not isinstance(each, (ast.For, ast.While)):
                    kept += pruned(statements_in(each))
                elif id(each) in wanted or isinstance(each, ast.ExceptHandler):
                    kept.append(rebuilt(each))
            return kept

        def rebuilt(statement: Any) -> Any:
            result = copy.copy(statement)
            self.is_exact &= isinstance(statement, REPEATABLE)
            for field, value in ast.iter_fields(statement):
                if field in BLOCKS and isinstance(value, list):
                    setattr(result, field, pruned(value) or ([ast.Pass()] if field == "body" else []))
                elif field == "target" or (field == "targets" and not is_plain_assignment(statement, name)):
                    self.is_exact &= syntax.path_of(value) == [name]
                else:
                    setattr(result, field, self.rewrite(value, scope, statement.lineno, {name.split(".")[0]}))
            return result

        start, first = len(self.causes), chains[0]
        body = pruned(statements_in(scope.node))
        if len(self.causes) == start:
            return None
        self.is_from_table |= any(isinstance(each[-1], ast.For) for each in chains)
        self.texts += [text_of(each[-1], scope).split("\n")[0] for each in chains[-2:]]
        if isinstance(scope.node, syntax.FUNCTIONS) and name in syntax.parameters_of(scope.node):
            given = None if is_certain(first, line) else self.parameter(name, scope, [])
            self.is_exact &= bool(given)
            body[:0] = [ast.Assign([ast.Name(name, ast.Store())], given, None)] if given else []
        self.is_exact &= local == name
        if not self.is_exact:
            return self.keep(local, None)
        expression = as_expression(name, body, None, self.is_environment)
        if expression:
            return expression
        word = f"{self.owner}_{name}" if self.owner and name in ("default", "required", "help") else name
        function = self.function(finder_of(word), [*body, ast.Return(ast.Name(name, ast.Load()))])
        return ast.Call(self.keep(function.__name__, function), [], [])


def search_body(memo: Memo, function: Any, depth: int, keys: FrozenSet[str]) -> Slice:
    """What the body of a function depends on."""
    found, code = Slice(memo, depth), function.__code__
    node = syntax.node_of(code)
    if node:
        found.keys = keys and keys | texts_in(node)
        imports = [each for each in ast.walk(node) if isinstance(each, (ast.Import, ast.ImportFrom))]
        own = {*code.co_varnames, *code.co_cellvars, *code.co_freevars}
        own -= {name for each in imports for name in names_bound_by(each)}
        found.rewrite(node.body, Scope(code.co_filename, node, function.__globals__), node.end_lineno + 1, own)
    return found
