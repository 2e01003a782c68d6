"""Says what a name in the tool's code stands for, without running any of that code."""

import ast
import builtins
import importlib
import importlib.util
import inspect
import os
import sys
from typing import Any, Dict, List, Optional, Tuple

from .syntax import is_standard

MISSING: Any = object()
#: Where the standard library defines what it shows under another name.
HOMES = {"posixpath": "os.path", "ntpath": "os.path", "genericpath": "os.path", "posix": "os", "nt": "os"}
#: What these hold describes the machine or the run, so it is known by its name and not by its value.
LIVE_MODULES = ("sys", "os", "time", "locale", "tempfile")
STEADY = ("sys.version_info", "sys.maxsize", "os.R_OK", "os.W_OK", "os.X_OK", "os.F_OK", "os.curdir", "os.pardir")


def standard_name(thing: Any) -> Optional[str]:
    """The name of a module, function or class of the standard library, such as `os.path.join` or `str.lower`."""
    for holder, word in (os, "environ"), (sys, "stdin"), (sys, "stdout"), (sys, "stderr"):
        if thing is not None and (thing is getattr(holder, word) or thing is getattr(holder, f"__{word}__", None)):
            return f"{holder.__name__}.{word}"
    if inspect.ismodule(thing):
        return home_of(thing.__name__) if is_standard(thing.__name__) else None
    if not (inspect.isroutine(thing) or inspect.isclass(thing)) or not hasattr(thing, "__qualname__"):
        return None
    if inspect.ismethod(thing) and not standard_name(thing.__func__):
        return None
    owner = None if inspect.isclass(thing) else getattr(thing, "__self__", getattr(thing, "__objclass__", None))
    if owner is not None and not inspect.ismodule(owner):
        if type(owner).__module__ in ("multiprocessing.context", "random"):  # Their functions are bound methods.
            return f"{home_of(type(owner).__module__)}.{thing.__name__}"
        name = standard_name(owner) or (None if inspect.isclass(owner) else standard_name(type(owner)))
        return name and f"{name}.{thing.__name__}"
    module = getattr(thing, "__module__", None)
    if not is_standard(module) or (inspect.isfunction(thing) and not is_standard(thing.__globals__.get("__name__"))):
        return None
    if module == "re" and thing is sys.modules["re"].error:
        return "re.error"
    name = thing.__qualname__ if module == "builtins" else f"{home_of(str(module))}.{thing.__qualname__}"
    # Later versions define some functions under other names.
    return name.replace("os._path_", "os.path.").replace("re.prefixmatch", "re.match").replace(".openssl_", ".")


def home_of(module: str) -> str:
    if module in HOMES or module == "os.path":
        return HOMES.get(module, module)
    return module.lstrip("_").split(".")[0] if module.startswith(("_", "pathlib", "multiprocessing")) else module


def lookup(name: str, namespace: Dict[str, Any]) -> Any:
    return namespace.get(name, getattr(builtins, name, MISSING))


def follow(thing: Any, words: List[str]) -> Tuple[Any, Any, int]:
    """Follows attributes through modules and classes. Returns the last owner, what it holds, and the words used."""
    owner = None
    for count, word in enumerate(words):
        found = MISSING
        if inspect.ismodule(thing):
            found = getattr(thing, word, MISSING) if is_standard(thing.__name__) else vars(thing).get(word, MISSING)
        elif inspect.isclass(thing) and not word.startswith("__"):
            found = getattr(thing, word, MISSING)
        if found is MISSING:
            return owner, thing, count
        owner, thing = thing, found
    return owner, thing, len(words)


def live_name(owner: Any, word: str, thing: Any) -> Optional[str]:
    """The name of a value such as `sys.platform`, which may be another wherever the port runs."""
    if not inspect.ismodule(owner) or callable(thing) or inspect.ismodule(thing):
        return None
    name = f"{home_of(owner.__name__)}.{word}"
    is_live = name.split(".")[0] in LIVE_MODULES and is_standard(owner.__name__) and name not in STEADY
    return name if is_live else None


def imported_by(node: Any, namespace: Dict[str, Any]) -> Dict[str, Tuple[Any, Optional[str]]]:
    """For each name that an import binds: the module, and the attribute that is taken from it."""
    if isinstance(node, ast.Import):
        found = {}
        for each in node.names:
            module, top = module_named(each.name), each.name.split(".")[0]
            found[each.asname or top] = (module if each.asname else module_named(top)), None
        return dict(found)
    try:
        name = importlib.util.resolve_name("." * node.level + (node.module or ""), namespace.get("__package__"))
    except (ImportError, ValueError):
        return {}
    return {each.asname or each.name: (module_named(name), each.name) for each in node.names}


def module_named(name: str) -> Any:
    """A module of the tool's that has not been imported stays so, since that would run it."""
    harmless = "re os shlex pathlib math string json multiprocessing warnings copy argparse getpass datetime uuid"
    harmless += " logging textwrap urllib.parse"
    if name not in sys.modules and name in harmless.split():
        importlib.import_module(name)
    return sys.modules.get(name)
