"""Describes the `parser` of a script, and answers the translator's questions, without the rest of `argrex port`."""

import json
import sys
import types

sys.path.insert(0, sys.argv[1])

from argrex_port import calls, describe, origins  # noqa: E402

origins.watch()
sys.argv = sys.argv[2:]
tool = sys.modules["tool"] = types.ModuleType("tool")
tool.__file__ = sys.argv[0]
with open(sys.argv[0], "rb") as file:
    exec(compile(file.read(), sys.argv[0], "exec"), vars(tool))
describer = describe.Describer()
print(json.dumps(describer.describe_tool(tool.parser, "parse_args", "")), flush=True)
for line in sys.stdin:
    print(json.dumps(calls.answer(describer.stubs, json.loads(line))), flush=True)
