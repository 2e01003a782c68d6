"""Rewrites a piece of the tool's source in the names of the steps."""

import argparse
import ast
import copy
import inspect
import itertools
import sys
from typing import Any, Dict, List, Optional

from ..source import syntax
from ..source.callees import function_behind
from ..source.names import MISSING, standard_name
from ..source.scopes import bindings_in, default_of, is_certain, is_plain_assignment
from .names import FIELDS, WHOLE_LINE, Activation, Held, Names, held, is_named, is_special, unknown
from .step import assignment, attribute, call, is_negation, load
from .tables import constant_row

COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
#: The fields that Python evaluates before the target that stands to their left.
FIRST = ("value", "iter", "context_expr")


class Rewriter:
    def __init__(self, names: Names) -> None:
        self.names = names
        #: The assignments before the parse that the steps need, each with the tool's statement and its activation.
        self.earlier: List[Any] = []

    def rewrite(self, node: Any, activation: Activation, inner: Optional[Dict[str, str]] = None) -> Any:
        """`inner` has the variables of the comprehensions and lambdas around the node."""
        inner = inner or {}
        if isinstance(node, list):
            return [self.rewrite(each, activation, inner) for each in node]
        if not isinstance(node, ast.AST):
            return node
        if node in activation.results:
            return clone(activation.results[node])
        root = (syntax.path_of(node) or [""])[0]
        if isinstance(node, ast.Name) and root in inner:
            return ast.Name(inner[root], node.ctx)
        found = self.named(node, activation) if root and root not in inner else None
        if found:
            return found
        if isinstance(node, (ast.Lambda, ast.FunctionDef, *COMPREHENSIONS)):
            inner = {**inner, **{name: self.shadow(name) for name in own_names(node)}}
        result = copy.copy(node)
        if isinstance(result, (ast.FunctionDef, ast.ExceptHandler)) and result.name:
            result.name = self.rewrite(ast.Name(result.name, ast.Store()), activation, inner).id
        for field, value in sorted(ast.iter_fields(result), key=lambda item: item[0] not in FIRST):
            is_type = field in ("annotation", "returns")
            setattr(result, field, None if is_type else self.rewrite(value, activation, inner))
        if isinstance(result, ast.arg):
            result.arg = inner[result.arg]
        return constant_row(result, self.names) or self.simplified(result)

    def shadow(self, name: str) -> str:
        return self.names.fresh(name) if name in self.names.taken else name

    def named(self, node: Any, activation: Activation) -> Any:
        """What a name or an attribute of an object means. None for an attribute that is read as it stands."""
        names = self.names
        key = names.key_of(node, activation)
        if key is None:
            return None
        is_of_module = isinstance(node, ast.Attribute) and inspect.ismodule(names.resolve(node.value, activation))
        if not isinstance(node.ctx, ast.Load):
            return None if is_of_module else ast.Name(names.variable(key), node.ctx)
        if key in names.meanings or key in names.spoiled:
            return clone(names.spoiled.get(key) or names.meanings[key])
        if key in names.variables:
            return load(names.variables[key])
        value = names.resolve(node, activation)
        found = names.of_object(value)
        if found or isinstance(node, ast.Name):
            return found or self.from_before(node.id, value, activation)
        owner = self.rewrite(node.value, activation)
        is_of_object = isinstance(owner, Held) and not is_of_module and not inspect.isclass(owner.value)
        if is_of_object and self.is_settled(owner, node.attr, value):
            return ast.Constant(value)
        return held(value, f"{owner.name}.{node.attr}", owner.is_on_line) if is_of_object else None

    def is_settled(self, owner: Held, name: str, value: Any) -> bool:
        """Whether the attribute is the same for every line of this port: the command that it is for, or a switch."""
        if type(value) is str:
            return value in self.names.words_taken
        constructor = function_behind(type(owner.value))
        definition = constructor and syntax.node_of(constructor.__code__)
        if not definition or not (value is None or type(value) is bool):
            return False
        tree = syntax.read(constructor.__code__.co_filename)[1]
        nodes = list(ast.walk(tree)) if tree else []
        stores = [each for each in nodes if getattr(each, "attr", "") == name and not is_load(each)]
        given = [each.value for each in definition.body if getattr(each, "targets", None) == stores]
        if len(given) != 1:
            return False
        parameter = getattr(given[0], "id", "")
        source = self.passed_to(owner.value, definition, parameter) if parameter else given[0]
        return isinstance(source, ast.Constant) and source.value is value

    def passed_to(self, thing: Any, constructor: Any, parameter: str) -> Any:
        """What a function on the stack has given for the parameter when it made the object."""
        for activation in [] if parameter in bindings_in(constructor) else self.names.running:
            for name, chains in bindings_in(activation.node).items():
                values = [each[-1].value for each in chains if is_plain_assignment(each[-1], name)]
                made = values[0] if len(values) == 1 else None
                is_it = made and self.names.resolve(load(name), activation) is thing
                if is_it and isinstance(made, ast.Call) and self.names.resolve(made.func, activation) is type(thing):
                    given = bind(constructor, made).get(parameter)
                    default = None if has_spread(made) else default_of(constructor, parameter)
                    return self.rewrite(given, activation) if given else default
        return None

    def from_before(self, name: str, value: Any, activation: Activation) -> Any:
        """A name that no step has assigned. Its value may have come from this very line, so the source is asked."""
        owner = self.names.owner_of(name, activation)
        if owner is None and value is MISSING:
            return unknown(name, f"`{name}`, which is not defined at the time of the parse")
        if issubclass(type(value), argparse.Namespace):
            return held(value, name)
        if owner is None and not comes_from_line(name, activation.source.tree, []):
            is_object = not standard_name(type(value)) and hasattr(type(value), "__dict__") and not callable(value)
            is_held = is_object and any(key[0] == id(value) for key in self.names.meanings)
            return held(value, name) if is_held else self.names.of_global(activation.namespace, name)
        if inspect.ismodule(value) or inspect.isroutine(value) or inspect.isclass(value):
            return self.names.of_global({name: value}, name)
        found = self.assigned_before(name, owner or activation, owner.node if owner else activation.source.tree)
        if found:
            return found
        return held(value, name) if value is not MISSING else unknown(name, f"`{name}`, whose value is not known")

    def assigned_before(self, name: str, activation: Activation, scope: Any) -> Any:
        line = activation.caller.line if activation.caller and scope is activation.node else None
        chains = [each for each in bindings_in(scope).get(name, []) if line is None or each[-1].lineno < line]
        is_parameter = isinstance(scope, syntax.FUNCTIONS) and name in syntax.parameters_of(scope)
        if is_parameter:
            return None if chains else self.passed_as(name, activation)
        if len(chains) != 1 or not is_plain_assignment(chains[0][-1], name) or not is_certain(chains[0], line):
            return None
        statement, key = chains[0][-1], self.names.key_of(load(name), activation)
        value = self.names.resolve(load(name), activation)
        if key is None or not (standard_name(type(value)) or value is None):
            return None  # An object of the tool's is kept as it is, so that its methods can be followed.
        self.names.spoiled[key] = unknown(name, f"`{name}`, which is defined by itself")
        rewritten = self.rewrite(statement.value, activation)
        variable = self.names.variable(key)
        self.earlier.append((assignment(variable, rewritten), statement, activation))
        return load(variable)

    def passed_as(self, name: str, activation: Activation) -> Any:
        """The constant that a function on the stack has been given for this parameter."""
        value = self.names.resolve(load(name), activation)
        given = bind(activation.node, activation.call).get(name) if activation.call else None
        if given and activation.outer:
            found = self.rewrite(given, activation.outer)
        else:
            is_open = activation.call and has_spread(activation.call)
            found = None if is_open else default_of(activation.node, name)
        return found if isinstance(found, ast.Constant) and found.value == value else None

    def simplified(self, node: Any) -> Any:
        """Spells each use of `sys.argv` by `argv`, which lacks the program's name, and of `vars(args)` by a field."""
        if isinstance(node, ast.AnnAssign):
            return ast.Assign([node.target], node.value, None) if node.value else ast.Pass()
        if isinstance(node, ast.Attribute) and is_named(node.value, "args") and node.attr == "__dict__":
            return load(FIELDS)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not) and is_negation(node.operand):
            return call(self.builtin("bool"), getattr(node.operand, "operand"))
        if isinstance(node, ast.JoinedStr):
            return ast.JoinedStr([part for each in node.values for part in parts_of(each)])
        if isinstance(node, ast.Subscript):
            return self.item(node)
        if isinstance(node, ast.Compare) and len(node.ops) == 1:
            return self.comparison(node)
        if not isinstance(node, ast.Call) or node.keywords:
            return node
        callee = self.names.object_of(node.func)
        if len(node.args) == 1 and callee is vars and is_named(node.args[0], "args"):
            return load(FIELDS)
        if len(node.args) == 1 and callee is len and is_named(node.args[0], WHOLE_LINE):
            return ast.BinOp(call(node.func, load("argv")), ast.Add(), ast.Constant(1))
        if syntax.path_of(node.func) == [FIELDS, "get"] and node.args:
            return call(self.builtin("getattr"), load("args"), *[*node.args, ast.Constant(None)][:2])
        return call(attribute(self.sys(), "exit"), *node.args) if type(callee).__name__ == "Quitter" else node

    def item(self, node: Any) -> Any:
        index = syntax.index_of(node)
        if is_named(node.value, FIELDS) and isinstance(index, ast.Constant) and str(index.value).isidentifier():
            return ast.Attribute(load("args"), index.value, node.ctx)
        start = getattr(index.lower if isinstance(index, ast.Slice) else index, "value", None)
        is_open = not isinstance(index, ast.Slice) or not (index.upper or index.step)
        if not is_named(node.value, WHOLE_LINE) or type(start) is not int or start < 1 or not is_open:
            return node
        text = f"argv[{start - 1}]" if not isinstance(index, ast.Slice) else f"argv[{start - 1}:]"
        return load("argv") if text == "argv[0:]" else getattr(ast.parse(text, mode="eval"), "body")

    def comparison(self, node: Any) -> Any:
        left, operator, right = node.left, node.ops[0], node.comparators[0]
        if isinstance(operator, (ast.In, ast.NotIn)) and is_named(right, WHOLE_LINE):
            return ast.Compare(left, node.ops, [load("argv")])
        if isinstance(operator, (ast.In, ast.NotIn)) and is_named(right, "args", FIELDS):
            test = call(self.builtin("hasattr"), load("args"), left)
            return test if isinstance(operator, ast.In) else ast.UnaryOp(ast.Not(), test)
        is_count = isinstance(left, ast.BinOp) and not hasattr(left, "lineno")
        if is_count and type(getattr(right, "value", None)) is int:
            return ast.Compare(left.left, node.ops, [ast.Constant(right.value - 1)])
        if isinstance(operator, (ast.Is, ast.IsNot)) and getattr(right, "value", MISSING) is None:
            if isinstance(left, ast.Constant) or (is_special(left) and not isinstance(left, Held)):
                is_none = isinstance(left, ast.Constant) and left.value is None
                return ast.Constant(is_none == isinstance(operator, ast.Is))
        return node

    def builtin(self, name: str) -> Any:
        return self.names.of_global({}, name)

    def sys(self) -> Any:
        return self.names.of_global({"sys": sys}, "sys")


