"""Finds the syntax tree of a file or a function, and tells the tool's files from Python's and from ours."""

import ast
import functools
import os
import sys
import sysconfig
import tokenize
import types
from typing import Any, Dict, Iterator, List, Optional, Tuple

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
SCOPES = (*FUNCTIONS, ast.ClassDef)
LIBRARY = os.path.join(os.path.realpath(sysconfig.get_paths()["stdlib"]), "")
OURS = os.path.join(os.path.dirname(os.path.dirname(__file__)), "")


@functools.lru_cache(maxsize=None)
def read(path: str) -> Tuple[str, Optional[ast.Module]]:
    try:
        with tokenize.open(path) as file:
            text = file.read()
        return text, ast.parse(text)
    except (OSError, SyntaxError, ValueError):
        return "", None


@functools.lru_cache(maxsize=None)
def lines_of(path: str) -> List[bytes]:
    return read(path)[0].encode().splitlines(keepends=True)


def source_at(path: str, node: Any) -> str:
    """As `ast.get_source_segment`, which splits the whole file anew for each node."""
    lines = lines_of(path)[node.lineno - 1: node.end_lineno]
    end = sum(map(len, lines[:-1])) + node.end_col_offset
    return b"".join(lines)[node.col_offset: end].decode(errors="replace")


@functools.lru_cache(maxsize=None)
def is_standard_file(path: str) -> bool:
    real = os.path.realpath(path)
    return path.startswith("<frozen ") or (real.startswith(LIBRARY) and "-packages" not in real[len(LIBRARY):])


def is_plumbing(path: str) -> bool:
    """Whether the file only stands between the tool's code and a parser."""
    name = os.path.basename(path)
    return path.startswith((OURS, "<")) or name in ("argparse.py", "configargparse.py", "runpy.py")


def is_standard(module_name: Any) -> bool:
    """Whether the module is part of Python. Such code is known by its name, and is never translated."""
    if not isinstance(module_name, str) or module_name == "__main__" or module_name not in sys.modules:
        return False
    path = getattr(sys.modules[module_name], "__file__", None)
    return is_standard_file(path) if path else not hasattr(sys.modules[module_name], "__path__")


@functools.lru_cache(maxsize=None)
def functions_by_line(path: str) -> Dict[int, List[Any]]:
    found: Dict[int, List[Any]] = {}
    tree = read(path)[1]
    for node in ast.walk(tree) if tree else []:
        if isinstance(node, FUNCTIONS):
            first = min(each.lineno for each in [node, *getattr(node, "decorator_list", [])])
            found.setdefault(first, []).append(node)
    return found


def node_of(code: types.CodeType) -> Any:
    """The definition that this code was compiled from, or None if that is not certain."""
    on_line = functions_by_line(code.co_filename).get(code.co_firstlineno, [])
    nodes = [node for node in on_line if getattr(node, "name", "<lambda>") == code.co_name]
    if len(nodes) == 1:
        return nodes[0]
    for likeness in words_of, lambda each: each.co_code:
        if len({ast.dump(node) for node in nodes}) > 1:
            nodes = [node for node in nodes if likeness(compile_lambda(node, code)) == likeness(code)]
    return nodes[0] if nodes and len({ast.dump(node) for node in nodes}) == 1 else None


def compile_lambda(node: Any, like: types.CodeType) -> types.CodeType:
    """Compiles one of several lambdas on a line, among the same free variables as the code that is looked for."""
    outer: Any = ast.parse(f"lambda {', '.join(like.co_freevars)}: 0", mode="eval")
    outer.body.body = node
    return inner_codes(inner_codes(compile(outer, "", "eval"))[0])[-1]


def inner_codes(code: types.CodeType) -> List[types.CodeType]:
    return [each for each in code.co_consts if isinstance(each, types.CodeType)]


def words_of(code: types.CodeType) -> Any:
    constants = [repr(each) for each in code.co_consts if isinstance(each, (int, float)) or is_text(each)]
    return code.co_names, code.co_varnames, constants, [words_of(each) for each in inner_codes(code)]


def is_text(constant: Any) -> bool:
    """An inner function's qualified name is a constant too, before Python 3.11."""
    return isinstance(constant, str) and not constant.endswith(">")


def index_of(node: ast.Subscript) -> Any:
    """Python 3.8 has a node around it."""
    return getattr(node.slice, "value") if type(node.slice).__name__ == "Index" else node.slice


def path_of(node: Any) -> Optional[List[str]]:
    """The words of a name such as `os.path.join`."""
    if isinstance(node, ast.Name):
        return [node.id]
    owner = path_of(node.value) if isinstance(node, ast.Attribute) else None
    return owner and [*owner, node.attr]


def own_nodes(scope: Any) -> Iterator[Any]:
    """The nodes of a scope, without those inside the functions and classes that it defines."""
    for child in ast.iter_child_nodes(scope):
        yield child
        if not isinstance(child, SCOPES):
            yield from own_nodes(child)


def parameters_of(node: Any) -> List[str]:
    return [each.arg for each in [*node.args.posonlyargs, *node.args.args, *node.args.kwonlyargs]]
