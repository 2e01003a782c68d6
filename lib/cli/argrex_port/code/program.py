"""Exports the tool's functions, with all that they refer to, for Node to translate."""

import argparse
import ast
import enum
import functools
import inspect
import pathlib
import re
from typing import Any, Dict, List, Optional, Set, Tuple

from ..base.effects import Guard
from ..base.values import LARGEST_SAFE, keep_fields, plain
from ..source import syntax
from ..source.citations import place_of, source_of
from ..source.made import home_of_global, is_made, tree_of
from ..source.names import MISSING, follow, imported_by, live_name, lookup, standard_name
from ..source.scopes import bindings_in, module_scope
from ..trace.bindings import cause_of_bound, function_for_attribute, function_for_global
from ..trace.context import Context
from .classes import has_methods, initializer_of, is_named_tuple
from .constancy import doubt_about_attribute, doubt_about_cell, doubt_about_global, home_of_class
from .tree import export

Json = Dict[str, Any]
#: Code that lies deeper below a type function, or is longer, is the tool's own work.
MOST_CALLS = 5
MOST_NODES = 1500
MOST_ITEMS = 1000
CONTAINERS: Dict[type, str] = {list: "list", tuple: "tuple", set: "set", frozenset: "set"}
BLANK = argparse.Action([], "")
SPELLING = r"0[xob][\da-fA-F]+(_[\da-fA-F]+)*|[1-9]\d*(_\d+)+"
GETTEXT = ("_", "__", "gettext", "ugettext", "lazy_gettext")


def opaque(thing: Any, text: str = "") -> Json:
    return {"kind": "opaque", "text": text or f"an object of the class {type(thing).__name__}"}


