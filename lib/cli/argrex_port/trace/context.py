"""What the stages after the run share."""

from typing import NamedTuple

from ..base.effects import Guard
from ..run.recording import Recording
from .private import Private, find_private
from .slices import Memo


class Context(NamedTuple):
    recording: Recording
    guard: Guard
    private: Private
    memo: Memo


def context_of(recording: Recording, guard: Guard) -> Context:
    """Call it as soon as the tool has stopped, before anything of ours reads or changes a variable."""
    return Context(recording, guard, find_private(recording), Memo({}, {}))
