"""Runs the tool up to its parser, and then serves Node until Node ends the process."""

import json
import os
from typing import NoReturn

from .answers.trial import describe_trial
from .base.effects import install_guard, refuse_effects
from .channel import open_channel
from .describe.outline import outline
from .describe.versions import old_rules
from .parts.patches import remember_stock
from .run import origins
from .run.capture import Capture, Caught
from .run.endings import Failure
from .run.launch import launch
from .run.recording import start_recording
from .session import open_session
from .trace.context import context_of


def main(text: str) -> NoReturn:
    request = json.loads(text)
    channel = open_channel()
    guard = install_guard()
    rules = old_rules()

    def fail(failure: Failure) -> NoReturn:
        known = {"showsOutput": failure.shows_output, "variablesRead": recording.variables_of_tool()}
        own_help = failure.help_place and {"place": failure.help_place, "effects": sorted(capture.effects)}
        channel.send({"failure": str(failure), "ownHelp": own_help, **known})
        os._exit(0)

    def serve(caught: Caught) -> NoReturn:
        """Never returns to the tool, so no handler of its own can start its work."""
        try:
            if "variables" in request:
                channel.send({"commands": list(describe_trial(caught.parser, guard))})
                os._exit(0)
            known = {"oldRules": rules, "variablesRead": recording.variables_of_tool()}
            context = context_of(recording, guard)
            place = caught.stack[0].place if caught.stack else None
            reached = {"place": place, "isParse": bool(caught.parse), "effects": sorted(capture.effects)}
            channel.send({**reached, "outline": list(outline(caught.parser))})
            channel.receive()  # Node may prefer the parser of another run.
            session, tool = open_session(caught, request["args"], context, stock)
            channel.send({**tool, **known})
            while True:
                channel.send(session.answer(channel.receive()))
        except BaseException as error:
            fail(Failure(f"cannot read the tool's parser: {type(error).__name__}: {error}"))

    if "variables" in request:
        # The user has not chosen these values, so whatever they make the tool do, it may change nothing.
        os.environ.update(request["variables"])
        refuse_effects()
    recording = start_recording()
    origins.watch(recording)
    capture = Capture(serve, fail, request["args"], request.get("allowed"))
    capture.install()
    stock = remember_stock()
    try:
        capture.run(lambda words: launch(request, words))
    except Failure as failure:
        fail(failure)
