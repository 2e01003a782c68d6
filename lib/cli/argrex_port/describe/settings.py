"""The net below the trace for the tool's settings files, which may be read too many calls away for it to see them."""

import os
from typing import Dict, Iterable, List, Optional, Set

from ..run.recording import Recording
from ..source import syntax
from ..trace.private import SHORT, contents_of, has_word


class SettingsFiles:
    def __init__(self, recording: Recording) -> None:
        """Call it before anything of ours opens a file."""
        self.files: Dict[str, Set[str]] = recording.settings_files()
        self.sources = [syntax.read(path)[0] for path in recording.defining_files]

    def holding(self, texts: Iterable[str]) -> Optional[str]:
        """A file that has one of these texts, unless the tool's source spells it out too."""
        own = [text for text in texts if len(text) >= SHORT and not any(has_word(each, text) for each in self.sources)]
        return next((shown(path) for path in self.files for text in own if has_word(contents_of(path), text)), None)

    def read_by(self, marks: Set[str]) -> List[str]:
        """Those that were opened while one of these functions was running."""
        return sorted({shown(path) for path, running in self.files.items() if running & marks})


def shown(path: str) -> str:
    """Its folder is this machine's."""
    return os.path.basename(path)
