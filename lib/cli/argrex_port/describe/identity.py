"""Finds where a parser tells who runs it: the command that has started Python, or the ID of the user."""

import os
import re
import sys
from typing import Any, Iterator, List, Tuple

from ..run.origins import note_of
from ..source import syntax
from .fields import Field


def identities_in(root: Any, fields: List[Field]) -> Iterator[Tuple[Field, str]]:
    """Each such field, with what it holds. A field that has a lookup or a TODO already is passed over."""
    for field in fields:
        value, note = field.table[field.name], note_of(field.holder)
        if field.key in note.get("computed", {}) or any(each.startswith(field.key) for each in note.get("remarks", [])):
            continue
        if field.holder is root and field.key == "the prog" and starts_with_python(str(value)):
            yield field, "the command that starts Python"
        elif field.site and isinstance(value, (str, os.PathLike)) and has_user_id(str(value), field):
            yield field, "the user's ID"


def starts_with_python(prog: str) -> bool:
    """From Python 3.14 on, a module or a zip file is called `python3.14 -m zipfile`."""
    return prog.startswith((f"{os.path.basename(sys.executable)} ", f"{sys.executable} "))


def has_user_id(text: str, field: Field) -> bool:
    """Any number may be the ID by chance. It counts within a path or after `uid`, unless the source spells that out."""
    ids = "|".join({str(os.getuid()), str(os.geteuid())}) if hasattr(os, "getuid") else "(?!)"
    found = re.findall(rf"(?i)(?:/[\w.]*[/_-]|\b(?:uid|user|user id)[\s:=(]+)(?:{ids})(?![\w.]\w|\w)", text)
    source = syntax.read(field.site.code.co_filename)[0] if found and field.site else ""
    return any(each not in source for each in found)
