"""Notes which lines of the tool's functions run while they are compared with their translations."""

import contextlib
import sys
import types
from typing import Any, Dict, Iterator, List, Set

from ..source import syntax


class LineTracer:
    def __init__(self, codes: Dict[int, types.CodeType]) -> None:
        self.codes = codes
        #: By file, since a lambda or an inner function has code of its own.
        self.lines: Dict[str, Set[int]] = {code.co_filename: set() for code in codes.values()}

    def trace(self, frame: Any, event: str, _: Any) -> Any:
        lines = self.lines.get(frame.f_code.co_filename)
        if lines is None:
            return None
        if event == "line":
            lines.add(frame.f_lineno)
        return self.trace

    @contextlib.contextmanager
    def tracing(self) -> Iterator[None]:
        before = sys.gettrace()
        sys.settrace(self.trace)
        try:
            yield
        finally:
            sys.settrace(before)

    def lines_by_code(self) -> Dict[int, List[int]]:
        found = {}
        for number, code in self.codes.items():
            node = syntax.node_of(code)
            span = range(node.lineno, node.end_lineno + 1) if node else range(0)
            found[number] = sorted(self.lines[code.co_filename].intersection(span))
        return found
