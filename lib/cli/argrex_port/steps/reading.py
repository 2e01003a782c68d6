"""Makes a step of a rewritten node: finds what it reads and writes, and what stands in the way of its translation."""

import ast
import inspect
from typing import Any, Optional

from ..code.passing import changed_arguments
from ..code.writes import CHANGERS
from ..source import syntax
from ..source.names import MISSING, standard_name
from .names import FIELDS, WHOLE_LINE, Held, Names, Unknown, is_named, unknown
from .step import Citation, Step, attribute, load


def make_step(kind: str, node: Any, citation: Citation, names: Names) -> Step:
    step = Step(kind, None, citation)
    step.node = Reader(step, names).visit(node)
    return step


class Reader(ast.NodeTransformer):
    def __init__(self, step: Step, names: Names) -> None:
        self.step, self.names = step, names

    def block(self, reason: str) -> None:
        self.step.obstacle = self.step.obstacle or f"it uses {reason}"

    def visit_Unknown(self, node: Unknown) -> Any:
        self.block(node.reason)
        self.step.can_run = False
        self.step.is_of_work |= node.is_of_work
        self.step.reads |= {"args.*"} if node.is_on_line else set()
        return load("unknown")

    def visit_Held(self, node: Held) -> Any:
        if node.value is not MISSING and (inspect.ismodule(node.value) or inspect.isclass(node.value)):
            name = node.name.split(".")[-1]
            return self.names.of_global({name: node.value}, name)
        reason = f"`{node.name}`, which is set before the parse"
        return self.visit_Unknown(unknown(node.name, reason, is_on_line=node.is_on_line))

    def visit_Name(self, node: ast.Name) -> Any:
        if node.id in ("args", FIELDS):
            self.block("the namespace as a whole")
            self.step.reads.add("args.*")
            return node if node.id == "args" else attribute(load("args"), "__dict__")
        if node.id == WHOLE_LINE:
            self.step.reads.add("argv")
            return self.visit_Unknown(unknown(node.id, "the program's name in `sys.argv`"))
        self.note_global(node)
        if node.id not in self.names.homes and node.id != "parser":
            (self.step.reads if isinstance(node.ctx, ast.Load) else self.step.writes).add(node.id)
        return node

    def visit_Attribute(self, node: ast.Attribute) -> Any:
        if not isinstance(node.ctx, ast.Load):
            self.note_change(node)
        if not is_named(node.value, "args"):
            self.note_global(node)
            return self.generic_visit(node)
        if isinstance(node.ctx, ast.Load):
            self.step.reads.add(f"args.{node.attr}")
        return node

    def visit_Subscript(self, node: ast.Subscript) -> Any:
        if not isinstance(node.ctx, ast.Load):
            self.note_change(node)
        return self.generic_visit(node)

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        self.step.reads.update(filter(None, [self.holder_of(node.target)]))
        self.note_change(node.target)  # A list is extended in place.
        return self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> Any:
        self.step.writes.add(node.name)
        return self.generic_visit(node)

    def visit_Call(self, node: ast.Call) -> Any:
        callee = self.names.object_of(node.func)
        is_by_name = any(callee is each for each in (getattr, hasattr, setattr, delattr))
        if is_by_name and len(node.args) > 1 and is_named(node.args[0], "args"):
            name = node.args[1].value if isinstance(node.args[1], ast.Constant) else "*"
            (self.step.reads if callee is getattr or callee is hasattr else self.step.writes).add(f"args.{name}")
            self.step.probes.add(f"args.{name}")
            node.args[1:] = map(self.visit, node.args[1:])
            return node
        if isinstance(node.func, ast.Attribute) and node.func.attr in CHANGERS:
            self.note_change(node.func.value)
        for each in changed_arguments(node, callee):
            self.note_change(each)
        if standard_name(callee) in ("os.getenv", "os.path.expandvars", "os.path.expanduser"):
            self.step.reads.add("global os.environ")
        return self.generic_visit(node)

    def note_global(self, node: Any) -> None:
        """A step may have changed it, as `os.environ["MODE"] = args.mode` does."""
        self.step.reads.update(filter(None, [self.global_of(node)]))

    def global_of(self, node: Any) -> Optional[str]:
        path = syntax.path_of(node) or [""]
        return f"global {'.'.join(path)}" if path[0] in self.names.homes else None

    def note_change(self, node: Any) -> None:
        self.step.changes.update(filter(None, [self.holder_of(node)]))
        self.step.writes |= self.step.changes

    def holder_of(self, node: Any) -> Optional[str]:
        """The field or the variable that `a.b[c]` is a part of."""
        while isinstance(node, (ast.Subscript, ast.Attribute, ast.Call)):
            path = syntax.path_of(node)
            if path and path[0] == "args":
                return f"args.{path[1]}"
            if self.global_of(node):
                return self.global_of(node)
            node = node.func if isinstance(node, ast.Call) else node.value
        if is_named(node, FIELDS, "args"):
            return "args.*"
        is_variable = isinstance(node, ast.Name) and node.id in (*self.names.variables.values(), "rest")
        return node.id if is_variable else self.global_of(node)
