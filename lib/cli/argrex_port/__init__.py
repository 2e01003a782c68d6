"""The Python half of `argrex port`. It needs only the standard library of Python 3.8.

It runs the tool until a parser would answer --help, describes that parser, and then parses the lines that it is sent.
"""

import argparse
import json
import os
from typing import NoReturn

from . import calls, origins
from .capture import Capture, Failure
from .channel import Channel
from .describe import Describer
from .launch import launch
from .twin import Twin


def main(text: str) -> NoReturn:
    request = json.loads(text)
    channel = Channel()

    def serve(parser: argparse.ArgumentParser, method: str, warning: str) -> NoReturn:
        """Never returns to the tool, so no handler of its own can start its work."""
        try:
            describer = Describer()
            tool = describer.describe_tool(parser, method, warning)
            twin = Twin(describer)
            channel.send(tool)
            question = channel.receive()
            while question.get("ask") == "calls":
                channel.send(calls.answer(describer.stubs, question))
                question = channel.receive()
            twin.make_inert(question["inert"])
            channel.send({"outcomes": [twin.answer(method, line) for line in question["lines"]]})
        except BaseException as error:
            channel.send({"failure": f"cannot read the tool's parser: {type(error).__name__}: {error}"})
        os._exit(0)

    origins.watch()
    try:
        Capture(serve, has_args=bool(request["args"])).run(lambda: launch(request))
    except Failure as failure:
        channel.send({"failure": str(failure)})
    os._exit(0)
