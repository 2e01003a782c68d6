"""Describes the `parser` of a script, and answers the translator's questions, without the rest of `argrex port`."""

import json
import sys
import types

sys.path.insert(0, sys.argv[1])

from argrex_port.base.effects import install_guard  # noqa: E402
from argrex_port.parts.patches import remember_stock  # noqa: E402
from argrex_port.run import capture, origins, recording  # noqa: E402
from argrex_port.session import open_session  # noqa: E402
from argrex_port.trace.context import context_of  # noqa: E402

guard, record = install_guard(), recording.start_recording()
origins.watch(record)
stock = remember_stock()
sys.argv = sys.argv[2:]
tool = sys.modules["tool"] = types.ModuleType("tool")
tool.__file__ = sys.argv[0]
with open(sys.argv[0], "rb") as file:
    exec(compile(file.read(), sys.argv[0], "exec"), vars(tool))
session, described = open_session(capture.Caught(tool.parser, None, [], [], ""), [], context_of(record, guard), stock)
print(json.dumps({**described, "oldRules": [], "variablesRead": []}), flush=True)
for line in sys.stdin:
    print(json.dumps(session.answer(json.loads(line))), flush=True)
