"""Keeps the tool's code from changing anything while it is run for a look at its result."""

import contextlib
import os
import signal
import sys
from typing import Any, Dict, Iterator, NoReturn, Optional

#: Audit events by which a tool changes something.
EFFECTS = (
    "subprocess.Popen os.system os.exec os.spawn os.posix_spawn os.fork os.kill os.remove os.rename os.mkdir os.rmdir "
    "os.link os.symlink os.chmod os.truncate shutil.rmtree socket.bind socket.connect socket.sendto sqlite3.connect "
    "os.chown os.utime os.killpg os.forkpty os.startfile winreg.CreateKey winreg.SetValue winreg.DeleteKey"
).split()
LONGEST_CALL_SECONDS = 5


class Effect(BaseException):
    """The code was about to change something outside the parse."""


def is_effect(event: str, args: Any) -> bool:
    return event in EFFECTS or (event == "open" and bool(args[2] & (os.O_WRONLY | os.O_RDWR)) and args[0] != os.devnull)


class Guard:
    """An audit hook can never be removed, so one is installed for good and raised when it is needed."""

    def __init__(self) -> None:
        self.depth = 0

    def audit(self, event: str, args: Any) -> None:
        if self.depth and is_effect(event, args):
            raise Effect(event)

    @contextlib.contextmanager
    def raised(self) -> Iterator[None]:
        """Raises Effect in the place of any write, new process or connection."""
        self.depth += 1
        try:
            yield
        finally:
            self.depth -= 1


def install_guard() -> Guard:
    guard = Guard()
    sys.addaudithook(guard.audit)
    return guard


def refuse_effects() -> None:
    """From now on each effect fails as it would without permission, which a tool may well put up with."""

    def refuse(event: str, args: Any) -> None:
        if is_effect(event, args):
            raise PermissionError(f"argrex port does not allow {event} here")

    sys.addaudithook(refuse)


@contextlib.contextmanager
def environment(variables: Dict[str, Optional[str]]) -> Iterator[None]:
    """Sets these variables for a while. None unsets one."""

    def apply(values: Dict[str, Optional[str]]) -> None:
        for name, value in values.items():
            os.environ.pop(name, None)
            os.environ.update({} if value is None else {name: value})

    before = {name: os.environ.get(name) for name in variables}
    apply(variables)
    try:
        yield
    finally:
        apply(before)


@contextlib.contextmanager
def limited() -> Iterator[None]:
    def interrupt(*_: Any) -> NoReturn:
        raise Effect("it takes too long")

    try:
        before = signal.signal(signal.SIGALRM, interrupt)
    except (AttributeError, ValueError):  # On Windows, or outside the main thread, --timeout ends it.
        yield
        return
    signal.alarm(LONGEST_CALL_SECONDS)
    try:
        yield
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, before)
