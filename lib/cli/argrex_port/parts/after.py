"""What the tool does once its parser has read the line: more refusals, a second parser, a --help of its own."""

import argparse
import ast
import os
import re
import sys
from typing import Any, Iterator, List, Optional, Set, Tuple

from ..describe.outline import name_of
from ..run.capture import Caught
from ..run.parses import METHODS, Parse
from ..source.citations import from_root
from ..source.places import Source, loaded_files, package_files, sources_with
from ..source.syntax import FUNCTIONS, path_of
from ..steps.conditions import condition_text, whole_condition
from .parts import Parts

#: In the text of a part, what Node replaces with the command that is running.
COMMAND = "{command}"


def note_refusals(caught: Caught, types: List[Any], covered: Set[Any], parts: Parts) -> None:
    """Those that no step has `covered`. `types` are the type functions, whose own calls are ported with them."""
    codes = [each.__code__ for each in types if hasattr(each, "__code__")]
    of_types = {(code.co_filename, code.co_firstlineno) for code in codes}
    for source in sources_with(".error(", loaded_files(caught.stack)):
        for call in source.method_calls("error"):
            if call in covered or is_in_parse(source, call, of_types) or is_in_helper(source, call, of_types):
                continue
            if is_parser(caught, source, call):
                condition = whole_condition(conditions_above(source, call))
                text = f"after the parse{condition and f', if {condition}'}: {source.quote(call)}"
                parts.add("refusal", source.place(call), text)


def conditions_above(source: Source, node: Any) -> List[str]:
    """Those of every `if` around the node within its function, the outermost first."""
    found: List[str] = []
    for holder in source.above(node):
        if isinstance(holder, FUNCTIONS):
            break
        if isinstance(holder, ast.If) and node is not holder.test and "__name__" not in source.quote(holder.test):
            found.insert(0, condition_text(holder.test, source, node in holder.body))
        node = holder
    return found


def is_in_parse(source: Source, node: Any, of_types: Set[Tuple[str, int]]) -> bool:
    functions: List[Any] = [each for each in source.above(node) if isinstance(each, FUNCTIONS)]
    return any(is_hook(each) or (source.path, each.lineno) in of_types for each in functions)


def is_in_helper(source: Source, node: Any, of_types: Set[Tuple[str, int]]) -> bool:
    """Whether its function is named only within type functions, as in `type=lambda text: check(parser, text)`."""
    name = getattr(source.scope_of(node), "name", None)
    uses = [each for each in source.parents if isinstance(each, ast.Name) and each.id == name]
    return bool(uses) and all(is_in_parse(source, use, of_types) for use in uses)


def is_hook(function: Any) -> bool:
    """An action's call, or a method of argparse's, which is named as overridden."""
    name = getattr(function, "name", "")
    is_private = name.startswith("_") and not name.startswith("__")
    return name in ("__call__", "error") or (is_private and hasattr(argparse.ArgumentParser, name))


def is_parser(caught: Caught, source: Source, call: Any) -> bool:
    """Whether `x.error(…)` is a parser's, and not a logger's."""
    receiver, scope = call.func.value, source.scope_of(call)
    for caller in caught.stack:
        value = caller.value_of(receiver) if caller.source is source else None
        if value is not None and (caller.scope() is scope or isinstance(value, argparse.ArgumentParser)):
            return isinstance(value, argparse.ArgumentParser)
    name = source.quote(receiver)
    if name == "self":
        own = [base.__name__ for base in type(caught.parser).__mro__]
        return any(isinstance(each, ast.ClassDef) and each.name in own for each in source.above(call))
    return bool(re.search(r"pars(er)?(\(\))?$", name, re.IGNORECASE)) and not makes_parser(scope, caught, source)


def makes_parser(scope: Any, caught: Caught, source: Source) -> bool:
    """A function that has not run, and parses for itself, is another command's."""
    if any(caller.scope() is scope for caller in caught.stack):
        return False
    return any(source.scope_of(call) is scope for call in source.method_calls(*METHODS))


