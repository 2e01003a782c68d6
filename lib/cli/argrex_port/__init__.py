"""The Python half of `argrex port`. It needs only the standard library of Python 3.8.

It runs the tool until a parser would answer --help, describes that parser, and then parses the lines that it is sent.
"""

import json
import os
from typing import List, NoReturn

from . import origins
from .capture import Capture, Caught
from .channel import Channel
from .endings import Failure
from .launch import launch
from .patches import Stock
from .session import Session
from .trial import describe_trial, prepare_trial
from .versions import old_rules


def main(text: str) -> NoReturn:
    request = json.loads(text)
    channel = Channel()
    rules = old_rules()

    def fail(failure: Failure) -> NoReturn:
        known = {"showsOutput": failure.shows_output, "variablesRead": variables_of_tool()}
        channel.send({"failure": str(failure), **known})
        os._exit(0)

    def serve(caught: Caught) -> NoReturn:
        """Never returns to the tool, so no handler of its own can start its work."""
        try:
            if "variables" in request:
                channel.send({"commands": list(describe_trial(caught.parser, [], []))})
                os._exit(0)
            known = {"oldRules": rules, "variablesRead": variables_of_tool()}
            session = Session(caught, stock)
            channel.send({**session.describe(request["args"]), **known})
            while True:
                channel.send(session.answer(channel.receive()))
        except BaseException as error:
            fail(Failure(f"cannot read the tool's parser: {type(error).__name__}: {error}"))

    if "variables" in request:
        prepare_trial(request["variables"])
    origins.watch()
    capture = Capture(serve, request["args"])
    capture.install()
    stock = Stock()
    try:
        capture.run(lambda: launch(request))
    except Failure as failure:
        fail(failure)


def variables_of_tool() -> List[str]:
    """Those that the tool has asked for, and not Python's library for itself."""
    return [name for name, (_, marks) in origins.variables_read.items() if marks]
