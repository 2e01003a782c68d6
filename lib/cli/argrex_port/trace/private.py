"""Recognises what belongs to this machine in a finished value: a variable's value, or one of its folders.

This is the net below slices.py, for the values whose way into the parser cannot be read from the source.
"""

import functools
import os
import re
import sys
from typing import Any, Collection, List, NamedTuple, Optional, Pattern, Tuple

from ..base.values import steady
from ..run.recording import Recording
from ..source.syntax import read

#: A value as long as this is looked for inside words too. A value such as 1 or `on` could be anywhere by chance.
LONG, SHORT = 8, 3
LONGEST_FILE = 1_000_000
WINDOWS_PATH = re.compile(r"[A-Za-z]:[\\/]\w")


class Private(NamedTuple):
    #: What to look for, what it is, and what a text shows in its place.
    marks: List[Tuple[Pattern[str], str, str]]
    files_opened: Collection[str]

    def cause_of(self, text: str) -> Optional[str]:
        return next((cause for pattern, cause, _ in self.marks if pattern.search(text)), None)

    def shown(self, text: str) -> str:
        """The text with a name in the place of each such value."""
        for pattern, _, stand_in in self.marks:
            text = pattern.sub(lambda _: stand_in, text)
        return text

    def brief(self, value: Any) -> str:
        """A value's repr, for a comment or the report."""
        text = " ".join(self.shown(steady(value)).split())
        return text if len(text) <= 80 else f"{text[:77]}..."

    def is_from_file(self, text: str) -> bool:
        """Whether a file that the tool has read holds this text."""
        return len(text) >= 2 and any(has_word(contents_of(path), text.strip()) for path in list(self.files_opened))


def find_private(recording: Recording) -> Private:
    """Call it before anything of ours reads or changes a variable."""
    sources = [read(path)[0] for path in recording.defining_files]
    asked = recording.variables_asked_for()
    secrets = {}
    for name, (value, _) in recording.variables_read.items():
        # What the tool's source spells out is no secret, and is no sign that the variable was used.
        is_telling = name != "COLUMNS" and len(value or "") >= (SHORT if name in asked else LONG)
        if value and is_telling and not any(has_word(text, value) for text in sources):
            secrets[name] = value
    script = os.path.realpath(sys.argv[0])
    folders = [
        (os.getcwd(), "the working folder", "."),
        (os.path.expanduser("~"), "the home folder", "~"),
        (os.path.dirname(script) if os.path.isfile(script) else "", "the tool's folder", "."),
        (sys.executable, "the path of Python", "python3"),
    ]
    folders = [each for each in folders if len(each[0]) > 3 and not any(has_word(text, each[0]) for text in sources)]
    values = [(value, f"the value of ${name}", f"${name}") for name, value in secrets.items()]
    marks = []
    for text, cause, stand_in in sorted([*folders, *values], key=lambda each: -len(each[0])):
        is_anywhere = len(text) >= LONG and not text.startswith("/")
        pattern = re.compile(re.escape(text) if is_anywhere else as_word(text))
        marks.append((as_windows_path(text) if WINDOWS_PATH.match(text) else pattern, cause, stand_in))
    return Private(marks, recording.files_opened)


@functools.lru_cache(maxsize=None)
def contents_of(path: str) -> str:
    try:
        if not os.path.isfile(path):
            return ""
        with open(path, encoding="utf-8", errors="replace") as file:
            return file.read(LONGEST_FILE)
    except OSError:
        return ""


def as_windows_path(path: str) -> Pattern[str]:
    """A default may have it in another case, with slashes, or with the doubled backslashes of a repr."""
    return re.compile(r"[\\/]+".join(map(re.escape, re.split(r"[\\/]+", path))), re.IGNORECASE)


def as_word(text: str) -> str:
    return rf"(?<![\w.{'/' if text.startswith('/') else ''}]){re.escape(text)}(?![\w-])"


def has_word(text: str, word: str) -> bool:
    return word in text and bool(re.search(as_word(word), text))
