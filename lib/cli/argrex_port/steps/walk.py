"""Goes through the tool's statements in the order in which they would run, and makes steps of those that matter."""

import ast
import inspect
from typing import Any, List, Optional, Tuple

from ..run.parses import METHODS
from ..source import syntax
from ..source.callees import name_of_callee
from ..source.names import imported_by
from ..source.scopes import bindings_in
from . import exits, inlining
from .conditions import condition_text, truth_of
from .conduct import PREPARING, Conduct, ends_tool, is_exit, may_exit
from .course import Condition, Course
from .names import Activation, held, is_special, names_of, unknown
from .plain import call_steps, conduct_of, plain_steps
from .pruning import without_returns
from .step import Step, always_ends, every_step, is_negation, load


class Walk:
    def __init__(self, course: Course) -> None:
        self.course, self.names = course, course.names

    def body(self, nodes: List[Any], activation: Activation) -> Tuple[List[Step], Any]:
        """The steps up to the end of the function, and what stands for its result."""
        return inlining.leave(self.block(nodes, activation, activation.use != "value"), self.course, activation)

    def alone(self, node: ast.If, parse: Any, activation: Activation) -> List[Step]:
        """An `if` before the parse. Its variables are read from the frame, unless they have changed since."""
        course = self.course
        has_end = any(isinstance(each, (ast.Return, ast.Raise)) for each in syntax.own_nodes(node))
        if not has_end and not may_exit(node, course.resolver(activation)):
            return []
        self.names.spoiled.clear()
        for name, chains in bindings_in(activation.node).items():
            key = self.names.key_of(load(name), activation)
            if key and any(node.lineno < chain[-1].lineno < parse.lineno for chain in chains):
                self.names.spoiled[key] = unknown(name, f"`{name}`, which changes before the parse")
        course.work_place, course.may_have_worked = None, False
        steps = without_returns(self.statement(node, activation, False), self.names)
        activation.returned.clear()
        return steps

    def block(self, nodes: List[Any], activation: Activation, is_last: bool) -> List[Step]:
        """`is_last` says that the tool ends after these statements."""
        steps: List[Step] = []
        for index, node in enumerate(nodes):
            steps += self.statement(node, activation, is_last and index == len(nodes) - 1)
            if always_ends(steps) or isinstance(node, (ast.Return, ast.Raise)):
                break
        return steps

    def statement(self, node: Any, activation: Activation, is_last: bool) -> List[Step]:
        course = self.course
        if isinstance(node, (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
            return self.definition(node, activation)
        is_read = activation.is_main or not course.work_place
        if not course.is_before_parse and is_read and self.is_second_parse(node, activation):
            return self.second_parse(node, activation)
        if isinstance(node, ast.If):
            return self.branch(node, activation, is_last)
        if isinstance(node, ast.Return) and ends_tool(node.value, course.resolver(activation)):
            return self.expression(ast.copy_location(ast.Expr(node.value), node), activation, is_last)
        if isinstance(node, ast.Return):
            return self.returning(node.value, node, activation.use, activation)
        if isinstance(node, ast.Raise):
            return self.raising(node, activation)
        if isinstance(node, ast.Expr):
            return self.expression(node, activation, is_last)
        if isinstance(node, (ast.For, ast.Try)):
            course.choices.append((node, activation))
        if isinstance(node, (ast.Try, ast.With)) and self.is_wrapper(node, activation):
            return self.wrapper(node, activation, is_last)
        if not isinstance(node, (ast.Assign, ast.AnnAssign)) or not node.value:
            return plain_steps(node, course, activation)
        steps = self.inline(node.value, "value", activation) or []
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        value = course.rewrite(node.value, activation)
        if not is_special(value) or any(self.is_field(each, activation) for each in targets):
            return [*steps, *plain_steps(node, course, activation)]
        return [*steps, *(step for each in targets for step in self.alias(each, value, node, activation))]

    def is_field(self, target: Any, activation: Activation) -> bool:
        is_part = isinstance(target, (ast.Attribute, ast.Subscript))
        return is_part and self.names.key_of(target, activation) is None

    def alias(self, target: Any, value: Any, original: Any, activation: Activation) -> List[Step]:
        """`args, rest = parser.parse_known_args()` only gives names to what the steps have already."""
        if isinstance(target, (ast.Tuple, ast.List)) and len(target.elts) == len(getattr(value, "elts", [])):
            pairs = zip(target.elts, value.elts)
            return [step for each, part in pairs for step in self.alias(each, part, original, activation)]
        key = self.names.key_of(target, activation)
        if key and is_special(value):
            self.names.spoiled.pop(key, None)
            self.names.meanings[key] = value
        elif key:
            return [inlining.assign(self.names.variable(key), value, original, self.course, activation)]
        return []

    def definition(self, node: Any, activation: Activation) -> List[Step]:
        names = self.names
        is_import = isinstance(node, (ast.Import, ast.ImportFrom))
        imports = imported_by(node, activation.namespace) if is_import else {}
        for name in [name for each in getattr(node, "names", [node]) for name in names_of(each)]:
            key: Any = names.key_of(load(name), activation)
            module, taken = imports.get(name, (None, None))
            if module and (not taken or taken in vars(module)):
                names.meanings[key] = names.of_global(vars(module), taken) if taken else held(module, name)
            elif isinstance(node, ast.FunctionDef) and not node.decorator_list:
                names.functions[key] = node, activation
                return [self.course.step("local", self.course.rewrite(node, activation), node, activation)]
            else:
                names.spoiled[key] = unknown(name, f"`{name}`, which is not loaded at the time of the parse")
        return []

    def is_second_parse(self, node: Any, activation: Activation) -> bool:
        """An `if` around it is one step, since its other statements only serve that parse."""
        is_choice = isinstance(node, ast.If) and (node.orelse or len(node.body) == 1)
        is_around = is_choice or isinstance(node, (ast.Try, ast.With))
        return not is_around and inlining.parses_again(node, self.course, activation)

    def second_parse(self, node: Any, activation: Activation) -> List[Step]:
        course = self.course
        step = Step("reparse", ast.Pass(), course.cite(node, activation), can_run=False, covers=list(ast.walk(node)))
        step.obstacle = "it reads the line once more, or changes the parser for that"
        for each in syntax.own_nodes(ast.Module([node], [])):
            key = self.names.key_of(each, activation) if isinstance(each, ast.Name) and names_of(each) else None
            if key and key not in self.names.meanings and not self.names.of_object(course.resolver(activation)(each)):
                self.names.spoiled[key] = unknown(key[1], f"`{key[1]}`, which comes from {step.citation.place}")
        for each in [each for each in ast.walk(node) if isinstance(each, ast.Assign)]:
            method = name_of_callee(each.value) if isinstance(each.value, ast.Call) else ""
            result = ast.Tuple([load("args"), load("rest")], ast.Load()) if "known" in method else load("args")
            if method in METHODS:
                self.alias(each.targets[0], result, each, activation)
        if isinstance(node, ast.Return):
            end = Step("return" if activation.use == "value" else "leave", ast.Return(None), step.citation)
            activation.returned += [(load("args"), end)] if activation.use == "value" else []
            return [step, end]
        return [step]

    def branch(self, node: ast.If, activation: Activation, is_last: bool) -> List[Step]:
        course = self.course
        tested = getattr(node.test, "operand") if is_negation(node.test) else node.test
        before = self.inline(tested, "value", activation) or []
        conduct = conduct_of(node.test, course, activation)
        if conduct is Conduct.WORKS:
            course.begin_work(node, activation)
        step = course.step("branch", course.rewrite(node.test, activation), node.test, activation)
        known = truth_of(step.node, self.names)
        if known is not None:
            return [*before, *self.block(node.body if known else node.orelse, activation, is_last)]
        step.is_of_work |= conduct >= Conduct.UNKNOWN
        if conduct is not Conduct.WORKS and (course.is_on_line(step) or step.is_of_work):
            course.choices.append((node, activation))
        start, spoiled, places = course.work_place, dict(self.names.spoiled), []
        after = {}
        for side, nodes, holds in (step.then, node.body, True), (step.otherwise, node.orelse, False):
            text = condition_text(node.test, activation.source, holds)
            condition = Condition(text, course.is_on_line(step), step.is_of_work, bool(start), course.outputs)
            course.conditions.append(condition)
            course.work_place, course.printed, self.names.spoiled = start, [], dict(spoiled)
            had_worked = course.may_have_worked
            side += self.block(nodes, activation, is_last)
            if is_last and course.printed and not always_ends(side):  # `else: parser.print_help()`
                side += exits.exit_steps(None, 0, nodes[-1], course, activation)
            course.conditions.pop()
            if always_ends(side) and not any(each.kind == "return" for each in every_step(side)):
                course.may_have_worked = had_worked
            else:
                places.append(course.work_place)
                after.update(self.names.spoiled)
        # Work that only some lines lead to does not keep the checks after it from being ported.
        course.work_place = places[0] if places and all(places) else start
        course.printed, self.names.spoiled = [], after
        return [*before, step]

    def returning(self, value: Any, original: Any, use: str, activation: Activation) -> List[Step]:
        """`sys.exit(value)` is a return whose `use` is the status."""
        course = self.course
        inlined = self.inline(value, use, activation, is_statement=use == "status")
        if inlined is not None and use != "value":
            return inlined if always_ends(inlined) else [*inlined, *exits.leave_steps(original, course, activation)]
        is_working = value is not None and conduct_of(value, course, activation) > Conduct.COMPUTES
        is_working = is_working and not exits.is_helper_call(value, course, activation)
        if is_working:
            course.begin_work(original, activation)
        if use != "value":
            status = exits.status_of(value, course, activation) if use == "status" else 0
            return exits.exit_steps(value, status, original, course, activation)
        result = course.rewrite(value or ast.Constant(None), activation)
        if is_working and not is_special(result):
            result = unknown("result", f"the result of {activation.source.place(original)}", is_of_work=True)
        step = Step("return", ast.Return(None), course.cite(original, activation))
        activation.returned.append((result, step))
        return [*(inlined or []), step]

    def raising(self, node: ast.Raise, activation: Activation) -> List[Step]:
        course = self.course
        raised = self.names.resolve(getattr(node.exc, "func", node.exc), activation)
        given = getattr(node.exc, "args", [])
        if raised is SystemExit:
            return self.returning(given[0] if given else None, node, "status", activation)
        is_unreachable = raised is NotImplementedError or raised is AssertionError
        if is_unreachable or not course.is_decided_by_line or (course.work_place and not activation.is_main):
            return exits.leave_steps(node, course, activation)
        step = course.late(course.step("refusal", course.rewrite(node, activation), node, activation))
        found = exits.handler_of(raised, course, activation) if inspect.isclass(raised) else None
        if not found or course.work_place:
            return [step]
        handler, home = found
        if len(given) == 1 and exits.is_only_its_text(raised, handler):
            steps = self.handling(handler, home, course.rewrite(given[0], activation), step)
            if always_ends(steps) and not any(each.kind == "return" for each in every_step(steps)):
                return steps
        step.obstacle, step.can_run = f"what it raises is caught at {home.source.place(handler)}", False
        return [step]

    def handling(self, handler: Any, home: Activation, message: Any, raising: Step) -> List[Step]:
        """The steps of a clause such as `except UsageError as error:`, for an error with this message."""
        course = self.course
        key = self.names.key_of(load(handler.name), home) if handler.name else None
        if key:
            text = ast.Call(course.rewriter.builtin("str"), [message], [])
            self.names.meanings[key] = message if exits.is_text(message) else text
        state = course.citing, home.handlers, list(home.returned)
        course.citing, home.handlers = raising.citation, []
        steps = self.block(handler.body, home, home.use != "value")
        if home.use != "value" and not always_ends(steps):
            steps += exits.exit_steps(None, 0, handler, course, home)
        course.citing, home.handlers, home.returned = state
        return steps

    def expression(self, node: ast.Expr, activation: Activation, is_last: bool) -> List[Step]:
        call = node.value
        if isinstance(call, ast.Constant) or call in activation.results:
            return []
        if not isinstance(call, ast.Call):
            return plain_steps(node, self.course, activation)
        if is_exit(call, self.course.resolver(activation)):
            return self.returning(call.args[0] if call.args else None, node, "status", activation)
        inlined = self.inline(call, "end" if is_last else "value", activation, is_statement=True)
        return call_steps(node, self.course, activation) if inlined is None else inlined

    def is_wrapper(self, node: Any, activation: Activation) -> bool:
        """Whether the `try` or the `with` only stands around other statements, and is not a check itself."""
        calls = [each for part in node.body for each in ast.walk(part) if isinstance(each, ast.Call)]
        callees = [(each, inlining.callee_of(each, self.course, activation)) for each in calls]
        follows = any(its and inlining.is_followed(each, its, False, self.course, activation) for each, its in callees)
        is_busy = any(conduct_of(each, self.course, activation) > Conduct.COMPUTES for each in node.body)
        return follows or is_busy or inlining.parses_again(node, self.course, activation)

    def wrapper(self, node: Any, activation: Activation, is_last: bool) -> List[Step]:
        course, handlers = self.course, getattr(node, "handlers", [])
        for item in getattr(node, "items", []):
            if conduct_of(item.context_expr, course, activation) is Conduct.WORKS:
                course.begin_work(node, activation)
            self.pass_over(item, node, activation)
        outer = activation.handlers
        activation.handlers = [*outer, *reversed(handlers)]
        steps = self.block(node.body, activation, is_last and not getattr(node, "orelse", None))
        activation.handlers = outer
        for handler in handlers:
            self.pass_over(handler, handler, activation)
        return steps if always_ends(steps) else [*steps, *self.block(getattr(node, "orelse", []), activation, is_last)]

    def pass_over(self, part: Any, node: Any, activation: Activation) -> None:
        """What this part of the statement assigns is not known."""
        for name in [each for each in ast.walk(part) if isinstance(each, ast.Name) and names_of(each)]:
            key = self.names.key_of(name, activation)
            if key and key not in self.names.meanings:
                self.course.spoil({self.names.variable(key)}, node, activation)

    def inline(self, node: Any, use: str, activation: Activation, is_statement: bool = False) -> Optional[List[Step]]:
        """The steps of the function that the node calls, if it is followed. Its result then stands for the node."""
        course = self.course
        is_call = isinstance(node, ast.Call) and node not in activation.results
        callee = inlining.callee_of(node, course, activation) if is_call else None
        if not callee or not inlining.is_followed(node, callee, is_statement, course, activation):
            return None
        inner, steps = inlining.enter(node, callee, use, course, activation)
        state, had_worked = (course.citing, course.is_preparing), course.may_have_worked
        course.may_have_worked = had_worked and inner.is_main
        if inlining.is_helper(callee, course, inner):
            course.citing = course.cite(node, activation)
        course.is_preparing |= bool(PREPARING.search(callee.node.name))
        found, activation.results[node] = self.body(callee.node.body, inner)
        for step in [each for each in every_step(found) if each.kind == "refusal"]:
            step.covers.append(node)
        # What the function of one command assigns on the way to its work is part of that work.
        if course.may_have_worked and not inner.is_main and not course.is_preparing:
            for step in [each for each in every_step(found) if each.kind == "assignment"]:
                step.kind = "local"
        course.citing, course.is_preparing = state
        course.may_have_worked |= had_worked
        return [*steps, *found]
