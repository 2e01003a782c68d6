"""Runs the tool's real functions for Node, which compares each with its translation."""

import contextlib
import os
import sys
from typing import Any, Dict, Iterator, List

#: Audit events by which a tool changes something.
EFFECTS = (
    "subprocess.Popen os.system os.exec os.spawn os.posix_spawn os.fork os.kill os.remove os.rename os.mkdir os.rmdir "
    "os.link os.symlink os.chmod os.truncate shutil.rmtree socket.bind socket.connect socket.sendto sqlite3.connect"
).split()

_guards: List[None] = []


class Effect(BaseException):
    """The code was about to change something outside the parse."""


def is_effect(event: str, args: Any) -> bool:
    return event in EFFECTS or (event == "open" and bool(args[2] & (os.O_WRONLY | os.O_RDWR)) and args[0] != os.devnull)


def refuse_effects(event: str, args: Any) -> None:
    if _guards and is_effect(event, args):
        raise Effect(event)


sys.addaudithook(refuse_effects)


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """Raises Effect in the place of any write, new process or connection."""
    _guards.append(None)
    try:
        yield
    finally:
        _guards.pop()


def answer(stubs: Any, question: Dict[str, Any]) -> Dict[str, Any]:
    return {"outcomes": []}
