"""A tool whose commands between them meet each rule that Python has changed."""

import argparse

parser = argparse.ArgumentParser(prog="rules")
commands = parser.add_subparsers(dest="command")
numbers = commands.add_parser("numbers")
numbers.add_argument("-o", "--offset", type=float, help="how far")
numbers.add_argument("-v", action="count")
numbers.add_argument("--pair", nargs=2)
rivals = numbers.add_mutually_exclusive_group()
rivals.add_argument("--level", type=int, default=1, choices=[1, 2])
rivals.add_argument("--quiet", action="store_true")
lists = commands.add_parser("lists")
lists.add_argument("-v", action="count")
lists.add_argument("first")
lists.add_argument("others", nargs="*")
commands.add_parser("letters").add_argument("letter", nargs="?", choices="abc", default="z")
parser.parse_args()
