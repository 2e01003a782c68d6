"""Type functions and actions of the kinds that real tools have, and some that have to stay stubs."""

import argparse
import enum
import functools
import ipaddress
import json
import os
import re
import warnings

parser = argparse.ArgumentParser(prog="tool", add_help=False)
UNITS = {"": 1, "k": 1024}
SEEN = []
Color = enum.Enum("Color", {"RED": "red", "BLUE": "blue"})


def numeric(kind, low=None, high=None):
    def check(text):
        value = kind(text)
        if (low is not None and value < low) or (high is not None and value > high):
            raise argparse.ArgumentTypeError(f"{value} is not in {(low, high)!r}")
        return value

    check.__name__ = kind.__name__
    return check


def size(text):
    """Reads a size such as 4k. More follows."""
    match = re.fullmatch(r"(\d+)(k?)", text.strip().lower())
    if not match:
        raise ValueError
    return int(match[1]) * UNITS[match[2]]


def words(text, separator=None):
    return [word for word in text.split(separator) if word]


class Between:
    def __init__(self, low, high):
        self.low, self.high = low, high

    def holds(self, value):
        return self.low <= value <= self.high

    def __call__(self, text):
        if not self.holds(int(text)):
            raise ValueError
        return int(text) // 2


class AnyCase(list):
    def __contains__(self, text):
        return super().__contains__(text.lower())


def host(text):
    try:
        return str(ipaddress.ip_address(text)) if text[0].isdigit() else text
    except Exception:
        return "localhost"


def folder(owner, text):
    if not os.path.isdir(text):
        owner.error("no folder %s" % text)
    else:
        return text


def setting(text):
    try:
        return json.loads(text)["a"] if "{" in text else re.compile(text)
    except (ValueError, re.error) as error:
        raise argparse.ArgumentTypeError(f"no setting: {error}")


def opened(text):
    with open(text, "rb") as file:
        return file.read()


def remembered(text):
    SEEN.append(text)
    return text


def counted(limit):
    def count(text):
        letters = list(text)
        del letters[limit:]

    return count


class Pairs(argparse.Action):
    def __init__(self, *args, separator="=", **options):
        super().__init__(*args, **options)
        self.separator = separator

    def __call__(self, parser, namespace, values, option_string=None):
        if self.separator not in values:
            parser.error(f"{option_string} needs {self.separator!r}")
        key, value = values.split(self.separator, 1)
        setattr(namespace, self.dest, {**(getattr(namespace, self.dest) or {}), key: value})


class Renamed(argparse._StoreTrueAction):
    def __call__(self, *args, **options):
        warnings.warn("renamed")
        super().__call__(*args, **options)


class Logged(argparse._AppendAction):
    def __init__(self, *args, level, **options):
        super().__init__(*args, **options)
        self.level = level

    def __call__(self, parser, namespace, values, option_string=None):
        with open("log", "w"):
            pass


parser.add_argument("--jobs", type=numeric(int, 0, 256))
parser.add_argument("--ratio", type=numeric(float, 0.0))
parser.add_argument("--size", type=size, default="1k")
parser.add_argument("--words", type=words)
parser.add_argument("--list", type=functools.partial(words, separator=","))
parser.add_argument("--hex", type=functools.partial(int, base=16))
parser.add_argument("--half", type=Between(-9, 9))
parser.add_argument("--a", type=lambda text: text[-1]), parser.add_argument("--b", type=lambda text: float(text))
parser.add_argument("--color", type=lambda name: Color[name.upper()])
parser.add_argument("--switch", choices=AnyCase(["on", "off"]), default="on")
parser.add_argument("--base", type=os.path.basename)
parser.add_argument("--match", type=re.compile, default=re.compile(r"\d$"))
parser.add_argument("--json", type=json.loads)
parser.add_argument("--last", type=lambda text: (tuple(text) if "," in text else (text,))[-1])
parser.add_argument("--folder", type=lambda text: folder(parser, text))
parser.add_argument("--setting", type=setting)
parser.add_argument("--host", type=host)
parser.add_argument("--file", type=opened)
parser.add_argument("--seen", type=remembered)
parser.add_argument("--one", type=counted(1))
parser.add_argument("--two", type=counted(2))
parser.add_argument("-D", action=Pairs, separator=":")
parser.add_argument("--old", action=Renamed)
parser.add_argument("--log", action=Logged, level=3)
commands = parser.add_subparsers()
commands.add_parser("build").set_defaults(run=lambda args: 0)
commands.add_parser("clean").set_defaults(run=lambda args: 1)