def note_second_parsers(caught: Caught, args: List[str], covered: Set[Any], parts: Parts) -> None:
    parse = caught.parse
    if not parse:
        return
    positionals = [action for action in caught.parser._actions if not action.option_strings]
    rest = next((action for action in positionals if action.nargs == argparse.REMAINDER), None)
    given = parse.argument(0, "args")
    is_cut = isinstance(given, ast.Subscript) and getattr(given.slice, "upper", None) is not None
    if not (rest or is_cut or "known" in parse.method):
        return
    pickers = [action for action in positionals if action is not rest]
    words = [str(word) for action in pickers[:1] if is_listed(action.choices) for word in action.choices]
    is_picked = pickers and pickers[0].nargs != argparse.PARSER
    paths = loaded_files(caught.stack) + package_files(caught.stack) if is_picked else stack_files(caught)
    sites = [(source, call) for source, call in other_parses(caught, paths) if call not in covered]
    named = [(source, call, word) for source, call in sites for word in words if is_named(source, call, word)]
    reached = [(source, call) for source, call in sites if may_be_reached(caught, source, call)]
    for source, call, word in named or [(source, call, guess_word(source, call)) for source, call in reached]:
        if not named and words and source.path not in stack_files(caught):
            continue
        if is_same_parser(parse, source, call):
            parts.add("parser", source.place(call), "this parser reads the line, or its rest, once more")
            continue
        line = " ".join([COMMAND, "--", *args, word if pickers else "ARGS"])
        how = f"`{line}`" if pickers else f"`{line}`, for any ARGS that only it takes"
        parts.add("parser", source.place(call), f"a second parser reads the rest of the line; port it with {how}")


def may_be_reached(caught: Caught, source: Source, call: Any) -> bool:
    """Whether the code that parses leads to this call. A package may hold other scripts, each with its own parser."""
    scope = source.scope_of(call)
    if any(caller.scope() is scope for caller in caught.stack):
        return True
    running = [node for caller in caught.stack for node in ast.walk(caller.scope() or caller.source.tree)]
    if any(map(picks_by_name, running)):
        return True
    # A function of another module counts only if that module is imported, since many have a `main`.
    files = {caller.source for caller in caught.stack}
    words = {word for each in files for node in each.parents for word in words_in(node)}
    module = "." + re.sub(r"(/__init__)?\.py$", "", from_root(source.path)).replace("/", ".")
    imported = [name for each in files for node in each.parents for name in modules_in(node)]
    is_near = source in files or any(module.endswith(f".{name}") for name in imported)
    names = [getattr(each, "name", "") for each in source.above(call)]
    return is_near and not words.isdisjoint(names)


def picks_by_name(node: Any) -> bool:
    """Whether the call finds code by a name that it computes."""
    name = (path_of(node.func) or [""])[-1] if isinstance(node, ast.Call) else ""
    if name == "getattr":
        return len(node.args) > 1 and not isinstance(node.args[1], ast.Constant)
    return name in ("import_module", "__import__", "run_module", "entry_points", "globals")


def words_in(node: Any) -> List[str]:
    fields = {ast.Name: "id", ast.Attribute: "attr", ast.alias: "name"}
    return [getattr(node, field) for kind, field in fields.items() if isinstance(node, kind)]


def modules_in(node: Any) -> List[str]:
    """The ends of the names of the modules that the statement may import."""
    if isinstance(node, ast.ImportFrom):
        return [node.module or "", *(".".join(filter(None, [node.module, each.name])) for each in node.names)]
    return [each.name for each in node.names] if isinstance(node, ast.Import) else []


def is_same_parser(parse: Parse, source: Source, call: Any) -> bool:
    """A name that is given another parser in between is that parser's."""
    caller = parse.stack[0]
    if caller.source is not source or caller.scope() is not source.scope_of(call):
        return False
    name = source.quote(call.func.value)
    assignments = [node for node in ast.walk(caller.scope()) if isinstance(node, ast.Assign)]
    is_assigned = any(each.lineno > caller.line and source.quote(each.targets[0]) == name for each in assignments)
    return caller.value_of(call.func.value) is parse.parser and not is_assigned


