"""Records which variables the tool looks up, and which files it opens."""

import contextlib
import os
import re
import sys
from typing import Any, Dict, Iterator, List, Optional, Set, Tuple

from ..source.syntax import is_plumbing, is_standard_file

#: The modules through which the lookup of a variable goes.
PASSING_ON = ("os", "collections.abc", "_collections_abc")
INSTALLED = r"(site|dist)-packages|\.(dist|egg)-info|\.(mo|zip|egg)$|__pycache__"


class Recording:
    def __init__(self) -> None:
        #: Each variable that was looked up, with its value. If the tool asked for it, `mark_of` all that was running.
        self.variables_read: Dict[str, Tuple[Optional[str], Set[str]]] = {}
        #: The files that define arguments.
        self.defining_files: Set[str] = set()
        #: The files that were opened, other than Python code, each with `mark_of` all that was running.
        self.files_opened: Dict[str, Set[str]] = {}
        self.listeners: List[Set[str]] = []

    def note_file(self, event: str, args: Any) -> None:
        if event == "open" and isinstance(args[0], (str, os.PathLike)) and not str(args[0]).endswith((".py", ".pyc")):
            self.files_opened.setdefault(str(args[0]), set()).update(running_marks(sys._getframe()))

    def note_lookup(self, name: str, value: Optional[str], frame: Any) -> None:
        for names in self.listeners:
            names.add(name)
        if name not in self.variables_read or (value and not self.variables_read[name][0]):
            self.variables_read[name] = value, marks_above(frame)

    @contextlib.contextmanager
    def listening(self) -> Iterator[Set[str]]:
        """Gives a set that collects the names of the variables that are looked up meanwhile."""
        self.listeners.append(set())
        try:
            yield self.listeners[-1]
        finally:
            self.listeners.pop()

    def settings_files(self) -> Dict[str, Set[str]]:
        """The opened files that are no part of Python or of an installed package, whether they exist or not."""
        folders = tuple(os.path.join(each, "") for each in (sys.prefix, sys.base_prefix, "/dev", "/proc", "/sys"))
        return {
            path: marks
            for path, marks in self.files_opened.items()
            if not os.path.abspath(path).startswith(folders) and not re.search(INSTALLED, path)
            if os.path.realpath(path) != os.path.realpath(sys.argv[0])  # A script need not end in `.py`.
        }

    def variables_of_tool(self) -> List[str]:
        """Those that the tool has asked for, and not Python's library for itself."""
        return [name for name, (_, marks) in self.variables_read.items() if marks]

    def variables_asked_for(self) -> Dict[str, Set[str]]:
        """Those that the tool has looked up by name, with their marks. A copy of the environment looks up all."""
        read = self.variables_read
        is_copied = len(os.environ) > 3 and sum(name not in read for name in os.environ) < len(os.environ) / 4
        return {name: marks for name, (value, marks) in read.items() if marks and not (is_copied and value)}


def start_recording() -> Recording:
    recording = Recording()
    sys.addaudithook(recording.note_file)
    look_up: Any = type(os.environ).__getitem__

    def note_variable(environ: Any, name: str) -> Any:
        value = None
        try:
            value = look_up(environ, name)
            return value
        finally:
            if environ is os.environ:
                recording.note_lookup(name.upper() if os.name == "nt" else name, value, sys._getframe(1))

    setattr(type(os.environ), "__getitem__", note_variable)
    return recording


def marks_above(frame: Any) -> Set[str]:
    """The marks of all that is running, if it is the tool that looks up a variable by name in this frame."""
    is_one_of_all = False
    while frame.f_back and frame.f_globals.get("__name__") in PASSING_ON:
        is_one_of_all = is_one_of_all or frame.f_code.co_name in ("copy", "__iter__")
        frame = frame.f_back
    path = frame.f_code.co_filename
    is_tool = not is_one_of_all and not is_plumbing(path) and not is_standard_file(path)
    return running_marks(frame) if is_tool else set()


def running_marks(frame: Any) -> Set[str]:
    marks = set()
    while frame:
        marks.add(mark_of(frame.f_globals, frame.f_code.co_name))
        if frame.f_code.co_varnames[:1] == ("self",):
            marks.add(type(frame.f_locals.get("self")).__qualname__)
        frame = frame.f_back
    return marks


def mark_of(namespace: Dict[str, Any], function: str = "<module>") -> str:
    return f"{namespace.get('__name__')}:{function}"
