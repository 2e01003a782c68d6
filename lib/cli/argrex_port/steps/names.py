"""Says what each name in the tool's statements means among the steps, where several functions have become one."""

import argparse
import ast
import dataclasses
import inspect
import sys
from typing import Any, Dict, Iterator, List, Optional, Set, Tuple

from ..run.capture import Caught
from ..source import syntax
from ..source.names import MISSING, follow, lookup
from ..source.places import Caller, Source
from ..trace.context import Context
from .step import PARAMETERS, Step, attribute, call, load

#: The identity of a function call, a module or an object, and a name in it.
Key = Tuple[int, str]
#: These stand for `sys.argv` and `vars(args)`, until their use shows how to spell them.
WHOLE_LINE, FIELDS = "sys.argv", "vars(args)"


class Held(ast.expr):
    """An object that the tool had made by the time of its parse, such as `self`."""

    _fields = ()
    value: Any
    name: str
    #: Whether it is the result of an earlier parse, or a part of that.
    is_on_line: bool


class Unknown(ast.expr):
    """A value that the steps cannot compute."""

    _fields = ()
    name: str
    reason: str
    is_of_work: bool
    #: Whether it is made from the arguments.
    is_on_line: bool


def held(value: Any, name: str, is_on_line: bool = False) -> Held:
    node = Held()
    node.value, node.name = value, name
    node.is_on_line = is_on_line or issubclass(type(value), argparse.Namespace)
    return node


def unknown(name: str, reason: str, is_of_work: bool = False, is_on_line: bool = False) -> Unknown:
    node = Unknown()
    node.name, node.reason, node.is_of_work, node.is_on_line = name, reason, is_of_work, is_on_line
    return node


@dataclasses.dataclass(eq=False)
class Activation:
    """One call of a function of the tool's, or the body of a module."""

    source: Source
    node: Any
    namespace: Dict[str, Any]
    #: What becomes of its result: the `status` of the process, nothing as it is the `end`, or a `value` for its caller.
    use: str
    #: The one that has called it, with that call, and the one that has defined it.
    outer: Optional["Activation"] = None
    call: Any = None
    parent: Optional["Activation"] = None
    #: Its frame, if it was running at the parse.
    caller: Optional[Caller] = None
    #: The `except` clauses around the statement that is being read, innermost last.
    handlers: List[ast.ExceptHandler] = dataclasses.field(default_factory=list)
    #: Whether every line passes through it, as against the function of one command.
    is_main: bool = True
    #: What stands in the place of some of its nodes, such as the result of a call that has been inlined.
    results: Dict[Any, Any] = dataclasses.field(default_factory=dict)
    #: Each value that it returns, with the step that returns it.
    returned: List[Tuple[Any, Step]] = dataclasses.field(default_factory=list)

    def chain(self) -> Iterator["Activation"]:
        yield self
        yield from self.outer.chain() if self.outer else []


