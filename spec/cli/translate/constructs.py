"""Type functions with files, loops, objects, addresses and dates, as real tools have them."""

import argparse
import collections
import dataclasses
import datetime
import enum
import json
import logging
import os
import re
import typing
from urllib.parse import urlparse

parser = argparse.ArgumentParser(prog="tool", add_help=False)
MASK = 0o777
Pair = collections.namedtuple("Pair", "key value")
Level = enum.IntEnum("Level", {"LOW": 1, "HIGH": 2})
Signal = enum.IntEnum("Signal", {"STOP": 19})


def option(function):
    parser.add_argument("--" + function.__name__.lower(), type=function)
    return function


@option
def names(path):
    try:
        with open(path, encoding="utf8") as file:
            return [line.strip() for line in file if line.strip() and not line.startswith("#")]
    except OSError as error:
        raise argparse.ArgumentTypeError(f"{error.strerror}: {error}")


@option
def first(path):
    with open(path) as file:
        for line in file:
            if line.strip():
                break
        return file.read()


@option
def settings(path):
    with open(path, "r") as file:
        return json.load(file)


@option
def odd(text):
    number = int(text)
    while number and number % 2 == 0:
        number //= 2
    return number & 0xFF & MASK


@option
def endless(text):
    while not text:
        text = text.strip()
    return text


@option
def dashes(text):
    while (at := text.find("-")) >= 0:
        text = text[:at] + text[at + 1:]
    return text


@option
def tried(text):
    steps = []
    try:
        steps.append(int(text))
    except ValueError:
        steps.append(-1)
    finally:
        steps.append(0)
    return steps


@option
def path(text):
    head, *rest = text.split(":")
    *_, last = text.split(":")
    return os.path.join(head, *rest), last


@option
def numbers(text):
    found = (int(part) for part in text.split(","))
    try:
        return tuple(found)
    except ValueError:
        raise argparse.ArgumentTypeError("no numbers")


@option
def twice(text):
    found = (part for part in text.split(","))
    return list(found) + list(found)


@option
class Host:
    PORT = 22

    def __init__(self, text):
        self.text = text
        self.name, _, port = text.partition(":")
        self.port = int(port) if port else self.PORT

    def connect(self):
        return self.name


@option
@dataclasses.dataclass(frozen=True)
class Tag:
    name: str
    weight: int = 1

    def __post_init__(self):
        if not self.name.isalpha():
            raise ValueError


@option
@dataclasses.dataclass
class Server:
    spec: str
    port: int = 22

    def __post_init__(self):
        if ":" in self.spec:
            self.port = int(self.spec.split(":")[1])


class Size(typing.NamedTuple):
    width: int
    height: int = 1

    @classmethod
    def size(cls, text):
        try:
            return cls(*map(int, text.split("x")))
        except ValueError:
            raise argparse.ArgumentTypeError("no size")


option(Size.size)


@option
def pair(text):
    made = Pair(*text.split("=", 1))
    return made if made.key else None


@option
def address(text):
    parts = urlparse(text)
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise argparse.ArgumentTypeError(f"{parts.netloc!r} is no host")
    return parts.hostname, parts.port or 80, parts


@option
def log(text):
    level = getattr(logging, text.upper(), None)
    if not isinstance(level, int):
        raise ValueError
    return level


@option
def distinct(text):
    return list(dict.fromkeys(text.split(","))), dict.fromkeys(text, 0)


@option
def day(text):
    try:
        return datetime.datetime.strptime(text, "%d.%m.%Y").date()
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"no day: {error}")


@option
def moment(text):
    value = datetime.datetime.fromisoformat(text)
    if value.year < 2000:
        raise argparse.ArgumentTypeError(f"{value} is too early")
    return value


@option
def seconds(text):
    hours, minutes, rest = map(int, text.split(":"))
    return hours * 3600 + minutes * 60 - rest


@option
def mac(text):
    if not re.fullmatch(r"[0-9a-f]{2}(?:[:-][0-9a-f]{2}){5}", text, re.I):
        raise ValueError
    return text.lower()


@option
def ip(text):
    parts = text.split(".")
    if len(parts) != 4:
        raise ValueError
    if any(int(part) > 255 for part in parts):
        raise argparse.ArgumentTypeError("too large")
    return text


@option
def hidden(text):
    if len(text) == 77:
        return "found"
    return text


class Gateway(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        if namespace.ip == values:
            parser.error("it is its own gateway")
        if namespace.offline:
            parser.error("it is offline")
        if namespace.gateway == values:
            parser.error("it is given twice")
        namespace.gateway = values


parser.add_argument("--offline", action="store_true")
parser.add_argument("--gateway", type=ip, action=Gateway)
parser.add_argument("--level", type=lambda text: Level[text.upper()], default=Level.LOW)
parser.add_argument("--rank", type=lambda text: Level(int(text)))
parser.add_argument("--signal", type=int, choices=list(Signal), default=Signal.STOP)
