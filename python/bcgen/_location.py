"""Where the files of a run are, although a later run may move or replace them."""

from __future__ import annotations

import glob
from pathlib import Path

from bcgen import _core

Stamp = tuple[int, int] | None


def stamp_of(file: Path) -> Stamp:
    """What a renaming keeps, and a new file of that name does not."""
    try:
        status = file.stat()
    except FileNotFoundError:
        return None
    return (status.st_size, status.st_mtime_ns) if file.is_file() else None


class Location:
    """Remembers these files of a folder as they are now."""

    def __init__(self, folder: Path, names: list[str]) -> None:
        self._first = self.last_known = folder
        self._stamps = {name: stamp for name in names if (stamp := stamp_of(folder / name))}

    def folder(self) -> Path:
        """The one that has them now. `bcgen run` moves a sample to FOLDER-1, FOLDER-2 and so on."""
        if self._is_in(self.last_known):
            return self.last_known
        first = self._first.resolve()
        for folder in first.parent.glob(glob.escape(first.name) + "-[0-9]*"):
            if folder.is_dir() and self._is_in(folder):
                self.last_known = folder
                return folder
        raise _core.InputError(
            f"{self.last_known}: the files of this Run have been replaced, changed or removed "
            "since it was opened. `bcgen.read` opens what is there now. To keep the events of "
            "each run, give it a folder of its own."
        )

    def _is_in(self, folder: Path) -> bool:
        return all(stamp_of(folder / name) == stamp for name, stamp in self._stamps.items())
