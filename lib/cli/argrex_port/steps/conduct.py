"""Judges from the source what a call does: whether it only computes, or is the tool's work.

This is a guess, and decides only where `parse` stops. Whatever is ported has to pass the translator as well, and runs
in Python under the guard.
"""

import ast
import enum
import inspect
import logging
import pathlib
import re
from typing import Any, Dict, Iterator, List, Tuple

from ..source import syntax
from ..source.callees import Resolve, function_behind, name_of_callee, resolver_in
from ..source.names import MISSING, standard_name


class Conduct(enum.IntEnum):
    """The later ones outweigh the earlier. To read a file counts as computing."""

    COMPUTES = 0
    PRINTS = 1
    UNKNOWN = 2
    WORKS = 3


#: The names of the standard library that change nothing, or only how the program logs and ends.
COMPUTING = re.compile(
    r"(os\.path|re|math|shlex|glob|fnmatch|string|textwrap|datetime|itertools|functools|collections|copy|operator"
    r"|json|urllib\.parse|ipaddress|configparser|tomllib|codecs|locale|platform|gettext|argparse|typing|enum"
    r"|dataclasses|logging|warnings|signal|atexit|faulthandler|decimal|fractions|uuid|pathlib|str|dict|list|set|int"
    r"|float|bytes)\..*|os\.(get\w+|listdir|access|stat|fspath|isatty|umask|\w*cpu_count|_Environ\..*)"
    r"|shutil\.(which|get_terminal_size)|multiprocessing\.cpu_count|time\.(time|str[fp]time|monotonic|perf_counter)"
    r"|getpass\.getuser|sys\.(exit|[gs]et\w+)|tempfile\.gettempdir|random\.seed|\w+"
)
WORKING = re.compile(r"(os|subprocess|shutil|socket|asyncio|urllib|http|threading|tempfile)\..*|time\.sleep|input")
COMPUTING_METHODS = frozenset(
    name for kind in (str, list, dict, set, int, float, re.Pattern, re.Match, pathlib.PurePath) for name in dir(kind)
) | frozenset("exists is_file is_dir resolve absolute expanduser glob rglob iterdir stat read_text read isatty".split())
WORKING_METHODS = frozenset("write write_text write_bytes run start unlink rmdir rename touch connect send".split())
PARSER_METHODS = ("error", "exit", "format_help", "format_usage", "get_default")
LOG_LEVELS = ("debug", "info", "warning", "warn", "error", "critical", "fatal", "exception", "log")
#: The names of functions that get a program ready, and that tools often call before their checks.
PREPARING = re.compile(
    r"(^|_)(set_?up|init|initiali[sz]e|configure|prepare|log|logs|logging|logger|colou?rs?|verbosity|debug|mkdir"
    r"|makedirs|autocomplete|banner)($|_)|^(basicConfig|setLevel)$"
)
MOST_CALLS = 3


class Judge:
    """Remembers its verdicts on the tool's functions."""

    def __init__(self) -> None:
        self.verdicts: Dict[Tuple[Any, int], Conduct] = {}

    def of(self, node: Any, resolve: Resolve, depth: int = 0) -> Conduct:
        calls = [each for each in [node, *syntax.own_nodes(node)] if isinstance(each, ast.Call)]
        return max((self.of_call(each, resolve, depth) for each in calls), default=Conduct.COMPUTES)

    def of_call(self, call: ast.Call, resolve: Resolve, depth: int) -> Conduct:
        callee, name = resolve(call.func), name_of_callee(call)
        if is_log(call, resolve) or is_exit(call, resolve) or name in (*PARSER_METHODS, "mkdir", "makedirs"):
            return Conduct.COMPUTES
        if stream_of(call, resolve):
            return Conduct.PRINTS
        if name == "open":
            modes = [*call.args[-2:], *(each.value for each in call.keywords if each.arg == "mode")]
            writes = any(re.fullmatch(r"r?[bt]?[wax+][bt+]*", str(getattr(each, "value", ""))) for each in modes)
            return Conduct.WORKS if writes else Conduct.COMPUTES
        if "stdin" in (syntax.path_of(call.func) or []) and name.startswith("read"):
            return Conduct.WORKS
        if callee is MISSING or not callable(callee):
            is_method = isinstance(call.func, ast.Attribute)
            if is_method and name in WORKING_METHODS:
                return Conduct.WORKS
            return Conduct.COMPUTES if is_method and name in COMPUTING_METHODS else Conduct.UNKNOWN
        known = standard_name(callee)
        if known:
            is_computing = COMPUTING.fullmatch(known) and known not in ("input", "exec", "eval")
            return Conduct.COMPUTES if is_computing else Conduct.WORKS if WORKING.fullmatch(known) else Conduct.UNKNOWN
        return self.of_callee(callee, depth + 1)

    def of_callee(self, callee: Any, depth: int) -> Conduct:
        function = function_behind(callee)
        if function is None:
            is_plain = inspect.isclass(callee) or hasattr(callee, "__supertype__")
            return Conduct.COMPUTES if is_plain else Conduct.UNKNOWN
        node = syntax.node_of(function.__code__)
        if node is None or depth > MOST_CALLS:
            return Conduct.UNKNOWN
        key = function.__code__, depth
        if key not in self.verdicts:
            self.verdicts[key] = self.of(node, resolver_in(function, node), depth)
        return self.verdicts[key]


