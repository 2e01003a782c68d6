"""A tool whose functions have effects, so that each of them is a stub or calls one."""

import argparse


def touch():
    open("ran", "w").close()


def size(text):
    touch()
    return int(text) * 2


def shout(text):
    with open("ran", "w"):
        return text.upper()


class Wrap(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        with open("ran", "w"):
            setattr(namespace, self.dest, [values])


def up(args):
    touch()


def down(args):
    touch()


parser = argparse.ArgumentParser(prog="effects")
parser.add_argument("--count", type=int)
parser.add_argument("--name")
parser.add_argument("--size", type=size, choices=[2, 4, 6], metavar="N")
parser.add_argument("--word", type=shout)
parser.add_argument("--log", type=argparse.FileType("a"))
parser.add_argument("-D", action=Wrap)
commands = parser.add_subparsers()
commands.add_parser("up").set_defaults(run=up)
commands.add_parser("down").set_defaults(run=down)
parser.parse_args()
