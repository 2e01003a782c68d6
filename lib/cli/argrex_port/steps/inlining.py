"""Decides which of the tool's calls are followed, and passes their arguments and results."""

import argparse
import ast
import inspect
from typing import Any, Dict, List, NamedTuple, Optional, Tuple

from ..code.program import contents_of
from ..run.parses import METHODS
from ..source import syntax
from ..source.callees import function_behind, name_of_callee
from ..source.names import MISSING
from ..source.places import Source, source_at
from ..source.scopes import bindings_in, default_of, statements_in
from .conduct import Conduct, may_exit, raises_itself
from .course import Course
from .exits import handlers_that_refuse, is_failing, is_helper_call, is_text
from .names import FIELDS, Activation, Held, held, is_named, is_parser, is_special, locals_of, unknown
from .pruning import without_returns
from .reading import make_step
from .rewriting import bind, has_spread, placed_arguments
from .step import Step, always_ends, assignment, every_step, load

MOST_CALLS = 5
#: The methods by which a tool prepares a second parse.
REDEFINING = ("set_defaults", "add_argument", *METHODS)


class Callee(NamedTuple):
    node: Any
    source: Source
    namespace: Dict[str, Any]
    #: The function itself, or else the activation that defines it.
    function: Any
    parent: Optional[Activation]
    #: What stands for the object of a method.
    receiver: Any


def callee_of(node: ast.Call, course: Course, activation: Activation) -> Optional[Callee]:
    """The tool's function that the call runs, if its source is known."""
    names = course.names
    key = names.key_of(node.func, activation)
    if key in names.functions:
        definition, home = names.functions[key]
        return Callee(definition, home.source, home.namespace, None, home, None)
    thing = names.resolve(node.func, activation)
    function: Any = None if inspect.isclass(thing) else function_behind(thing)
    definition = function and syntax.node_of(function.__code__)
    if not isinstance(definition, ast.FunctionDef) or inspect.isgeneratorfunction(function):
        return None
    receiver = held(thing.__self__, "self") if inspect.ismethod(thing) else None
    owner = names.resolve(node.func.value, activation) if isinstance(node.func, ast.Attribute) else MISSING
    is_of_class = owner is not MISSING and inspect.getattr_static(type(owner), name_of_callee(node), None) is thing
    if isinstance(thing, classmethod) or (is_of_class and not isinstance(thing, staticmethod)):
        receiver = names.of_object(owner) or held(owner, "self")
    return Callee(definition, source_at(function.__code__.co_filename), function.__globals__, function, None, receiver)


def given_to(node: ast.Call, course: Course, activation: Activation) -> List[Any]:
    """Without what is spread, whose parameters are not known."""
    named = [keyword.value for keyword in node.keywords if keyword.arg]
    return [course.rewrite(each, activation) for each in [*placed_arguments(node), *named]]


def is_followed(node: ast.Call, callee: Callee, is_statement: bool, course: Course, activation: Activation) -> bool:
    """A function that only takes values, and gives one, is left to the translator."""
    above = list(activation.chain())
    is_too_deep = sum(not each.caller for each in above) >= MOST_CALLS
    is_recursive = any(callee.node is each.node for each in above)
    if course.work_place or is_too_deep or is_recursive:
        return False
    given = [*given_to(node, course, activation), callee.receiver]
    if any(is_named(each, "args", FIELDS) or is_parser(each) for each in given) or sees_parse(callee, given, course):
        return True
    if has_spread(node):
        return False
    if callee.parent:
        return is_statement
    if any(getattr(each, "is_of_work", False) for each in given):
        return False
    resolve = course.resolver(activation)
    may_end = may_exit(node, resolve) or raises_itself(callee.function) or is_helper_call(node, course, activation)
    may_refuse = may_end or bool(handlers_that_refuse(node, course, activation))
    return is_statement and may_refuse and course.judge.of(node, resolve) < Conduct.WORKS


def sees_parse(callee: Callee, given: List[Any], course: Course) -> bool:
    """Whether the function has the namespace by another way than a parameter: as a global, or as `self.args`."""
    owners = {id(callee.namespace), id(callee.parent), *(id(each.value) for each in given if isinstance(each, Held))}
    aliases = {name for (owner, name), each in course.names.meanings.items() if owner in owners and is_special(each)}
    if any(isinstance(each, Held) for each in given) and aliases:
        return True
    own = set(syntax.parameters_of(callee.node))
    return any(is_named(each, *(aliases - own)) for each in ast.walk(callee.node))


def parses_again(node: Any, course: Course, activation: Activation) -> bool:
    """Whether the node has the tool's parser read the line once more, or changes that parser."""
    for each in [node, *syntax.own_nodes(node)]:
        if not isinstance(each, ast.Call) or each in activation.results:
            continue
        owner = course.names.resolve(each.func.value, activation) if isinstance(each.func, ast.Attribute) else None
        if name_of_callee(each) in REDEFINING and isinstance(owner, argparse.ArgumentParser):
            return bool(course.names.of_object(owner))
        callee = callee_of(each, course, activation)
        inner = [name_of_callee(call) for call in ast.walk(callee.node) if isinstance(call, ast.Call)] if callee else []
        if not set(inner).isdisjoint(REDEFINING) and any(map(is_parser, given_to(each, course, activation))):
            return True
    return False


