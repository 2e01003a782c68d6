"""Finds the tool's own source: the frames that lead to a call, their syntax trees, and the files around them."""

import ast
import functools
import inspect
import os
import sys
from types import FrameType
from typing import Any, Dict, Iterator, List, NamedTuple, Optional, Tuple

from .citations import from_root
from .syntax import FUNCTIONS, is_plumbing, read, source_at as text_at

LONGEST_QUOTE = 100


class Source:
    """One file. If it cannot be read, it has no statements."""

    def __init__(self, path: str, text: str, tree: ast.Module, parents: Dict[ast.AST, ast.AST]) -> None:
        self.path, self.text, self.tree, self.parents = path, text, tree, parents

    def above(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self.parents:
            node = self.parents[node]
            yield node

    def scope_of(self, node: ast.AST) -> Any:
        return next((each for each in self.above(node) if isinstance(each, FUNCTIONS)), self.tree)

    def method_calls(self, *names: str) -> List[Any]:
        calls: List[Any] = [node for node in self.parents if isinstance(node, ast.Call)]
        found = [call for call in calls if isinstance(call.func, ast.Attribute) and call.func.attr in names]
        return sorted(found, key=lambda call: call.lineno)

    def on_one_line(self, node: ast.AST) -> str:
        lines = [line for line in text_at(self.path, node).splitlines() if not line.lstrip().startswith("#")]
        return " ".join(" ".join(lines).split())

    def quote(self, node: ast.AST) -> str:
        text = self.on_one_line(node)
        return text if len(text) <= LONGEST_QUOTE else f"{text[: LONGEST_QUOTE - 3]}..."

    def place(self, node: Any) -> str:
        return f"{from_root(self.path)}:{node.lineno}"


@functools.lru_cache(maxsize=None)
def source_at(path: str) -> Source:
    text, found = read(path)
    tree = found or ast.parse("")
    return Source(path, text, tree, {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)})


class Caller(NamedTuple):
    """A frame of the tool's, at the line where it was."""

    frame: FrameType
    line: int

    @property
    def source(self) -> Source:
        return source_at(self.frame.f_code.co_filename)

    @property
    def place(self) -> str:
        return f"{from_root(self.frame.f_code.co_filename)}:{self.line}"

    def is_at(self, node: Any) -> bool:
        return bool(node.lineno <= self.line <= node.end_lineno)

    def calls(self) -> List[ast.Call]:
        """Those on its line, the outermost first."""
        return [node for node in self.source.parents if isinstance(node, ast.Call) and self.is_at(node)]

    def scope(self) -> Any:
        calls = self.calls()
        return self.source.scope_of(calls[0]) if calls else None

    def so_far(self) -> List[Any]:
        """The statements of its function, up to its line."""
        scope = self.scope()
        statements = [node for node in ast.walk(scope) if isinstance(node, ast.stmt)] if scope else []
        own = [node for node in statements if node is not scope and self.source.scope_of(node) is scope]
        return sorted((node for node in own if node.lineno <= self.line), key=lambda node: node.lineno)

    def value_of(self, node: ast.AST) -> Any:
        """What a name, or a field of one, holds now. No code of the tool's runs for it."""
        if isinstance(node, ast.Name):
            return self.frame.f_locals.get(node.id, self.frame.f_globals.get(node.id))
        if isinstance(node, ast.Attribute):
            return inspect.getattr_static(self.value_of(node.value), node.attr, None)
        return None


def frames() -> Iterator[FrameType]:
    frame: Optional[FrameType] = sys._getframe(1)
    while frame:
        yield frame
        frame = frame.f_back


def callers() -> List[Caller]:
    """The innermost comes first."""
    return [Caller(frame, frame.f_lineno) for frame in frames() if not is_plumbing(frame.f_code.co_filename)]


def loaded_files(stack: List[Caller]) -> List[str]:
    """The files on the stack, and what has been imported from their packages or from beside the script."""
    paths = [caller.frame.f_code.co_filename for caller in stack]
    folders = tuple(package_folders(stack))
    scripts = [path for path, caller in zip(paths, stack) if not caller.frame.f_globals.get("__spec__")]
    beside = [os.path.dirname(os.path.realpath(path)) for path in scripts]
    for name, path in modules():
        top = name.partition(".")[0]
        is_beside = any(path.startswith(os.path.join(folder, top)) for folder in beside)
        if path.endswith(".py") and not is_plumbing(path) and (is_beside or path.startswith(folders)):
            paths.append(path)
    return list({os.path.realpath(path): path for path in reversed(paths)}.values())[::-1]


def package_files(stack: List[Caller]) -> List[str]:
    """Every file of the packages on the stack, imported or not, but for their tests."""
    found = []
    for root in package_folders(stack):
        for folder, below, names in os.walk(root):
            below[:] = sorted(name for name in below if name.isidentifier() and not name.startswith("test"))
            found += [os.path.join(folder, name) for name in sorted(names) if name.endswith(".py")]
    return found


def package_folders(stack: List[Caller]) -> List[str]:
    names = {str(caller.frame.f_globals.get("__package__") or "").partition(".")[0] for caller in stack}
    packages = [(name, path) for name, path in modules() if name in names and path.endswith("__init__.py")]
    return [os.path.join(os.path.dirname(path), "") for _, path in packages]


def modules() -> Iterator[Tuple[str, str]]:
    for name, module in list(sys.modules.items()):
        path = inspect.getattr_static(module, "__file__", None)  # A lazy module stays as it is.
        if isinstance(path, str):
            yield name, path


def sources_with(word: str, paths: List[str]) -> Iterator[Source]:
    """Parsing a large package whole would take seconds."""
    for path in paths:
        try:
            with open(path, "rb") as file:
                has_word = word.encode() in file.read()
        except OSError:
            continue
        if has_word:
            yield source_at(path)
