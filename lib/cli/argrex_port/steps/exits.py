"""Tells the ways apart in which a tool ends: it refuses the line, answers it at once, or goes off to its work."""

import ast
import enum
import inspect
import re
from typing import Any, List, Optional, Tuple

from ..source import syntax
from ..source.callees import function_behind, name_of_callee, resolver_in
from ..source.names import MISSING, standard_name
from ..source.scopes import statements_in
from .conduct import Conduct, classes_raised, is_log, stream_of
from .course import Course
from .names import Activation, is_named, unknown
from .step import Step, attribute, call

#: Stands for a status that is a text, which Python prints before it exits with 1.
MESSAGE = -1


def status_of(node: Any, course: Course, activation: Activation) -> Optional[int]:
    """What the process exits with if it is given this. None if only a run can tell."""
    if node is None or isinstance(node, ast.Constant):
        value = getattr(node, "value", None)
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return (-(status_of(node.operand, course, activation) or 0) % 256) or None
    elif isinstance(node, ast.Call) and hasattr(course.names.resolve(node.func, activation), "__supertype__"):
        return status_of(node.args[0], course, activation)
    elif is_text(node):
        return MESSAGE
    elif isinstance(node, ast.Call):
        return status_from_helper(node, course, activation)
    else:
        rewritten = course.rewrite(node, activation)
        if isinstance(rewritten, ast.Constant) or is_text(rewritten) or getattr(rewritten, "id", "") in course.texts:
            return status_of(rewritten, course, activation) if isinstance(rewritten, ast.Constant) else MESSAGE
        value = course.names.object_of(rewritten)
    if isinstance(value, enum.Enum) and not isinstance(value, int):
        return None
    return MESSAGE if isinstance(value, str) else int(value or 0) if value is None or isinstance(value, int) else None


def status_from_helper(node: ast.Call, course: Course, activation: Activation) -> Optional[int]:
    """For `return fail("…")`, where that function prints the message and always returns the same status."""
    resolve = course.resolver(activation)
    function = function_behind(resolve(node.func))
    definition = function and syntax.node_of(function.__code__)
    if not isinstance(definition, ast.FunctionDef) or any(statements_in(each) for each in definition.body):
        return None
    value = getattr(definition.body[-1], "value", None) if isinstance(definition.body[-1], ast.Return) else None
    status = value.value if isinstance(value, ast.Constant) else resolver_in(function, definition)(value)
    is_helper = isinstance(status, int) and course.judge.of(node, resolve) <= Conduct.PRINTS
    return int(status) or None if is_helper else None


def is_text(node: Any) -> bool:
    if isinstance(node, ast.BinOp):
        return is_text(node.left) or is_text(node.right)
    if isinstance(node, ast.Call):
        return name_of_callee(node) in ("format", "join", "str", "_", "format_usage", "format_help")
    return isinstance(node, ast.JoinedStr) or isinstance(getattr(node, "value", None), str)


def exit_call(node: Any, status: int, course: Course, activation: Activation) -> Any:
    """`sys.exit`, with the tool's own name for the status if that is a plain number."""
    is_named = syntax.path_of(node) and type(course.names.resolve(node, activation)) is int
    is_kept = status == MESSAGE or is_named or is_helper_call(node, course, activation)
    given = course.rewrite(node, activation) if is_kept else ast.Constant(status)
    return ast.Expr(call(attribute(course.rewriter.sys(), "exit"), given))


def is_helper_call(node: Any, course: Course, activation: Activation) -> bool:
    return isinstance(node, ast.Call) and status_from_helper(node, course, activation) is not None


def exit_steps(node: Any, status: Optional[int], original: Any, course: Course, activation: Activation) -> List[Step]:
    """For `sys.exit(node)`, or a `return` that comes to the same."""
    has_message = bool(course.printed) or status == MESSAGE or is_helper_call(node, course, activation)
    is_conditional = course.is_decided_by_line or (course.has_left and not course.conditions and has_message)
    if status is None or not is_conditional:
        return leave_steps(original, course, activation)
    step = course.step("refusal", exit_call(node, status, course, activation), original, activation)
    if status == 0:
        return answer_steps(step, original, course, activation)
    is_tested_late = bool(course.conditions) and course.conditions[-1].is_late
    # `show_table(); return 1` is a way to end the work.
    if course.work_place and not (activation.is_main and (has_message or is_tested_late)):
        return leave_steps(original, course, activation)
    if course.may_have_worked and not has_message and not course.work_place:
        step.obstacle, step.can_run = "the tool may have done some of its work by then", False
    return [course.late(step)]