class Names:
    def __init__(self, caught: Caught, args: List[str], context: Context) -> None:
        self.caught, self.args, self.context = caught, args, context
        self.words_taken = caught.words_taken(args)
        #: The activations that were running at the parse.
        self.running: List[Activation] = []
        #: What stands for the parser, the namespace and the like, and for the parameters of an inlined function.
        self.meanings: Dict[Key, Any] = {}
        #: The variables that the steps assign, and those whose latest assignment is not among the steps.
        self.variables: Dict[Key, str] = {}
        self.spoiled: Dict[Key, Unknown] = {}
        #: The variables that have held the namespace. What takes its place is still made from the arguments.
        self.results: Set[Key] = set()
        #: The functions that the walked statements define, each with the activation that it sees.
        self.functions: Dict[Key, Tuple[Any, Activation]] = {}
        #: Where each global of the steps is defined, and its name there.
        self.homes: Dict[str, Tuple[Dict[str, Any], str]] = {}
        self.taken: Set[str] = set(PARAMETERS)
        self.locals: Dict[Any, Set[str]] = {}
        #: Keeps alive what a key knows by its address.
        self.kept: List[Any] = []

    def owner_of(self, name: str, activation: Activation) -> Optional[Activation]:
        """The activation that has this name as a local."""
        if activation.node not in self.locals:
            self.locals[activation.node] = locals_of(activation.node)
        is_free = activation.caller and name in activation.caller.frame.f_code.co_freevars
        if is_free or name in self.locals[activation.node]:
            return activation
        return self.owner_of(name, activation.parent) if activation.parent else None

    def key_of(self, node: Any, activation: Activation) -> Optional[Key]:
        """For a name, or an attribute of an object such as `self`."""
        if isinstance(node, ast.Name):
            owner: Any = self.owner_of(node.id, activation) or activation.namespace
            self.kept.append(owner)
            return id(owner), node.id
        holder = self.resolve(node.value, activation) if isinstance(node, ast.Attribute) else MISSING
        if holder is MISSING or isinstance(holder, argparse.ArgumentParser):
            return None
        return id(vars(holder) if inspect.ismodule(holder) else holder), node.attr

    def fresh(self, wanted: str) -> str:
        name, count = wanted, 1
        while name in self.taken:
            count += 1
            name = f"{wanted}_{count}"
        self.taken.add(name)
        return name

    def variable(self, key: Key) -> str:
        """The variable that is assigned under this key from now on."""
        if is_named(self.meanings.pop(key, None), "args", FIELDS):
            self.results.add(key)
        self.spoiled.pop(key, None)
        if key not in self.variables:
            self.variables[key] = self.fresh(key[1])
        return self.variables[key]

    def of_global(self, namespace: Dict[str, Any], name: str) -> Any:
        value = lookup(name, namespace)
        is_code = callable(value) or inspect.ismodule(value)
        for known, (home, original) in self.homes.items():
            if original == name and (home is namespace or (is_code and lookup(name, home) is value)):
                return load(known)
        known = self.fresh(name)
        self.homes[known] = namespace, name
        return load(known)

    def of_object(self, value: Any) -> Any:
        """What stands for the object, if it is one of the parsers or the command line."""
        if value is sys.argv:
            return load(WHOLE_LINE)
        if type(value) is list and self.caught.probe in value:
            words = self.caught.parse.words if self.caught.parse else None
            is_line = value == words or value == [*self.args, self.caught.probe]
            return load("argv") if is_line else load(WHOLE_LINE) if value == sys.argv else None
        path = path_to(self.caught.parser, value, []) if issubclass(type(value), argparse.ArgumentParser) else None
        if path:
            return call(attribute(load("parser"), "subcommand"), *map(ast.Constant, path))
        return None if path is None else load("parser")

    def resolve(self, node: Any, activation: Activation) -> Any:
        """The object that a name or an attribute stood for at the parse, unless the steps have assigned it since."""
        key = self.key_of(node, activation)
        if key in self.meanings:
            return self.object_of(self.meanings[key])
        if key in self.variables or key in self.spoiled or key in self.functions:
            return MISSING
        if isinstance(node, ast.Name):
            owner = self.owner_of(node.id, activation)
            if owner is None:
                return lookup(node.id, activation.namespace)
            return owner.caller.frame.f_locals.get(node.id, MISSING) if owner.caller else MISSING
        holder = self.resolve(node.value, activation) if isinstance(node, ast.Attribute) else MISSING
        return MISSING if holder is MISSING else member_of(holder, node.attr)

    def object_of(self, meaning: Any) -> Any:
        if isinstance(meaning, Held):
            return meaning.value
        if is_parser(meaning):
            return self.caught.parser
        root, *words = syntax.path_of(meaning) or [""]
        if root not in self.homes:
            return MISSING
        namespace, name = self.homes[root]
        _, thing, count = follow(lookup(name, namespace), words)
        return thing if count == len(words) else MISSING


def member_of(holder: Any, name: str) -> Any:
    """No code of the tool's runs for it."""
    if inspect.ismodule(holder):
        return follow(holder, [name])[1] if follow(holder, [name])[2] else MISSING
    return inspect.getattr_static(holder, name, MISSING)


def locals_of(scope: Any) -> Set[str]:
    if not isinstance(scope, syntax.FUNCTIONS):
        return set()
    rests = [each.arg for each in (scope.args.vararg, scope.args.kwarg) if each]
    nodes = list(syntax.own_nodes(scope))
    shared = {name for each in nodes if isinstance(each, (ast.Global, ast.Nonlocal)) for name in each.names}
    return {*syntax.parameters_of(scope), *rests, *(name for each in nodes for name in names_of(each))} - shared


def names_of(node: Any) -> List[str]:
    """The names that this very node binds."""
    if isinstance(node, ast.Name):
        return [] if isinstance(node.ctx, ast.Load) else [node.id]
    if isinstance(node, ast.alias):
        return [node.asname or node.name.split(".")[0]]
    is_named = isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.ExceptHandler))
    return [node.name] if is_named and node.name else []


def path_to(root: Any, parser: Any, above: List[Any]) -> Optional[List[str]]:
    """The names of the commands that lead from the one parser to the other."""
    if root is parser:
        return []
    for action in root._actions:
        for name, below in getattr(action, "_name_parser_map", {}).items():
            rest = None if below in above else path_to(below, parser, [*above, root])
            if rest is not None:
                return [name, *rest]
    return None


def is_named(node: Any, *names: str) -> bool:
    return isinstance(node, ast.Name) and node.id in names


def is_parser(node: Any) -> bool:
    return is_named(node, "parser") or syntax.path_of(getattr(node, "func", None)) == ["parser", "subcommand"]


def is_special(node: Any) -> bool:
    """Whether a variable that is given this is another name for it, and no step."""
    if isinstance(node, ast.Tuple):
        return any(map(is_special, node.elts))
    return isinstance(node, Held) or is_parser(node) or is_named(node, "args", "rest", "argv", WHOLE_LINE, FIELDS)
