"""Turns the returns of an inlined function into branches, and drops the steps on which nothing depends."""

import ast
from typing import List, NamedTuple, Set, Tuple

from .names import Names
from .step import Step, always_ends, assignment, every_step, load, negation

ESSENTIAL = ("refusal", "answer", "assignment", "reparse")


def without_returns(steps: List[Step], names: Names) -> List[Step]:
    """What follows `if done: return` moves into the `else`."""
    for index, step in enumerate(steps):
        before, rest = steps[:index], steps[index + 1:]
        if step.kind == "return":
            return before
        if not any(each.kind == "return" for each in every_step([step])):
            continue
        open_sides = [side for side in (step.then, step.otherwise) if not always_ends(side)]
        if len(open_sides) == 2 and rest:
            return [*before, *with_flag(step, rest, names)]
        for side in open_sides:
            side += rest
        step.then, step.otherwise = without_returns(step.then, names), without_returns(step.otherwise, names)
        return [*before, step]
    return steps


def with_flag(branch: Step, rest: List[Step], names: Names) -> List[Step]:
    """Both sides of the branch may go on, so a variable tells whether the function has returned."""
    flag = names.fresh("has_returned")

    def setting(value: bool) -> Step:
        return Step("local", assignment(flag, ast.Constant(value)), branch.citation, writes={flag})

    for side in [side for step in every_step([branch]) for side in (step.then, step.otherwise)]:
        if side and side[-1].kind == "return":
            side.insert(-1, setting(True))
    guard = Step("branch", negation(load(flag)), branch.citation, reads={flag}, then=without_returns(rest, names))
    return [setting(False), *without_returns([branch], names), guard]


class Needs(NamedTuple):
    """What the steps after some point need of those before it."""

    variables: Set[str]
    #: Whether there is any such step, and whether they start with an exit, which what is printed belongs to.
    has_steps: bool
    is_exit: bool


def pruned(steps: List[Step]) -> List[Step]:
    return prune(steps, Needs(set(), False, False))[0]


def prune(steps: List[Step], needs: Needs) -> Tuple[List[Step], Needs]:
    kept: List[Step] = []
    for step in reversed(steps):
        if step.kind == "branch":
            (step.then, yes), (step.otherwise, no) = prune(step.then, needs), prune(step.otherwise, needs)
            if not step.then and not step.otherwise and needs.variables.isdisjoint(step.writes):
                continue
            if not step.then:
                step.node, step.then, step.otherwise = negation(step.node), step.otherwise, []
            join_inner_branch(step)
            needs = Needs(yes.variables | no.variables | step.reads, True, needs.is_exit and yes.is_exit)
        elif step.kind == "leave":
            if not needs.has_steps:
                continue
            needs = needs._replace(is_exit=False)
        elif step.kind in ESSENTIAL:
            needs = Needs(needs.variables | step.reads, True, always_ends([step]))
        elif needs.is_exit if step.kind == "output" else not needs.variables.isdisjoint(step.writes):
            needs = needs._replace(variables=needs.variables | step.reads)
        else:
            continue
        kept.append(step)
    return kept[::-1], needs


def join_inner_branch(step: Step) -> None:
    """`if a: if b:` becomes `if a and b:`, which keeps the last `else` of a long `elif` chain flat."""
    inner = step.then[0] if len(step.then) == 1 and not step.otherwise else None
    if not inner or inner.kind != "branch" or inner.otherwise:
        return
    tests = inner.node.values if isinstance(getattr(inner.node, "op", None), ast.And) else [inner.node]
    step.node, step.then = ast.BoolOp(ast.And(), [step.node, *tests]), inner.then
    step.reads, step.writes = step.reads | inner.reads, step.writes | inner.writes
    step.probes |= inner.probes
    step.obstacle, step.can_run = step.obstacle or inner.obstacle, step.can_run and inner.can_run
