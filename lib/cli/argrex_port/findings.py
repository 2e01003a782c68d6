"""What the report has to say beside the stubs."""

import os
import re
import sys
from typing import Any, Dict, Iterator, List

from .origins import variables_read


class Findings:
    def __init__(self) -> None:
        self.all: List[Dict[str, str]] = []
        self.seen: set = set()
        # Before anything of ours reads one.
        self.variables = {name: value for name, value in variables_read.items() if name != "COLUMNS" and value}
        self.folders = {
            "the working folder": os.getcwd(),
            "the home folder": os.path.expanduser("~"),
            "the tool's folder": os.path.dirname(os.path.realpath(sys.argv[0])) if os.path.isfile(sys.argv[0]) else "",
            "the path of Python": sys.executable,
        }

    def add(self, kind: str, holder: Any, where: str, text: str) -> str:
        """Says it once, however many commands share the holder. Returns the text."""
        if (id(holder), text) not in self.seen:
            self.seen.add((id(holder), text))
            self.all.append({"kind": kind, "where": where, "text": text})
        return text

    def check_machine(self, holder: Any, where: str, fields: Dict[str, Any]) -> List[str]:
        """Looks through encoded values for what belongs to this machine."""
        found = []
        for field, value in fields.items():
            texts = list(texts_in(value))
            causes = [name for name, folder in self.folders.items() if any(has_path(text, folder) for text in texts)]
            if field in ("default", "const") or field.startswith("the default"):
                causes += [f"the value of ${name}" for name, text in self.variables.items() if is_from(texts, text)]
            if causes:
                found.append(self.add("machine", holder, where, f"{field} holds {causes[0]} on this machine"))
        return found


def has_path(text: str, folder: str) -> bool:
    return len(folder) > 3 and bool(re.search(rf"(?<![\w./]){re.escape(folder)}(?![\w-])", text))


def is_from(texts: List[str], variable: str) -> bool:
    """A short value, such as 1, could be a default by chance."""
    return len(variable) > 2 and any(text == variable or has_path(text, variable) for text in texts)


def texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, (list, dict)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from texts_in(item)
    elif value is not None and not isinstance(value, bool):
        yield str(value)