def answer_steps(step: Step, original: Any, course: Course, activation: Activation) -> List[Step]:
    """An exit with 0 is ported after help, a version or a complaint. Whatever else a tool prints is its work."""
    step.kind = "answer"
    step.reads |= {name for each in course.printed for name in each.writes}
    is_asked = any(re.search(r"version|help|usage|\.V\b", each.text) for each in course.conditions)
    is_answer = any(is_asked or re.search(r"print_(help|usage)|stderr", each.citation.text) for each in course.printed)
    last = course.conditions[-1] if course.conditions else None
    is_for_version = last and re.fullmatch(r"[\w.]+(\.get\(|\[)?\W?(show_|print_)?version\W*", last.text)
    if last and is_for_version and course.outputs > last.outputs:  # It may be printed under a further condition.
        is_answer = True
    if is_answer and not course.work_place:
        return [step]
    if is_for_version and not course.is_before_parse:
        step.obstacle, step.can_run = "the tool prints its version in a way that cannot be followed", False
        return [step]
    if not course.is_before_parse:
        return leave_steps(original, course, activation)
    step.obstacle, step.can_run = "it is the tool's own work, which takes the place of the parse", False
    return [step]


def leave_steps(original: Any, course: Course, activation: Activation) -> List[Step]:
    """The tool goes no further on this path, so no later check applies."""
    if course.is_before_parse or (course.conditions and not course.is_decided_by_line):
        return []
    course.has_left |= bool(course.conditions)
    return [Step("leave", ast.Return(None), course.cite(original, activation))]


def handler_of(raised: type, course: Course, activation: Activation) -> Optional[Tuple[Any, Activation]]:
    """The `except` clause that catches it."""
    for each in activation.chain():
        for handler in reversed(each.handlers):
            names = getattr(handler.type, "elts", [handler.type])
            classes = [course.names.resolve(name, each) if name else BaseException for name in names]
            if any(inspect.isclass(base) and issubclass(raised, base) for base in classes):
                return handler, each
    return None


def handlers_that_refuse(node: Any, course: Course, activation: Activation) -> List[Tuple[Any, Activation]]:
    """Those that catch what the node, or a function that it calls, raises by name, and that then end the tool."""
    raised = classes_raised(node, course.resolver(activation))
    found = [handler_of(each, course, activation) for each in raised]
    unique = dict(each for each in found if each)
    return [(handler, home) for handler, home in unique.items() if is_failing(handler.body[-1], course, home)]


def is_failing(statement: Any, course: Course, activation: Activation) -> bool:
    value = getattr(statement, "value", None)
    if isinstance(statement, ast.Return):
        return activation.use == "status" and bool(status_of(value, course, activation))
    return isinstance(value, ast.Call) and name_of_callee(value) in ("exit", "error", "quit")


def is_only_its_text(raised: Any, handler: Any) -> bool:
    """Whether the handler can be given the exception's message in the place of the exception."""
    own = [base for base in raised.__mro__ if not standard_name(base)]
    if issubclass(raised, (KeyError, OSError)) or any({"__init__", "__str__"} & set(vars(base)) for base in own):
        return False
    pairs = [(node, each) for node in ast.walk(handler) for each in ast.iter_child_nodes(node)]
    return all(shows_as_text(holder) for holder, each in pairs if is_named(each, handler.name))


def shows_as_text(holder: Any) -> bool:
    if isinstance(holder, ast.FormattedValue):
        return holder.conversion in (-1, ord("s"))
    if isinstance(holder, ast.BinOp):
        return "%r" not in str(getattr(holder.left, "value", "%r"))
    is_call = isinstance(holder, ast.Call) and "!r" not in ast.dump(holder.func)
    return is_call and name_of_callee(holder) in ("str", "print", "format", "error", "exit", "critical", "debug")


def is_chatter(statement: Any, course: Course, activation: Activation) -> bool:
    """A line for the log that no user sees."""
    value = getattr(statement, "value", MISSING)
    if not isinstance(statement, ast.Expr) or not isinstance(value, ast.Call):
        return False
    resolve = course.resolver(activation)
    is_flush = name_of_callee(value) == "flush" and bool(stream_of(value, resolve))
    return is_flush or (is_log(value, resolve) and name_of_callee(value) == "debug")


def rewrite_whole(original: Any, course: Course, activation: Activation) -> Any:
    """For a loop or a handler that is one step. Each `return` in it becomes an exit, or the end of the steps."""
    for node in [original, *syntax.own_nodes(original)]:
        # The value of a `return` may read these.
        if isinstance(node, ast.For):
            course.rewrite(node.target, activation)
        elif isinstance(node, ast.ExceptHandler) and node.name:
            course.rewrite(ast.Name(node.name, ast.Store()), activation)
        elif isinstance(node, ast.Return):
            activation.results[node] = instead_of_return(node, course, activation)
        elif is_chatter(node, course, activation):
            activation.results[node] = ast.Pass()
    return course.rewrite(original, activation)


def instead_of_return(node: ast.Return, course: Course, activation: Activation) -> Any:
    if activation.use == "value":
        return ast.Expr(unknown("return", "a `return` within a loop or a `try`"))
    status = status_of(node.value, course, activation) if activation.use == "status" else None
    return exit_call(node.value, status, course, activation) if status else ast.Return(None)
