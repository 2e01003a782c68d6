"""A tool with some of everything that a port has to carry over."""

import argparse
import enum
import functools
import json
import os
import pathlib
import sys

print("output at import")


class Color(enum.Enum):
    RED = "red"
    GREEN = "green"


class Pairs(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        open("ran", "w").close()


class Layout(argparse.ArgumentDefaultsHelpFormatter, argparse.RawDescriptionHelpFormatter):
    pass


def size(text, unit=1) -> int:
    open("ran", "w").close()  # */ ` ${
    return int(text) * unit


def delete(args):
    open("ran", "w").close()


def add_remote_options(parser):
    parser.add_argument("--host", default="localhost", help="where to connect")
    parser.add_argument("--port", type=int, choices=range(1, 100), metavar="N")


def main():
    parser = argparse.ArgumentParser(
        prog="every",
        description="It's \"all\" `here`: ${x} */ \\n \u2028\n\none\n  two\nthree",
        formatter_class=lambda prog: Layout(prog, max_help_position=30),
    )
    late = parser.add_argument_group("late", "Made first, and filled last.")
    values = parser.add_argument_group("values")
    values.add_argument("--color", type=Color, choices=list(Color), default=Color.RED, help="paint")
    values.add_argument("--path", type=pathlib.Path, default=pathlib.Path("a/b"), help="a path")
    parser.add_argument("--data", type=json.loads, default={"a": (1, None), "__proto__": {2, 1}})
    values.add_argument("--limit", type=int, default=2**70, help="100%% of %(default)s")
    values.add_argument("--point", nargs=2, type=float, default=(1, 2.5), metavar=("X", "Y"), help="a pair")
    late.add_argument("--out", type=argparse.FileType("w"), default=sys.stdout)
    late.add_argument("--size", type=functools.partial(size, unit=1024), help=argparse.SUPPRESS)
    late.add_argument("-D", action=Pairs, nargs="+")
    late.add_argument("--where", default=os.getcwd())
    late.add_argument("--token", default=os.environ.get("EVERY_TOKEN"))
    late.add_argument("--marker", default=object())
    one = parser.add_mutually_exclusive_group()
    one.add_argument("--json", action="store_true")
    changed = parser.add_argument("-v", action="count", default=0)
    one.add_argument("--text", action="store_const", const="t", dest="format")
    changed.help = "changed afterwards"
    parser._optionals.title = "Switches"
    parser._action_groups.reverse()

    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--dry-run", action="store_true", help="change nothing")
    common.add_argument("--tag", action="append", default=argparse.SUPPRESS)
    commands = parser.add_subparsers(title="commands", dest="command")
    remove = commands.add_parser("remove", aliases=["rm"], parents=[common], help="remove it")
    remove.add_argument("name").required = False
    remove.set_defaults(run=delete, tag=["x"])
    remote = commands.add_parser("remote", parents=[common]).add_subparsers(dest="verb", required=True)
    for verb in "add", "drop":
        add_remote_options(remote.add_parser(verb))
    parser.parse_args()
    open("ran", "w").close()


if __name__ == "__main__":
    main()
