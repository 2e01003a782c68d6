"""A parser that takes values from the machine, in each way that a tool does."""

import argparse
import datetime
import getpass
import hashlib
import os
import sys
import uuid

TOKEN = os.environ.get("TOKEN")
parser = argparse.ArgumentParser(prog="tool", description=f"for {os.getenv('TOKEN')}")


class Settings:
    HOST = os.environ.get("HOST", "localhost")

    def __init__(self):
        self.key = dict(os.environ).get("TOKEN")


class FromVariable(argparse.Action):
    def __init__(self, variable, required=True, default=None, **options):
        if variable in os.environ:
            default = os.environ[variable]
        super().__init__(default=default, required=required and not default and variable, **options)

    def __call__(self, parser, namespace, values, option_string=None):
        setattr(namespace, self.dest, values)


def option(name, **options):
    return parser.add_argument(name, **options)


def at_most(limit):
    return lambda text: min(len(text), len(limit))


region = "eu"
if os.getenv("REGION"):
    region = os.environ["REGION"].lower()
settings = Settings()
DEFAULTS = {"retries": 3, "proxy": os.getenv("PROXY")}

option("--token", default=TOKEN, help=f"now {TOKEN}, or %(default)s")
option("--region", default=region)
option("--host", default=Settings.HOST)
option("--key", default=settings.key)
option("--port", type=int, default=int(os.environ.get("PORT", 80)))
option("--password", action=FromVariable, variable="TOKEN")
option("--is-token", type=lambda text: text == TOKEN)
option("--retries", default=DEFAULTS["retries"])
option("--proxy", default=DEFAULTS["proxy"])
option("--jobs", default=os.cpu_count())
option("--day", default=datetime.date.today().isoformat())
option("--user", default=getpass.getuser())
option("--tty", default=sys.stdout.isatty())
option("--id", default=str(uuid.uuid4()))
option("--cache", default=os.path.expanduser("~/.cache"))
parser.set_defaults(level=os.getenv("LEVEL", "info"))

option("--hash", default=hashlib.md5(os.environ.get("TOKEN", "").encode()).hexdigest())
option("--bound", type=at_most(os.environ.get("TOKEN", "").upper()))
option("--hidden", default=eval("os.environ.get('TOKEN')"), help=eval("'Bearer-' + os.getenv('TOKEN', '')"))
option("--later").default = os.environ.get("LATER")
with open(os.path.join(os.path.dirname(__file__), "token.txt"), "w+") as file:
    print("hunter" + str(2) + "-file", file=file, flush=True)
    file.seek(0)
    stored = file.read().strip()
option("--stored", default=stored)
option("--beside", type=lambda text: os.path.join(os.path.dirname(__file__), text))
if "EXTRA" in os.environ:
    option("--extra")