def enter(node: ast.Call, callee: Callee, use: str, course: Course, outer: Activation) -> Tuple[Activation, List[Step]]:
    """The callee's activation, and the steps that give its parameters their values."""
    inner = Activation(callee.source, callee.node, callee.namespace, use, outer, node, callee.parent)
    inner.is_main = outer.is_main and not course.conditions
    names, steps = syntax.parameters_of(callee.node), []
    given = bind(callee.node, node, callee.receiver is not None)
    values = {name: course.rewrite(each, outer) for name, each in given.items() if name in names}
    values.update({names[0]: callee.receiver} if callee.receiver else {})
    for name in [name for name in names if name not in values]:
        default = None if has_spread(node) else default_of(callee.node, name)
        values[name] = course.rewrite(default, inner) if default else unnamed(name, node)
    values.update(gathered(node, callee, course, outer))
    for name, value in values.items():
        is_steady = name not in bindings_in(callee.node) and is_plain(value, callee.node)
        if is_special(value) or is_steady:
            course.names.meanings[id(inner), name] = value
        else:
            steps.append(assign(course.names.variable((id(inner), name)), value, node, course, outer))
    course.names.kept.append(inner)
    pass_cells(callee, inner, course)
    return inner, steps


def gathered(node: ast.Call, callee: Callee, course: Course, outer: Activation) -> Dict[str, Any]:
    """The values of the callee's `*rest` and `**options`."""
    parameters, names = callee.node.args, syntax.parameters_of(callee.node)
    values: Dict[str, Any] = {}
    if parameters.vararg:
        extras = node.args[len(parameters.args) - (callee.receiver is not None):]
        values[parameters.vararg.arg] = ast.Tuple(course.rewrite(extras, outer), ast.Load())
    if parameters.kwarg:
        others = [each for each in node.keywords if each.arg not in names]
        keys: List[Any] = [ast.Constant(each.arg) for each in others]
        values[parameters.kwarg.arg] = ast.Dict(keys, [course.rewrite(each.value, outer) for each in others])
    return {name: unnamed(name, node) for name in values} if has_spread(node) else values


def unnamed(name: str, node: ast.Call) -> Any:
    return unknown(name, f"`{name}`, which the call does not name", is_on_line=has_spread(node))


def pass_cells(callee: Callee, inner: Activation, course: Course) -> None:
    """A function that was defined before the parse may know the parser from the function around it."""
    code = getattr(callee.function, "__code__", None)
    for name, cell in zip(code.co_freevars, callee.function.__closure__ or ()) if code else []:
        course.names.locals.setdefault(inner.node, locals_of(inner.node)).add(name)
        value = contents_of(cell)
        homes = [each for each in inner.chain() if (id(each), name) in course.names.meanings]
        known = course.names.meanings[id(homes[0]), name] if homes else course.names.of_object(value)
        course.names.meanings[id(inner), name] = known or held(value, name)


def is_helper(callee: Callee, course: Course, inner: Activation) -> bool:
    """Whether the function only prints and ends, so that its call says more than its body."""
    *_, last = body = callee.node.body
    is_straight = not any(statements_in(each) for each in body)
    return is_straight and (isinstance(last, ast.Raise) or is_failing(last, course, inner))


def is_plain(value: Any, function: Any) -> bool:
    """Whether the value can stand wherever the function names its parameter, as the message for a helper can."""
    only_prints = all(isinstance(each, (ast.Expr, ast.Raise, ast.Return)) for each in function.body)
    assigns_fields = any(isinstance(getattr(each, "ctx", None), ast.Store) for each in ast.walk(function))
    is_field = (syntax.path_of(value) or [""])[0] == "args"
    is_name = bool(syntax.path_of(value)) and not (is_field and assigns_fields)
    return isinstance(value, ast.Constant) or is_name or (only_prints and is_text(value))


def assign(variable: str, value: Any, original: Any, course: Course, activation: Activation) -> Step:
    course.texts |= {variable} if is_text(value) else set()
    return course.step("local", assignment(variable, value), original, activation)


def leave(steps: List[Step], course: Course, inner: Activation) -> Tuple[List[Step], Any]:
    """The steps of a whole call without their returns, and what stands for its result."""
    specials = [value for value, _ in inner.returned if is_special(value)]
    others = [(value, step) for value, step in inner.returned if not is_special(value)]
    if specials and len(set(map(ast.dump, specials))) == 1 and all(is_constant(value) for value, _ in others):
        # The caller of a function that returns the namespace ends where it gets None instead.
        for _, step in others:
            step.kind = "leave"
        return without_returns(steps, course.names), specials[0]
    if specials:
        reason = f"what `{getattr(inner.node, 'name', '')}` returns, which is not always the result of the parse"
        return without_returns(steps, course.names), unknown("result", reason, is_on_line=True)
    if not inner.returned or [step for _, step in inner.returned] == steps[-1:]:
        return without_returns(steps, course.names), inner.returned[0][0] if inner.returned else ast.Constant(None)
    variable = course.names.fresh(f"{getattr(inner.node, 'name', 'the').strip('_')}_result")
    values = {step: value for value, step in inner.returned}
    for block in [steps, *(side for step in every_step(steps) for side in (step.then, step.otherwise))]:
        if block and block[-1] in values:
            step = make_step("local", assignment(variable, values[block[-1]]), block[-1].citation, course.names)
            block.insert(-1, step)
    course.from_line.add(variable)
    start = Step("local", assignment(variable, ast.Constant(None)), steps[0].citation, writes={variable})
    return without_returns(steps if always_ends(steps) else [start, *steps], course.names), load(variable)


def is_constant(value: Any) -> bool:
    return all(isinstance(each, ast.Constant) for each in getattr(value, "elts", [value]))
