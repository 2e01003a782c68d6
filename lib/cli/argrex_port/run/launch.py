"""Starts the tool as Python would, with the words that it is given."""

import argparse
import importlib
import inspect
import os
import runpy
import sys
from typing import Any, Dict, List

from .endings import Failure


def launch(request: Dict[str, Any], words: List[str]) -> Any:
    """Returns what the tool's function returns, if it is given as one."""
    module, script, function = (request.get(key, "") for key in ("module", "script", "function"))
    sys.argv = [script or module, *words]
    sys.path.insert(0, os.path.dirname(os.path.realpath(script)) if script else os.getcwd())
    try:
        if function and script:
            name = os.path.splitext(os.path.basename(script))[0]
            return call(argparse.Namespace(**runpy.run_path(script, run_name=name)), script, function)
        if function:
            sys.argv[0] = program_name(module)
            return call(importlib.import_module(module), module, function)
        if script:
            runpy.run_path(script, run_name="__main__")
        else:
            runpy.run_module(module, run_name="__main__", alter_sys=True)
    except ImportError as error:
        missing = error.name or module if "No module named" in str(error) else None
        if module and missing and f"{module}.".startswith(f"{missing}.") and "__main__" not in str(error):
            raise Failure(f"no module named '{module}' for {sys.executable}; choose a Python with --python")
        raise
    return None


def program_name(module: str) -> str:
    """A tool in `yamllint.cli` is `yamllint`."""
    words = module.split(".")
    while len(words) > 1 and words[-1] in ("cli", "main", "__main__"):
        words.pop()
    return words[-1]


def call(found: Any, place: str, path: str) -> Any:
    for name in path.split("."):
        if not hasattr(found, name):
            raise Failure(f"{place} has no function '{path}'")
        found = getattr(found, name)
    if isinstance(found, argparse.ArgumentParser):
        return found
    if not callable(found):
        raise Failure(f"'{path}' of {place} is neither a function nor a parser")
    parameters = inspect.signature(found).parameters.values()
    needed = [each for each in parameters if each.default is each.empty and each.kind < each.VAR_POSITIONAL]
    if not needed:
        return found()
    if len(needed) == 1 and needed[0].name.startswith(("arg", "cmd", "command", "cli")):
        return found(sys.argv[1:])
    names = ", ".join(each.name for each in needed)
    raise Failure(f"'{path}' of {place} needs arguments ({names}); name the tool's main instead")
