"""Builds a parser from a plan and calls it, on any CPython from 3.8 on. One JSON question a line."""
import argparse
import io
import json
import os
import sys
from contextlib import redirect_stderr, redirect_stdout

TYPES = {"int": int, "float": float}


def keywords(options):
    # argparse knows SUPPRESS by identity.
    given = {key: argparse.SUPPRESS if value == argparse.SUPPRESS else value for key, value in options.items()}
    if "type" in given:
        given["type"] = TYPES[given["type"]]
    if given.get("action") == "boolean":
        given["action"] = argparse.BooleanOptionalAction
    if type(given.get("metavar")) is list:
        given["metavar"] = tuple(given["metavar"])
    if "formatter_class" in given:
        bases = tuple(getattr(argparse, name) for name in given["formatter_class"])
        given["formatter_class"] = type("Mixed", bases, {})
    return given


def populate(parser, plan):
    groups = [getattr(parser, method)(**keywords(options)) for method, options in plan["groups"]]
    for argument in plan["arguments"]:
        target = parser if argument["group"] is None else groups[argument["group"]]
        target.add_argument(*argument["names"], **keywords(argument["options"]))
    if plan["commands"]:
        commands = parser.add_subparsers(**keywords(plan["subparsers"]))
        for name, options, inner in plan["commands"]:
            populate(commands.add_parser(name, **keywords(options)), inner)
    return parser


def speak(catalogue, asked):
    """Stands in for gettext. A plural's translation is a list: the form for one, and for any other count."""
    def gettext(text):
        asked.add(text)
        return catalogue.get(text, text)

    def ngettext(one, other, count):
        asked.add(one)
        return catalogue.get(one, [one, other])[count != 1]

    argparse._, argparse.ngettext = gettext, ngettext


def answer(plan, method, args, env, catalogue):
    os.environ.update(env)
    asked = set()
    speak(catalogue, asked)
    with redirect_stdout(io.StringIO()) as stdout, redirect_stderr(io.StringIO()) as stderr:
        try:
            parser = populate(argparse.ArgumentParser(**keywords(plan["options"])), plan)
            seen = {"result": getattr(parser, method)(*args)}
        except SystemExit as stop:
            seen = {"status": stop.code}
        except Exception as error:
            return {"crash": repr(error)}
    return {"seen": {**seen, "stdout": stdout.getvalue(), "stderr": stderr.getvalue()}, "asked": list(asked)}


for line in sys.stdin:
    print(json.dumps(answer(*json.loads(line)), default=vars), flush=True)
