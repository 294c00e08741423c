"""Finds the command, and keeps one `ballast serve` process."""
from __future__ import annotations

import atexit
import json
import os
import shutil
import subprocess
import tempfile
import threading
from importlib import metadata
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlparse
from urllib.request import url2pathname


class BallastError(RuntimeError):
    """The command gave no result. The message is the command's own."""


class Reply(NamedTuple):
    exit: int
    output: str
    messages: str


def _source_folders() -> list[Path]:
    """Where this package is, and where pip took it from. A checkout or an archive has the command above either."""
    folders = [Path(__file__).resolve().parents[1]]
    try:
        origin = metadata.distribution("ballast").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        origin = None
    return folders + [Path(url2pathname(urlparse(json.loads(origin)["url"]).path))] if origin else folders


def _command() -> str:
    named = os.environ.get("BALLAST_COMMAND")
    beside = [str(folder.parent / name) for folder in _source_folders() for name in ("bin/ballast", "ballast")]
    for candidate in [named] if named else [*beside, "ballast"]:
        found = shutil.which(candidate + ".cmd" if os.name == "nt" and not named else candidate)
        if found:
            return found
    raise BallastError(
        f"BALLAST_COMMAND is {named}, which is not a program" if named else
        "the command ballast was not found. Unpack Ballast's archive or clone its repository, and put its ballast "
        "script on the PATH or name it in BALLAST_COMMAND. It needs Java 17 or later.")


class _Server:
    def __init__(self) -> None:
        self.place = (os.getpid(), os.getcwd())
        command = _command()
        self._log = tempfile.TemporaryFile()
        # In a session of its own, so that Ctrl-C at an idle prompt does not end it.
        self._process = subprocess.Popen([command, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                         stderr=self._log, start_new_session=True)

    def is_usable(self) -> bool:
        """Relative paths are read from the folder that it started in, and a forked process must not share its pipes."""
        return self.place == (os.getpid(), os.getcwd()) and self._process.poll() is None

    def ask(self, words: list[str], text: str) -> Reply:
        assert self._process.stdin and self._process.stdout
        try:
            self._process.stdin.write(json.dumps({"id": 0, "args": words, "input": text}).encode() + b"\n")
            self._process.stdin.flush()
            reply = json.loads(self._process.stdout.readline())
        except (OSError, ValueError):
            self._log.seek(0)
            raise BallastError("ballast ended without a reply. " + self._log.read().decode(errors="replace")) from None
        messages = [line.removeprefix("ballast: ") for line in reply["messages"].splitlines()]
        return Reply(reply["exit"], reply["output"], "\n".join(messages))

    def end(self) -> None:
        if self.place[0] == os.getpid():
            self._process.kill()
            self._process.communicate()
        self._log.close()


_lock = threading.Lock()
_server: _Server | None = None


def request(words: list[str], text: str) -> Reply:
    """Runs a command. After Ctrl-C the process is ended, since it is still at work, and the next call starts anew."""
    global _server
    with _lock:
        if _server is None or not _server.is_usable():
            close()
            _server = _Server()
        try:
            return _server.ask(words, text)
        except BaseException:
            close()
            raise


@atexit.register
def close() -> None:
    """Ends Ballast's process, and frees its memory. The next call starts another."""
    global _server
    server, _server = _server, None
    if server:
        server.end()
