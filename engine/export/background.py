"""Writing a file in a process of its own.

OpenCascade holds Python's lock for seconds at a time and cannot be interrupted. A process can be stopped at any
moment, and its crash takes nothing with it.
"""

import multiprocessing
from collections.abc import Callable
from pathlib import Path
from typing import Any

from engine.atomic import replacing
from engine.design.errors import DesignError
from engine.progress import Progress

Writer = Callable[..., object]  # takes a path, then its own arguments, then a progress callback


def write_in_process(path: Path, writer: Writer, arguments: tuple[Any, ...], progress: Progress) -> Any:
    """Returns what `writer` does. If it fails or is cancelled, any file at `path` stays as it was."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    with replacing(path) as scratch, receiver:
        process = context.Process(target=_work, args=(sender, writer, scratch, arguments), daemon=True)
        process.start()
        sender.close()
        try:
            return _follow(receiver, progress)
        finally:
            process.kill()
            process.join()


def _follow(receiver: Any, progress: Progress) -> Any:
    share = 0.0
    while True:
        progress(share)
        if not receiver.poll(0.05):
            continue
        try:
            kind, content = receiver.recv()
        except EOFError:
            raise OSError("the export stopped unexpectedly, perhaps for lack of memory") from None
        if kind == "done":
            return content
        if kind == "refused":
            raise DesignError(*content)
        if kind == "failed":
            raise OSError(content)
        share = content


def _work(sender: Any, writer: Writer, scratch: Path, arguments: tuple[Any, ...]) -> None:
    try:
        sender.send(("done", writer(scratch, *arguments, lambda share: sender.send(("progress", share)))))
    except DesignError as error:
        sender.send(("refused", error.problems))
    except Exception as error:
        sender.send(("failed", getattr(error, "strerror", None) or f"{type(error).__name__}: {error}"))