class Program:
    def __init__(self, root: Any, context: Context) -> None:
        #: The parser that the port exports.
        self.root = root
        self.context = context
        self.codes: List[Json] = []
        self.numbers: Dict[int, int] = {}
        self.depths: Dict[int, int] = {}
        #: Keeps alive what `numbers` knows by its address.
        self.kept: List[Any] = []
        #: The globals that depend on the machine: where each is, its name, and the function that computes it.
        self.computed: List[Tuple[Dict[str, Any], str, Any]] = []

    def export(self, thing: Any, depth: int = 0) -> Json:
        if depth > 3 * MOST_CALLS:
            return opaque(thing, "a value that is nested too deeply")
        if thing is self.root:
            return {**opaque(thing, "the parser"), "standard": "root"}
        try:
            return self.data(thing, depth) or self.callable(thing, depth) or opaque(thing)
        except Exception:  # A proxy or a lazy object may raise at any look.
            return opaque(thing)

    def data(self, thing: Any, depth: int) -> Optional[Json]:
        kind, cause_of = type(thing), self.context.private.cause_of
        if kind in (str, int) or isinstance(thing, pathlib.PurePosixPath):
            cause = cause_of(str(thing))
            if cause:
                return opaque(thing, f"{cause} on this machine")
        if thing is None or kind in (bool, int, float, str, bytes):
            return constant(thing)
        if isinstance(thing, enum.Enum):
            is_flag = kind.__module__ == "re"
            return constant(thing.value) if is_flag else self.member(thing, depth)
        if isinstance(thing, pathlib.PurePosixPath):
            return {"kind": "path", "value": str(thing)}
        if isinstance(thing, re.Pattern) and isinstance(thing.pattern, str) and not cause_of(thing.pattern):
            return {"kind": "regex", "source": thing.pattern, "flags": int(thing.flags)}
        if kind is range:
            return {"kind": "range", "bounds": [constant(each) for each in (thing.start, thing.stop, thing.step)]}
        if kind.__name__ == "version_info":
            return {"kind": "tuple", "items": [constant(each) for each in thing]}
        if kind in CONTAINERS and len(thing) <= MOST_ITEMS:
            return {"kind": CONTAINERS[kind], "items": [self.export(each, depth + 2) for each in thing]}
        if kind.__name__ in ("dict", "mappingproxy", "OrderedDict") and len(thing) <= MOST_ITEMS:
            entries = [[self.export(each, depth + 2) for each in pair] for pair in thing.items()]
            return {"kind": "dict", "entries": entries}
        return None

    def member(self, member: enum.Enum, depth: int) -> Json:
        return {
            "kind": "member",
            "owner": type(member).__name__,
            "name": member.name,
            "value": self.export(member.value, depth + 2),
            "written": self.export(plain(member, id), depth + 2),
        }

    def callable(self, thing: Any, depth: int) -> Optional[Json]:
        name = standard_name(thing)
        if inspect.isclass(thing) and issubclass(thing, BaseException):
            return exception(thing)
        owner = getattr(thing, "__self__", None) if inspect.isroutine(thing) else None
        if name and not inspect.ismodule(owner) and not inspect.isclass(owner) and owner is not None:
            receiver = self.data(owner, depth + 1)
            if receiver:
                return {"kind": "bound", "receiver": receiver, "name": thing.__name__.replace("prefixmatch", "match")}
        if name:
            return {"kind": "known", "name": name}
        if isinstance(thing, enum.EnumMeta):
            return self.enum(thing, depth)
        if type(thing) is functools.partial:
            return {
                "kind": "partial",
                "callee": self.export(thing.func, depth + 1),
                "args": [self.export(each, depth + 1) for each in thing.args],
                "keywords": {name: self.export(each, depth + 1) for name, each in thing.keywords.items()},
            }
        if type(thing).__name__ == "_lru_cache_wrapper":
            return self.export(thing.__wrapped__, depth)
        if inspect.isfunction(thing):
            return self.function(thing, depth)
        if inspect.ismethod(thing) and inspect.isfunction(thing.__func__):
            method = self.method(thing.__self__, thing.__func__, depth)
            is_of_class = inspect.isclass(thing.__self__)
            return {**method, "contents": self.export(thing.__self__, depth + 3)} if is_of_class else method
        if inspect.isclass(thing):
            return self.class_of(thing, depth)
        call = inspect.getattr_static(type(thing), "__call__", None)
        is_own = inspect.isfunction(call) and not standard_name(call)
        return self.method(thing, call, depth) if is_own else None

    def class_of(self, thing: Any, depth: int) -> Json:
        described = {"kind": "class", "code": self.number_of(thing), "name": thing.__name__}
        initializer = initializer_of(thing)
        if not initializer:
            return described
        if is_named_tuple(thing):
            keep_fields(thing)
        maker = self.method(thing, initializer, depth)
        # What stands for a field in the class of a NamedTuple, or for a slot, is no value.
        for name, member in vars(thing).items():
            if inspect.ismemberdescriptor(member) or (is_named_tuple(thing) and name in thing._fields):
                maker["fields"].pop(name, None)
        return {**described, "maker": maker, "hasMethods": has_methods(thing)}

    def enum(self, thing: Any, depth: int) -> Optional[Json]:
        if thing._missing_.__module__ != "enum" or issubclass(thing, enum.Flag) or type(thing) is not enum.EnumMeta:
            return None
        members = [[name, self.member(member, depth)] for name, member in getattr(thing, "__members__").items()]
        return {"kind": "enum", "name": thing.__name__, "members": members}

    def function(self, function: Any, depth: int) -> Json:
        code = function.__code__
        names = code.co_varnames[: code.co_argcount]
        defaults = dict(zip(reversed(names), reversed(function.__defaults__ or ())), **(function.__kwdefaults__ or {}))
        cells = {name: contents_of(cell) for name, cell in zip(code.co_freevars, function.__closure__ or ())}
        cells.pop("__class__", None)
        return {
            "kind": "function",
            "code": self.code(function, depth),
            "name": function.__name__,
            "cells": {name: self.bound(value, depth, function, name) for name, value in cells.items()},
            "defaults": {name: self.bound(value, depth, function, name) for name, value in defaults.items()},
        }

    def bound(self, value: Any, depth: int, function: Any, name: str, owner: Any = None) -> Json:
        """A variable that is unset here leaves no mark on the value, so the source is asked."""
        is_data = not callable(value) and not (isinstance(owner, argparse.Action) and hasattr(BLANK, name))
        is_traceable = is_data and depth < 3 * MOST_CALLS and inspect.isfunction(function)
        cause = is_traceable and cause_of_bound(self.context.memo, function, name, owner)
        doubt = is_traceable and self.doubt_about_bound(function, name, owner)
        cause = cause or (doubt and f"`{name}`, {doubt}")
        return opaque(value, cause) if cause else self.export(value, depth + 3)

    def doubt_about_bound(self, function: Any, name: str, owner: Any) -> Optional[str]:
        if owner is None:
            return doubt_about_cell(function, name) if name in function.__code__.co_freevars else None
        if inspect.isclass(owner):
            return doubt_about_attribute(self.context, owner, name)
        is_own = name in getattr(owner, "__dict__", ())
        return None if is_own else doubt_about_attribute(self.context, type(owner), name)

    def method(self, owner: Any, function: Any, depth: int) -> Json:
        """A method with its object, of which only the attributes that it and the methods that it calls mention."""
        method: Json = {"kind": "method", "fields": {}, "methods": {}, "callee": self.function(function, depth)}
        owners = owner.__mro__ if inspect.isclass(owner) else type(owner).__mro__
        method["owner"] = owners[0].__name__
        waiting = [function]
        for each in waiting:
            for name in sorted(attributes_of_self(each)):
                found = inspect.getattr_static(owner, name, MISSING)
                is_own = name in getattr(owner, "__dict__", ()) and not inspect.isclass(owner)
                if name == "super":
                    name, found = f"super {self.code(each, depth)}", next_method(owners, each)
                if isinstance(found, classmethod):
                    found = found.__func__
                if name in method["methods"] or found is MISSING:
                    continue
                if (inspect.isfunction(found) and not is_own) or name.startswith("super "):
                    method["methods"][name] = self.export(found, depth + 1)
                    waiting += [found] if inspect.isfunction(found) and not standard_name(found) else []
                elif isinstance(found, staticmethod) or inspect.ismemberdescriptor(found):
                    method["fields"][name] = self.export(getattr(owner, name, MISSING), depth + 3)
                else:
                    method["fields"][name] = self.bound(found, depth, function, name, owner)
        base = next((each for each in (*CONTAINERS, dict) if isinstance(owner, each)), None)
        own = {name for each in owners if not standard_name(each) for name in vars(each)}
        if base and function.__name__ == "__contains__" and own.isdisjoint(["__iter__", "__len__", "__getitem__"]):
            method["contents"] = self.export(base(owner), depth + 3)
        order = [*getattr(owner, "__dict__", ()), *method["fields"]]
        method["fields"] = dict(sorted(method["fields"].items(), key=lambda item: order.index(item[0])))
        return method

    def number_of(self, holder: Any) -> int:
        key = getattr(holder, "__code__", holder)
        if id(key) not in self.numbers:
            self.kept.append(key)
            self.numbers[id(key)] = len(self.codes)
            place, source = ("", "") if is_made(holder) else (place_of(holder), source_of(holder))
            self.codes.append({"place": place, "source": source, "returns": returns_of(holder)})
        return self.numbers[id(key)]

    def traceable(self) -> Dict[int, Any]:
        """The code of each function that has been exported with its tree, by its number."""
        return {number: each for number, each in enumerate(self.kept) if "tree" in self.codes[number]}

    def code(self, function: Any, depth: int) -> int:
        number = self.number_of(function)
        if depth >= self.depths.get(number, 3 * MOST_CALLS):
            return number
        self.depths[number] = depth
        node = tree_of(function)
        code = self.codes[number]
        spelled = functools.partial(spelled_constant, "" if is_made(function) else function.__code__.co_filename)
        if node is None:
            code["obstacle"] = "its source cannot be found"
        elif sum(1 for _ in ast.walk(node)) > MOST_NODES and not is_made(function):
            code["obstacle"] = "it is too long"
        else:
            code.update(
                tree=export(node, spelled, lambda each: translated_text(each, function, self.context.guard)),
                names=self.names(function, node, depth),
                summary=(inspect.getdoc(function) or "").split("\n\n")[0] if function.__doc__ else "",
                outer=outer_of(function.__code__, node),
            )
        return number

    def names(self, function: Any, node: Any, depth: int) -> Json:
        """What each global name stands for, and each dotted one such as `os.path.join`."""
        imports: Dict[str, Any] = {}
        for each in ast.walk(node):
            if isinstance(each, (ast.Import, ast.ImportFrom)):
                imports.update(imported_by(each, function.__globals__))
        code, names = function.__code__, {}
        body = node.body if isinstance(node.body, list) else [node.body]
        for root, *words in filter(None, (syntax.path_of(each) for part in body for each in ast.walk(part))):
            namespace, name = home_of_global(function, root)
            if root in imports:
                module, taken = imports[root]
                path = [taken, *words] if taken else words
                owner, thing, count = follow(module or MISSING, path)
                if module is None or count < len(path) - len(words):
                    names[root] = {"kind": "known", "name": spelled_in(node, root)}
                    continue
                word, count = path[count - 1] if count else root, count - (len(path) - len(words))
            elif root in (*code.co_varnames, *code.co_cellvars, *code.co_freevars) and root not in code.co_names:
                continue
            else:
                owner, thing, count = follow(lookup(name, namespace), words)
                word = [name, *words][count]
            key = ".".join([root, *words[:count]])
            if key not in names and thing is not MISSING:
                names[key] = self.named(owner, word, thing, namespace, depth)
        return names

    def named(self, owner: Any, word: str, thing: Any, namespace: Dict[str, Any], depth: int) -> Json:
        if live_name(owner, word, thing):
            return {"kind": "known", "name": live_name(owner, word, thing)}
        is_own = not (inspect.ismodule(thing) or standard_name(thing) or standard_name(owner))
        unsteady = is_own and self.unsteady(owner, word, thing, namespace, depth)
        if unsteady:
            return unsteady
        exported = self.export(thing, depth + 3)
        if exported["kind"] == "opaque" and standard_name(type(thing)) and thing is not self.root:
            exported["standard"] = standard_name(type(thing))
        if exported["kind"] == "int" and owner is None:
            scope = module_scope(namespace)
            definitions = [getattr(chain[-1], "value", None) for chain in bindings_in(scope.node).get(word, [])]
            if len(definitions) == 1 and isinstance(definitions[0], ast.Constant) and definitions[0].value == thing:
                exported = spelled_constant(scope.path, definitions[0])
        # In a function that slices.py has made, a name in lower case was a variable of the tool's.
        is_named = not standard_name(owner) and ("__name__" in namespace or word.isupper())
        return {**exported, "label": word} if is_named or thing is argparse.SUPPRESS else exported

    def unsteady(self, owner: Any, word: str, thing: Any, namespace: Dict[str, Any], depth: int) -> Optional[Json]:
        """What stands for a global or an attribute of a class, if the value that it has now does not."""
        context, found = self.context, None
        is_written_out = inspect.isfunction(thing) or self.export(thing, depth + 3)["kind"] != "opaque"
        if isinstance(owner, enum.EnumMeta):
            return None
        if inspect.isclass(owner):
            doubt = is_written_out and doubt_about_attribute(context, owner, word)
            if not doubt and not callable(thing):
                found = function_for_attribute(context.memo, owner, word, home_of_class(owner))
        else:
            home = namespace if owner is None else vars(owner)
            doubt = is_written_out and doubt_about_global(context, home, word)
            if not doubt and not callable(thing):
                found = function_for_global(context.memo, home, word)
            if callable(found):
                self.computed.append((home, word, found))
        if doubt or isinstance(found, str):
            return opaque(thing, f"`{word}`, {doubt}" if doubt else str(found))
        return {"kind": "computed", "callee": self.function(found, depth + 1)} if found else None