def is_load(node: Any) -> bool:
    return isinstance(node.ctx, ast.Load)


def clone(node: Any) -> Any:
    """A deep copy, in which what is held stays the same object."""
    if isinstance(node, list):
        return [clone(each) for each in node]
    if not isinstance(node, ast.AST) or not node._fields:
        return node
    result = copy.copy(node)
    for field, value in ast.iter_fields(node):
        setattr(result, field, clone(value))
    return result


def parts_of(part: Any) -> List[Any]:
    """A text that has taken the place of a parameter in an f-string becomes a part of it."""
    is_plain = isinstance(part, ast.FormattedValue) and part.conversion == -1 and not part.format_spec
    if is_plain and isinstance(part.value, ast.JoinedStr):
        return part.value.values
    is_text = is_plain and isinstance(part.value, ast.Constant) and isinstance(part.value.value, str)
    return [part.value if is_text else part]


def own_names(scope: Any) -> List[str]:
    targets = [each.target for each in getattr(scope, "generators", [])]
    nodes = [node for each in targets or [scope] for node in ast.walk(each)]
    stored = [each.id for each in nodes if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)]
    return [*stored, *(each.arg for each in nodes if isinstance(each, ast.arg))]


def has_spread(node: ast.Call) -> bool:
    return any(isinstance(each, ast.Starred) for each in node.args) or any(not each.arg for each in node.keywords)