def is_listed(choices: Any) -> bool:
    return hasattr(choices, "__iter__") and hasattr(choices, "__len__") and len(choices) < 1000


def stack_files(caught: Caught) -> List[str]:
    return [caller.frame.f_code.co_filename for caller in caught.stack]


def other_parses(caught: Caught, paths: List[str]) -> Iterator[Tuple[Source, Any]]:
    """The calls that have not run, and that are given a line or read `sys.argv`."""
    parses = [*caught.earlier, *([caught.parse] if caught.parse else [])]
    seen: Set[str] = {parse.stack[0].source.place(parse.call()) for parse in parses if parse.call()}
    for source in sources_with(".parse_", paths):
        for call in source.method_calls(*METHODS):
            is_for_defaults = call.args and isinstance(call.args[0], ast.List) and not call.args[0].elts
            is_on_stack = any(caller.source is source and caller.is_at(call) for caller in caught.stack)
            is_passed_up = source.quote(call.func.value).startswith("super(")
            if source.place(call) not in seen and not (is_for_defaults or is_on_stack or is_passed_up):
                seen.add(source.place(call))
                yield source, call


def is_named(source: Source, call: Any, word: str) -> bool:
    """Whether the call's file or function is named after the command."""
    names = [os.path.splitext(os.path.basename(source.path))[0], getattr(source.scope_of(call), "name", "")]
    return any(re.search(rf"(^|_){re.escape(word.replace('-', '_'))}($|_)", name) for name in names)


def guess_word(source: Source, call: Any) -> str:
    """In the usual recipe, the method `commit` of the tool reads what follows `commit`."""
    scope = source.scope_of(call)
    name = getattr(scope, "name", "main")
    return name if "getattr(self" in source.text and not name.startswith(("_", "main")) else "COMMAND"


def port_own_help(caught: Caught, parts: Parts) -> None:
    parser = caught.parser
    action = parser._option_string_actions.get("--help")
    if action is None and not caught.parse and caught.stack:
        parts.add("help", caught.stack[0].place, "the tool prints help itself, and the port has no --help", ["help"])
    if action is None or not isinstance(action, argparse._StoreConstAction):
        return
    source, test = find_test(caught, action.dest)
    if source and only_prints_help(caught, source, test):
        setattr(action, "__class__", argparse._HelpAction)
        action.const = None
        parts.notes.append(f"--help answers at once, where the tool answers after the parse ({source.place(test)}).")
        return
    place = source.place(test) if source else caught.parse.place if caught.parse else ""
    text = f"the tool answers {name_of(action)} itself, and the port only sets `{action.dest}` and prints nothing"
    parts.add("help", place, text, [action.dest])


def find_test(caught: Caught, dest: str) -> Tuple[Optional[Source], Any]:
    """The statement `if args.help:`."""
    for source in sources_with(f".{dest}", stack_files(caught)):
        for node in source.parents:
            if isinstance(node, ast.If) and isinstance(node.test, ast.Attribute) and node.test.attr == dest:
                return source, node
    return None, None


def only_prints_help(caught: Caught, source: Source, test: ast.If) -> bool:
    call = caught.parse.call() if caught.parse else None
    if not call or caught.stack[0].source is not source or len(test.body) != 2:
        return False
    prints, ends = map(source.quote, test.body)
    receiver = source.quote(call.func.value)
    return prints == f"{receiver}.print_help()" and bool(re.fullmatch(r"return( 0)?|(\w+\.)?exit\(0?\)", ends))


def note_program_name(parser: Any, parts: Parts) -> None:
    if parser.prog == "__main__.py" and os.path.basename(sys.argv[0]) == parser.prog:
        parts.notes.append("This Python calls the program __main__.py, and so does the port, in `prog`.")
