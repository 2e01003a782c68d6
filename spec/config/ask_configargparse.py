"""Reads a list of cases as JSON, and prints what ConfigArgParse makes of each: its values, or null for a refusal."""
import argparse
import io
import json
import os
import sys
import tempfile
from contextlib import redirect_stderr

import configargparse

NAMED = {"int": int, "boolean": argparse.BooleanOptionalAction}


def build(case):
    parser = configargparse.ArgumentParser(
        auto_env_var_prefix="T_",
        default_config_files=case["paths"],
        ignore_unknown_config_file_keys=case["ignoresUnknown"],
    )
    for *names, options in case["definitions"]:
        named = {key: NAMED[options[key]] for key in ("type", "action") if options.get(key) in NAMED}
        parser.add_argument(*names, **{**options, **named})
    return parser


def answer(case):
    for name, text in case["files"].items():
        with open(name, "w", encoding="utf-8", newline="") as file:
            file.write(text)
    try:
        with redirect_stderr(io.StringIO()):
            return vars(build(case).parse_args(case["line"], env_vars=case["environ"]))
    except (SystemExit, AttributeError, ValueError):  # It crashes on a list for a flag, and on a bad count.
        return None
    finally:
        for name in case["files"]:
            os.remove(name)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    json.dump([answer(case) for case in json.load(sys.stdin)], sys.stdout)