def placed_arguments(node: ast.Call) -> List[Any]:
    """The positional ones before the first `*items`."""
    return list(itertools.takewhile(lambda each: not isinstance(each, ast.Starred), node.args))


def bind(function: Any, node: ast.Call, has_receiver: Optional[bool] = None) -> Dict[str, Any]:
    """The expression that the call gives for each parameter."""
    names = [each.arg for each in [*function.args.posonlyargs, *function.args.args]]
    skips = names[:1] in (["self"], ["cls"]) if has_receiver is None else has_receiver
    given = placed_arguments(node)
    return {**dict(zip(names[skips:], given)), **{each.arg: each.value for each in node.keywords if each.arg}}


def comes_from_line(name: str, module: Any, seen: List[str]) -> bool:
    """Whether the module computes this global from `sys.argv`."""
    statements = [each for chain in bindings_in(module).get(name, []) for each in chain]
    parts = [getattr(each, "test", None) or getattr(each, "value", None) for each in statements]
    nodes = [node for part in parts if part for node in ast.walk(part)]
    others = {node.id for node in nodes if isinstance(node, ast.Name)} - {name, *seen}
    is_direct = any((syntax.path_of(node) or [""])[-1] == "argv" for node in nodes)
    return is_direct or any(comes_from_line(each, module, [*seen, name]) for each in others)
