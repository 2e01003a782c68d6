"""What the report has to say beside the stubs."""

from typing import Any, Dict, List


class Findings:
    def __init__(self) -> None:
        self.all: List[Dict[str, str]] = []
        self.seen: set = set()

    def add(self, kind: str, holder: Any, where: str, text: str) -> str:
        """Says it once, however many commands share the holder. Returns the text."""
        if (id(holder), text) not in self.seen:
            self.seen.add((id(holder), text))
            self.all.append({"kind": kind, "where": where, "text": text})
        return text
