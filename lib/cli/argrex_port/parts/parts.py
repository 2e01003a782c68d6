"""What a tool does with its command line outside the definitions of its parser. See ../../capture/captured.ts."""

from typing import Any, Dict, List, Sequence


class Parts:
    def __init__(self) -> None:
        #: What the port lacks, and what it has in another way.
        self.left: List[Dict[str, Any]] = []
        self.notes: List[str] = []

    def add(self, kind: str, place: str, text: str, fields: Sequence[str] = ()) -> None:
        """`fields` are those of the result that the part is about."""
        part = {"kind": kind, "place": place, "text": text, "fields": list(fields)}
        if part not in self.left:
            self.left.append(part)
