"""Sorts the statements that are not followed into: a refusal, an assignment, output, or the tool's work."""

import ast
from typing import Any, List

from ..source import syntax
from . import exits
from ..source.callees import name_of_callee
from .conduct import PREPARING, Conduct, is_log, is_output, is_refusal, is_warning, may_exit, raises_itself, stream_of
from .course import Course
from .names import Activation, is_parser
from .step import Step


def conduct_of(node: Any, course: Course, activation: Activation) -> Conduct:
    """Without the calls that have been inlined, or that have led to the parse."""
    waiting, found = [node], Conduct.COMPUTES
    while waiting:
        each = waiting.pop()
        if each not in activation.results and not isinstance(each, syntax.SCOPES):
            waiting += ast.iter_child_nodes(each)
            if isinstance(each, ast.Call):
                found = max(found, course.judge.of_call(each, course.resolver(activation), 0))
    return found


def call_steps(node: Any, course: Course, activation: Activation) -> List[Step]:
    """For a statement that is one call."""
    resolve = course.resolver(activation)
    if is_refusal(node.value, resolve) or is_on_parser(node.value, course, activation):
        return refusal_steps(node, course, activation)
    if exits.is_chatter(node, course, activation):
        return []
    conduct = conduct_of(node, course, activation)
    if is_output(node.value, resolve) or (conduct is Conduct.PRINTS and not may_exit(node, resolve)):
        return output_steps(node, course, activation)
    name = name_of_callee(node.value)
    if conduct > Conduct.COMPUTES and PREPARING.search(name):
        step = course.step("assignment", course.rewrite(node, activation), node, activation)
        return [course.late(step)] if any(each.startswith("args.") for each in step.writes) else []
    return plain_steps(node, course, activation)


def is_on_parser(node: ast.Call, course: Course, activation: Activation) -> bool:
    if not isinstance(node.func, ast.Attribute) or node.func.attr not in ("error", "exit"):
        return False
    return is_parser(course.rewrite(node.func.value, activation))


def refusal_steps(node: Any, course: Course, activation: Activation) -> List[Step]:
    """`parser.error` counts under any condition, and `parser.exit` like any other exit."""
    step = course.step("refusal", course.rewrite(node, activation), node, activation)
    if name_of_callee(node.value) == "error":
        return [course.late(step)]
    keywords = {each.arg: each.value for each in node.value.keywords}
    status, message = [*node.value.args, None, None][:2]
    if exits.status_of(keywords.get("status", status), course, activation) != 0:
        return [course.late(step)] if course.is_decided_by_line else exits.leave_steps(node, course, activation)
    if not course.is_decided_by_line or course.work_place:
        return exits.leave_steps(node, course, activation)
    if not keywords.get("message", message):
        return exits.answer_steps(step, node, course, activation)
    step.kind = "answer"
    return [step]


def output_steps(node: Any, course: Course, activation: Activation) -> List[Step]:
    """It is kept only if an exit follows. A tool that prints something of its arguments in any case is at work."""
    step = course.step("output", course.rewrite(node, activation), node, activation)
    step.writes.add(f"the output at {step.citation.place}, under {step.citation.conditions}")
    resolve = course.resolver(activation)
    is_help = name_of_callee(node.value) in ("print_help", "print_usage")
    is_complaint = is_log(node.value, resolve) or is_warning(node.value, resolve)
    if not is_help and not is_complaint and stream_of(node.value, resolve) != "stderr":
        course.may_have_worked = True
        if course.work_place or (not course.conditions and not course.has_left and course.is_on_line(step)):
            course.begin_work(node, activation)
            return []
    if is_warning(node.value, resolve):
        step.obstacle = "Node would print the warning too late, after the exit"
    course.printed, course.outputs = [*course.printed, step], course.outputs + 1
    return [course.late(step)]


def plain_steps(node: Any, course: Course, activation: Activation) -> List[Step]:
    """For an assignment, a loop or any other statement that is ported whole or not at all."""
    if isinstance(node, (ast.Pass, ast.Global, ast.Nonlocal)) or (isinstance(node, ast.Assert) and not node.msg):
        return []
    course.printed = []
    conduct = conduct_of(node, course, activation)
    handlers = exits.handlers_that_refuse(node, course, activation)
    rewritten = exits.rewrite_whole(node, course, activation)
    if handlers:
        clauses = [exits.rewrite_whole(handler, course, home) for handler, home in handlers]
        rewritten = ast.Try([rewritten], clauses, [], [])
    step = course.step("local", rewritten, node, activation)
    if isinstance(step.node, ast.Assign) and exits.is_text(step.node.value):
        course.texts |= step.writes

    is_simple = isinstance(node, (ast.Assign, ast.AnnAssign, ast.AugAssign, ast.Delete))
    is_harmless = conduct <= Conduct.PRINTS or (conduct is Conduct.UNKNOWN and ends_itself(node, course, activation))
    if is_harmless and (handlers or may_refuse(node, course, activation)) and is_check(step, course, activation):
        step.kind = "refusal"
        return [course.late(step)]
    changes_result = any(name.startswith("args.") or name == "rest" for name in step.writes)
    # After `name = args.files.pop(0)` the result would lack a word that only the work has.
    is_binding = isinstance(step.node, ast.Assign) and isinstance(step.node.targets[0], ast.Name)
    if changes_result and is_binding and any(getattr(each, "attr", "") == "pop" for each in ast.walk(step.node)):
        conduct, changes_result = Conduct.WORKS, False
    if changes_result and (is_simple or conduct < Conduct.WORKS):
        step.kind = "assignment"
        return [] if course.work_place and not activation.is_main else [course.late(step)]
    if conduct is Conduct.COMPUTES and not course.work_place and not step.is_of_work:
        return [step]
    if conduct > Conduct.COMPUTES and not (is_simple and conduct is Conduct.UNKNOWN):
        course.begin_work(node, activation)
    course.spoil(step.writes, node, activation)
    return []


def ends_itself(node: Any, course: Course, activation: Activation) -> bool:
    """Whether it has a `parser.error`, or calls a function that is written to exit."""
    calls = [each for each in syntax.own_nodes(node) if isinstance(each, ast.Call)]
    resolve = course.resolver(activation)
    return any(is_refusal(each, resolve) or raises_itself(resolve(each.func), (SystemExit,)) for each in calls)


def may_refuse(node: Any, course: Course, activation: Activation) -> bool:
    inner = [node, *syntax.own_nodes(node)]
    returns = [each for each in inner if isinstance(each, ast.Return)]
    raises = any(isinstance(each, ast.Raise) for each in inner) or isinstance(node, ast.Assert)
    calls = [each for each in inner if isinstance(each, ast.Call) and each not in activation.results]
    resolve = course.resolver(activation)
    ends = any(may_exit(each, resolve) or raises_itself(resolve(each.func)) for each in calls)
    return raises or ends or any(exits.is_failing(each, course, activation) for each in returns)


def is_check(step: Step, course: Course, activation: Activation) -> bool:
    """Whether the arguments decide if the step ends the tool."""
    is_of_work = step.is_of_work or any(each.is_of_work for each in course.conditions)
    is_reported = activation.is_main or not course.work_place
    return is_reported and not is_of_work and (course.is_on_line(step) or course.is_decided_by_line)
