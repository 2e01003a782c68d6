"""An action may change its default in place, or remember that it has run. The next line must not see that."""

from typing import Any, Dict, List, Tuple

#: No action changes these, and choices may be many.
STEADY = ("choices", "option_strings", "_argrex")


class Snapshot:
    def __init__(self) -> None:
        self.saved: Dict[int, Tuple[Any, Any]] = {}

    def save(self, value: Any) -> None:
        if type(value) in (list, dict, set) and id(value) not in self.saved:
            self.saved[id(value)] = value, value.copy()
            for item in value.values() if type(value) is dict else value:
                self.save(item)

    def restore(self) -> None:
        for holder, contents in self.saved.values():
            holder.clear()
            (holder.extend if type(holder) is list else holder.update)(contents)


def take_snapshot(parsers: List[Any]) -> Snapshot:
    snapshot = Snapshot()
    for parser in parsers:
        snapshot.save(parser._defaults)
        for fields in map(vars, parser._actions):
            snapshot.saved[id(fields)] = fields, dict(fields)
            for name in fields.keys() - STEADY:
                snapshot.save(fields[name])
    return snapshot