def spelled_in(node: Any, name: str) -> str:
    """The whole name of what a function imports under this one."""
    for each in ast.walk(node):
        for alias in each.names if isinstance(each, (ast.Import, ast.ImportFrom)) else []:
            if isinstance(each, ast.ImportFrom) and (alias.asname or alias.name) == name:
                return f"{'.' * each.level}{each.module or ''}.{alias.name}"
            if alias.asname == name:
                return str(alias.name)
    return name


def constant(value: Any) -> Json:
    if value is None:
        return {"kind": "none"}
    if type(value) is int and abs(value) > LARGEST_SAFE:
        return {"kind": "bigint", "value": str(value)}
    if type(value) is float:
        return {"kind": "float", "value": str(value).replace("inf", "Infinity").replace("nan", "NaN")}
    if type(value) is bytes and value.isascii():
        return {"kind": "bytes", "value": value.decode()}
    if type(value) in (bool, int, str):
        return {"kind": type(value).__name__, "value": value}
    return opaque(value)


def spelled_constant(path: str, node: Any) -> Json:
    """An int keeps the form that it has in this file, such as `0xFF`, where JavaScript has that form too."""
    value = constant(node.value)
    is_located = path and value["kind"] == "int" and getattr(node, "end_lineno", None)
    source = syntax.source_at(path, node) if is_located else ""
    return {**value, "spelling": source} if re.fullmatch(SPELLING, source) else value


