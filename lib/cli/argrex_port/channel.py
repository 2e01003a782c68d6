"""Talks to Node in lines of JSON, on descriptors that the tool cannot reach."""

import json
import os
import signal
import sys
import time
from typing import Any, BinaryIO, NamedTuple

#: Starts each of our lines, since a start-up file of the interpreter may have printed others.
MARK = "\x1eargrex "


class Channel(NamedTuple):
    incoming: BinaryIO
    outgoing: BinaryIO

    def send(self, message: Any) -> None:
        self.outgoing.write(f"\n{MARK}{json.dumps(message)}\n".encode("ascii"))
        self.outgoing.flush()

    def receive(self) -> Any:
        return json.loads(self.incoming.readline())


def open_channel() -> Channel:
    """Takes over standard input and output. What the tool prints goes to standard error from now on."""
    if hasattr(os, "fork"):
        end_with_parent()
    channel = Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # A pipe has the locale's encoding, such as cp1252 on Windows, where the tool's terminal would take any character.
    for stream in sys.stdout, sys.stderr:
        getattr(stream, "reconfigure")(encoding="utf-8", errors="backslashreplace")
    return channel


def end_with_parent() -> None:
    """Node ends this process group itself, unless it is killed outright. A process of its own watches for that.

    It is no thread, which gevent would patch while it runs, and no child, for which the tool might wait.
    """
    node = os.getppid()
    child = os.fork()
    if child:
        os.waitpid(child, 0)
        return
    if os.fork():
        os._exit(0)
    os.closerange(0, 3)
    try:
        while True:
            os.kill(node, 0)
            time.sleep(0.5)
    finally:
        os.killpg(0, signal.SIGKILL)