def calls_below(node: Any, resolve: Resolve, depth: int = 2) -> Iterator[Tuple[Any, Resolve]]:
    """The calls and `raise` statements in the node, and in the tool's functions that it calls."""
    for each in [node, *syntax.own_nodes(node)]:
        if isinstance(each, (ast.Call, ast.Raise)):
            yield each, resolve
        function = function_behind(resolve(each.func)) if depth and isinstance(each, ast.Call) else None
        inner = function and syntax.node_of(function.__code__)
        if inner:
            yield from calls_below(inner, resolver_in(function, inner), depth - 1)


def classes_raised(node: Any, resolve: Resolve) -> List[type]:
    raises = [(each.exc, known) for each, known in calls_below(node, resolve) if isinstance(each, ast.Raise)]
    found = [known(getattr(error, "func", error)) for error, known in raises]
    return [each for each in found if inspect.isclass(each)]


def may_exit(node: Any, resolve: Resolve) -> bool:
    calls = [(each, known) for each, known in calls_below(node, resolve) if isinstance(each, ast.Call)]
    return SystemExit in classes_raised(node, resolve) or any(is_exit(*each) or is_refusal(*each) for each in calls)


def raises_itself(callee: Any, classes: Tuple[type, ...] = (BaseException,)) -> bool:
    """Whether the tool's function has a `raise` of one of these classes, or an exit, as a check of its values does."""
    function = function_behind(callee)
    node = function and syntax.node_of(function.__code__)
    if not node:
        return False
    resolve = resolver_in(function, node)
    raised = [resolve(getattr(each.exc, "func", each.exc)) for each in ast.walk(node) if isinstance(each, ast.Raise)]
    meant = [each for each in raised if inspect.isclass(each) and each not in (NotImplementedError, AssertionError)]
    exits = any(isinstance(each, ast.Call) and is_exit(each, resolve) for each in ast.walk(node))
    return exits or any(issubclass(each, classes) for each in meant)


def is_exit(call: ast.Call, resolve: Resolve) -> bool:
    callee = resolve(call.func)
    return standard_name(callee) in ("sys.exit", "os._exit") or type(callee).__name__ == "Quitter"


def is_refusal(call: ast.Call, resolve: Resolve) -> bool:
    """Whether it is `error` or `exit` of a parser. One that is not known is told by its name."""
    if not isinstance(call.func, ast.Attribute) or call.func.attr not in ("error", "exit"):
        return False
    owner = resolve(call.func.value)
    if owner is not MISSING:
        return hasattr(type(owner), "parse_known_args")
    names = [getattr(each, "attr", getattr(each, "id", "")) for each in ast.walk(call.func.value)]
    return any(re.search(r"pars(ers?)?$", name, re.IGNORECASE) for name in names)


def ends_tool(node: Any, resolve: Resolve) -> bool:
    """Whether it is a call that never returns, so that a `return` before it means nothing."""
    return isinstance(node, ast.Call) and (is_exit(node, resolve) or is_refusal(node, resolve))


def is_log(call: ast.Call, resolve: Resolve) -> bool:
    if not isinstance(call.func, ast.Attribute) or call.func.attr not in LOG_LEVELS:
        return False
    owner = resolve(call.func.value)
    name = (syntax.path_of(getattr(call.func.value, "func", call.func.value)) or [""])[-1]
    return owner is logging or isinstance(owner, logging.Logger) or "log" in name.lower()


def is_warning(call: ast.Call, resolve: Resolve) -> bool:
    return standard_name(resolve(call.func)) == "warnings.warn"


def is_output(call: ast.Call, resolve: Resolve) -> bool:
    return is_log(call, resolve) or is_warning(call, resolve) or bool(stream_of(call, resolve))


def stream_of(call: ast.Call, resolve: Resolve) -> str:
    """`stdout` or `stderr`, if the call prints."""
    name = name_of_callee(call)
    if name in ("write", "writelines", "flush") and isinstance(call.func, ast.Attribute):
        files = [call.func.value]
    elif name in ("print_help", "print_usage") or resolve(call.func) is print:
        given = [each.value for each in call.keywords if each.arg == "file"]
        files = given or (call.args[:1] if name.startswith("print_") else [])
    else:
        return ""
    stream = (syntax.path_of(files[0]) or [""])[-1] if files else "stdout"
    return stream if stream in ("stdout", "stderr") else ""
