"""Records which variables the tool asks for, so that the report can keep their values out."""

import os
import sys
import sysconfig
from typing import Any, Dict

from .origins import is_plumbing

#: The modules through which a lookup goes.
PASSING_ON = ("os", "collections.abc", "_collections_abc", "posixpath", "ntpath", f"{__package__}.origins")
LIBRARY = sysconfig.get_paths()["stdlib"]


def watch_variables() -> Dict[str, None]:
    """Returns the names, which go on growing. Those that Python's library reads for itself are not among them."""
    names: Dict[str, None] = {}
    environ = type(os.environ)
    look_up = environ.__getitem__

    def watched(self: Any, name: Any) -> Any:
        frame: Any = sys._getframe(1)
        while frame.f_back and frame.f_globals.get("__name__") in PASSING_ON:
            frame = frame.f_back
        if isinstance(name, str) and is_of_tool(frame):
            names[name] = None
        return look_up(self, name)

    setattr(environ, "__getitem__", watched)
    return names


def is_of_tool(frame: Any) -> bool:
    path = frame.f_code.co_filename
    is_library = path.startswith(LIBRARY) and "-packages" not in path and frame.f_globals.get("__name__") != "__main__"
    return not is_library and not is_plumbing(path)