def exception(thing: Any) -> Json:
    ancestors = [standard_name(each) or each.__name__ for each in thing.__mro__[:-1]]
    own = [each for each in thing.__mro__ if not standard_name(each)]
    is_plain = not any(inspect.isroutine(member) for each in own for member in vars(each).values())
    return {"kind": "exception", "ancestors": ancestors, "isPlain": is_plain}


def contents_of(cell: Any) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return MISSING


def attributes_of_self(function: Any) -> Set[str]:
    node = tree_of(function)
    first = syntax.parameters_of(node)[:1] if node else []
    paths = [syntax.path_of(each) or [] for each in ast.walk(node)] if first else []
    return {path[-1] for path in paths if path == ["super"] or (len(path) == 2 and path[0] == first[0])}


def next_method(owners: Any, function: Any) -> Any:
    """What `super()` finds under the name of the method that calls it."""
    name = function.__name__
    found = [vars(each)[name] for each in owners if name in vars(each)]
    return found[found.index(function) + 1] if function in found[:-1] else MISSING


def outer_of(code: Any, node: Any) -> Optional[Json]:
    """The function that makes a closure, which gives its name and the order of its parameters to the port's factory."""
    if not code.co_freevars:
        return None
    all_nodes = [each for nodes in syntax.functions_by_line(code.co_filename).values() for each in nodes]
    for outer in all_nodes:
        if isinstance(outer, ast.FunctionDef) and any(each is node for each in syntax.own_nodes(outer)):
            returns = any(isinstance(each, ast.Return) for each in syntax.own_nodes(outer))
            return {"name": outer.name, "parameters": syntax.parameters_of(outer)} if returns else None
    return None


def returns_of(holder: Any) -> str:
    node = tree_of(holder) if inspect.isfunction(holder) else None
    if not getattr(node, "returns", None):
        return ""
    return syntax.source_at(holder.__code__.co_filename, node.returns).strip("'\"")


def translated_text(node: Any, function: Any, guard: Guard) -> Any:
    """`_('text')` becomes its text, in the language that the help has too."""
    if not isinstance(node, ast.Call) or len(node.args) != 1 or node.keywords:
        return node
    root, *words = syntax.path_of(node.func) or [""]
    if [root, *words][-1] not in GETTEXT or not isinstance(node.args[0], ast.Constant):
        return node
    _, callee, count = follow(lookup(root, function.__globals__), words)
    try:
        with guard.raised():
            return ast.Constant(str(callee(node.args[0].value))) if count == len(words) else node
    except BaseException:
        return node
