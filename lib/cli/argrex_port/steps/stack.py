"""Goes along the calls that have led to the parse: what each does before it, and what is left of each after it."""

import ast
from typing import Any, Iterator, List, Optional, Tuple

from ..run.capture import Caught
from ..source import syntax
from ..source.callees import function_behind, name_of_callee
from ..source.scopes import BLOCKS
from .course import Course
from .late import late_exits
from .names import Activation, Names, held
from .pruning import pruned
from .step import Step, every_step, load
from .walk import Walk

EXITS = ("exit", "_exit", "quit", "SystemExit")
#: An activation, with the call in it that is running.
Running = Tuple[Activation, Any]


def steps_after(caught: Caught, names: Names) -> Tuple[List[Step], List[str]]:
    """With the places of the exits that are left to the tool's work."""
    walk, steps = Walk(Course(names, is_before_parse=False)), []
    is_known = caught.parse and "known" in caught.parse.method
    result: Any = ast.Tuple([load("args"), load("rest")], ast.Load()) if is_known else load("args")
    given = caught.parse.argument(1, "namespace") if caught.parse else None
    running = running_calls(caught)
    names.running = [activation for activation, _ in running]
    for index, (activation, call) in enumerate(running):
        key = names.key_of(given, activation) if given and not index else None
        names.meanings.update({key: load("args")} if key else {})
        activation.results[call] = result
        found, result = walk.body(list(left_after(activation, call)), activation)
        steps += found
        if activation.use != "value":
            break
        if getattr(activation.node, "name", "") == "__init__":
            result = held(names.resolve(load(syntax.parameters_of(activation.node)[0]), activation), "self")
    return pruned([*walk.course.earlier, *steps]), late_exits(walk.course, steps)


def steps_before(caught: Caught, names: Names) -> List[Step]:
    """Such as `if len(sys.argv) == 1:`. All else before the parse has gone into the parser."""
    walk, steps = Walk(Course(names, is_before_parse=True)), []
    for activation, call in reversed(running_calls(caught)):
        for node, block in reversed(list(blocks_around(activation, call))):
            for statement in [each for each in block[: block.index(node)] if isinstance(each, ast.If)]:
                found = walk.alone(statement, call, activation)
                steps += found if any(each.kind in ("refusal", "answer") for each in every_step(found)) else []
    return pruned([*walk.course.earlier, *steps])


def running_calls(caught: Caught) -> List[Running]:
    """The innermost comes first. The list ends where the source does not show how one frame has called the next."""
    found: List[Running] = []
    call = caught.parse.call() if caught.parse else None
    for index, caller in enumerate(caught.stack):
        if index:
            call = call_of(caught.stack[index - 1].frame.f_code, caller.calls(), caller.value_of)
        scope = caller.source.scope_of(call) if call else None
        # Such as `asyncio.run`, unless the tool is itself a module of Python's.
        is_foreign = syntax.is_standard_file(caller.source.path) and caller.source is not caught.stack[0].source
        if not scope or isinstance(scope, ast.Lambda) or is_foreign:
            break
        found.append((Activation(caller.source, scope, caller.frame.f_globals, "end", caller=caller), call))
    # Where the source does not show its caller, a function is taken for a main, whose result is the status.
    if found and isinstance(found[-1][0].node, syntax.FUNCTIONS):
        found[-1][0].use = "status"
    for (inner, _), (outer, call) in reversed(list(zip(found, found[1:]))):
        inner.outer, inner.call, inner.use = outer, call, use_of(outer, call)
    for activation, call in found:
        activation.handlers = handlers_around(activation, call)
    return found


def call_of(code: Any, calls: List[ast.Call], value_of: Any) -> Optional[ast.Call]:
    """Which of the calls on a line runs this code."""
    if code.co_name == "<module>":
        return None
    exact = [each for each in calls if getattr(function_behind(value_of(each.func)), "__code__", None) is code]
    named = [each for each in calls if name_of_callee(each) == code.co_name]
    others = [each for each in calls if name_of_callee(each) not in EXITS]
    # The launcher of setuptools has `sys.exit(load_entry_point(…)())`.
    loaded = [each for each in calls if isinstance(each.func, ast.Call)]
    return next((each[0] for each in (exact, named, loaded, others) if len(each) == 1), None)


def blocks_around(activation: Activation, node: Any) -> Iterator[Tuple[Any, List[Any]]]:
    """Each statement that holds the node, from the inside out, with the list that it stands in."""
    parents = activation.source.parents
    while node is not activation.node and node in parents:
        blocks = [getattr(parents[node], name, None) for name in BLOCKS]
        yield from ((node, each) for each in blocks if isinstance(each, list) and node in each)
        node = parents[node]


def handlers_around(activation: Activation, node: Any) -> List[Any]:
    holders = [(activation.source.parents[each], block) for each, block in blocks_around(activation, node)]
    tries = [holder for holder, block in reversed(holders) if isinstance(holder, ast.Try) and block is holder.body]
    return [handler for each in tries for handler in reversed(each.handlers)]


def left_after(activation: Activation, call: Any) -> Iterator[Any]:
    """The statement with the call, and all that run after it. A loop around it is the tool's work."""
    for index, (node, block) in enumerate(blocks_around(activation, call)):
        if isinstance(node, (ast.For, ast.While)) and index:
            return
        if not isinstance(node, ast.ExceptHandler):
            yield from block[block.index(node) + bool(index):]
        holder = activation.source.parents[node]
        yield from holder.orelse if isinstance(holder, ast.Try) and block is holder.body else []


def use_of(outer: Activation, call: Any) -> str:
    """What becomes of the result of this call."""
    _, *rest = left_after(outer, call)
    holder = outer.source.parents[call]
    # `status = main()`, and then `sys.exit(status)`.
    if isinstance(holder, ast.Assign) and rest:
        uses = [each for each in ast.walk(rest[-1]) if syntax.path_of(each) == syntax.path_of(holder.targets[0])]
        holder = outer.source.parents[uses[0]] if len(rest) == 1 and len(uses) == 1 else holder
    if isinstance(holder, ast.Call) and name_of_callee(holder) in EXITS:
        return "status"
    if isinstance(holder, ast.Return):
        return outer.use
    return "end" if isinstance(holder, ast.Expr) and not rest and outer.use != "value" else "value"
