"""What CPython says to each kind of question that the tests ask."""
import argparse
import configparser
import difflib
import io
import json
import os
from contextlib import redirect_stderr, redirect_stdout

NAMED = {"type": {"int": int, "float": float, "str": str}, "action": {"boolean": argparse.BooleanOptionalAction}}


def define(target, argument):
    # argparse knows SUPPRESS by identity.
    options = {
        key: argparse.SUPPRESS if value == argparse.SUPPRESS else value for key, value in argument["options"].items()
    }
    for key, table in NAMED.items():
        if options.get(key) in table:
            options[key] = table[options[key]]
    if type(options.get("metavar")) is list:
        options["metavar"] = tuple(options["metavar"])
    target.add_argument(*argument["names"], **options)


def populate(parser, model):
    for argument in model["arguments"]:
        define(parser, argument)
    for kind, options, members in model["groups"]:
        group = getattr(parser, kind)(**options)
        for argument in members:
            define(group, argument)
    if model["commands"]:
        commands = parser.add_subparsers(**model["subparsers"])
        for name, options, inner in model["commands"]:
            populate(commands.add_parser(name, **options), inner)
    return parser


def call(model, method, args, env):
    os.environ.update(env)
    formatter = getattr(argparse, model["formatter"])
    parser = populate(argparse.ArgumentParser(formatter_class=formatter, **model["options"]), model)
    with redirect_stdout(io.StringIO()) as stdout, redirect_stderr(io.StringIO()) as stderr:
        try:
            seen = {"result": getattr(parser, method)(*args)}
        except SystemExit as stop:
            seen = {"status": stop.code}
    return {**seen, "stdout": stdout.getvalue(), "stderr": stderr.getvalue()}


def attempt(function):
    def attempted(*args):
        try:
            return function(*args)
        except (TypeError, ValueError, OverflowError):
            return None

    return attempted


def ini(text):
    reader = configparser.ConfigParser(interpolation=None)
    try:
        reader.read_string(text)
    except configparser.Error:
        return None
    return [[name, reader.items(name)] for name in reader.sections()]


QUESTIONS = {
    "ini": ini,
    "call": call,
    "int": attempt(lambda text: str(int(text))),
    "float": attempt(lambda text: repr(float(text))),
    "repr": repr,
    "percent": attempt(lambda text, kind, value: text % {"x": NAMED["type"][kind](value)}),
    "wrap": lambda text, width: argparse.HelpFormatter("")._split_lines(text, width),
    "closest": lambda word, words: next(iter(difflib.get_close_matches(word, words, 1)), None),
}


def answer(line):
    question, *args = json.loads(line)
    return json.dumps(QUESTIONS[question](*args), default=vars)
