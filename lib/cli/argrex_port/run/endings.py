"""Says why a tool has given no parser, and what to try."""

import ast
import io
import traceback
from typing import Any, List, Optional

from ..source.places import modules, sources_with
from ..source.syntax import is_plumbing, is_standard_file

OTHER_LIBRARIES = ["typer", "click", "docopt", "fire", "optparse"]


class Failure(Exception):
    """What the user is told. With `shows_output`, the tool's last lines follow it."""

    def __init__(self, text: str, shows_output: bool = False, help_place: Optional[str] = None) -> None:
        super().__init__(text)
        self.shows_output = shows_output
        #: Where the tool answers --help itself, if that is why. A run without --help may then get further.
        self.help_place = help_place


class Input(io.RawIOBase):
    """A standard input that is at its end, and remembers being asked."""

    was_read = False

    def readable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 0

    def readinto(self, _buffer: Any) -> int:
        self.was_read = True
        return 0

    name = "<stdin>"


def waits_for_input() -> Failure:
    return Failure("the tool waits for input before it parses its command line")


def uses(library: str) -> Failure:
    return Failure(f"the tool uses {library}, and only argparse can be ported")


def library_behind(end: BaseException) -> Optional[str]:
    """The library that has ended the tool. One that is only imported is not on the way there."""
    frames = [frame for frame, _ in traceback.walk_tb(end.__traceback__)]
    packages = {str(frame.f_globals.get("__name__")).partition(".")[0] for frame in frames}
    return next((library for library in OTHER_LIBRARIES if library in packages), None)


def ended(status: Any, has_parsed: bool, help_place: Optional[str]) -> Failure:
    if isinstance(status, str):
        return Failure(f"the tool ended before a parser answered --help: {status}")
    if status:
        text = f"the tool ended with status {status} before a parser answered --help; give what it needs after --"
        return Failure(text, shows_output=True)
    if help_place:
        return Failure(
            f"the tool answers --help itself ({help_place}), before its parser is asked. If it has a way to show all"
            " of its help, give that after --, as in `-- --help all`; or name the function that builds its parser",
            help_place=help_place,
        )
    if has_parsed:
        return Failure("the tool never gives its command line to its parser; name the function that builds it")
    return Failure("the tool ended without parsing its command line; name its main as module:function")


def frames_of(error: BaseException) -> List[traceback.FrameSummary]:
    return [frame for frame in traceback.extract_tb(error.__traceback__) if not is_plumbing(frame.filename)]


def place_of_own_help(paths: List[str]) -> Optional[str]:
    """Where these files look for --help in the command line, which is not where they define an option."""
    for source in sources_with("--help", paths):
        for node in source.parents:
            if isinstance(node, ast.Constant) and node.value == "--help":
                call = getattr(source.parents[node], "func", None)
                if not getattr(call, "attr", "").startswith("add"):
                    return source.place(node)
    return None


def place_of_test_for_help() -> Optional[str]:
    """The same for a tool whose main has returned, which leaves no frames: a comparison in any file that it loaded."""
    paths = [path for _, path in modules() if path.endswith(".py") and not is_standard_file(path)]
    for source in sources_with("--help", [path for path in paths if not is_plumbing(path)]):
        for node in source.parents:
            parts = ast.walk(node) if isinstance(node, ast.Compare) else []
            if any(getattr(each, "value", None) == "--help" for each in parts):
                return source.place(node)
    return None


def crashed(error: BaseException) -> Failure:
    frames = frames_of(error)
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    what = "cannot be imported" if isinstance(error, (ImportError, SyntaxError)) else "failed before it parsed"
    return Failure(f"the tool {what}: {type(error).__name__}: {error}{place}")
