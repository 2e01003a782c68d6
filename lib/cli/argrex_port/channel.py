"""Talks to Node in lines of JSON, on descriptors that the tool cannot reach."""

import json
import os
import signal
import threading
import time
from typing import Any

#: Starts each of our lines, since a start-up file of the interpreter may have printed others.
MARK = "\x1eargrex "


class Channel:
    def __init__(self) -> None:
        self.incoming = os.fdopen(os.dup(0), "rb")
        self.outgoing = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        if hasattr(os, "killpg"):
            threading.Thread(target=end_with_parent, args=(os.getppid(), time.sleep), daemon=True).start()

    def send(self, message: Any) -> None:
        self.outgoing.write(f"\n{MARK}{json.dumps(message)}\n".encode("ascii"))
        self.outgoing.flush()

    def receive(self) -> Any:
        return json.loads(self.incoming.readline())


def end_with_parent(parent: int, sleep: Any) -> None:
    """Node ends this process group itself, unless it is killed outright."""
    while os.getppid() == parent:
        sleep(0.5)
    os.killpg(0, signal.SIGKILL)
