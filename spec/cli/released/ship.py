"""The tool from which release 0.3.0 wrote ship.ts.txt. That file stands for the ports that users have stored."""
import argparse
import os
import socket
from pathlib import Path


def address(text):
    host, _, port = text.rpartition(":")
    if not 0 < int(port) < 65536:
        raise argparse.ArgumentTypeError(f"{port!r} is no port")
    return host.strip() or "localhost", int(port)


def interface(text):
    with socket.socket():
        return text.lower()


class Pairs(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        key, value = values.split("=", 1)
        setattr(namespace, self.dest, {**(getattr(namespace, self.dest) or {}), key: value})


parser = argparse.ArgumentParser(prog="ship", description="Ship a release.")
parser.add_argument("--listen", type=address)
parser.add_argument("--interface", type=interface)
parser.add_argument("-D", action=Pairs, dest="defines")
parser.add_argument("--region", default=os.environ.get("SHIP_REGION", "eu"))
parser.add_argument("--final", action="store_true")
commands = parser.add_subparsers(dest="command")
commands.add_parser("build", help="build it").add_argument("folder", type=Path)
args = parser.parse_args()
if args.final and args.region == "test":
    parser.error("--final is not for tests")
