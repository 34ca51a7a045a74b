"""Helicoid's entry point: a command runs headless, and no command opens the window."""

import argparse
import atexit
import gc
import multiprocessing
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

UNUSABLE_INPUT, INTERRUPTED = 2, 130
_OBJECTS_BETWEEN_COLLECTIONS = 100_000

# Modules load only when asked for, so that headless commands never import Qt.
COMMANDS = {
    "analyze": ("engine.cli.analyze_command", "print the results of a project"),
    "compare": ("engine.cli.compare_command", "print what differs between two projects, and what comes of it"),
    "sweep": ("engine.cli.sweep_command", "vary inputs and write the results as CSV"),
    "size": ("engine.cli.size_command", "from requirements to candidate projects"),
    "export": ("engine.cli.export_command", "write solids, meshes, drawings or tables"),
    "report": ("ui.report.command", "write a calculation report"),
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    # The systems are narrow bands, on which BLAS threads only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _spare_the_collector()
    warnings.showwarning = lambda message, *_, **__: print(message, file=sys.stderr)
    from engine import DesignError
    from engine.text import use_stand_ins

    use_stand_ins(sys.stdout)
    use_stand_ins(sys.stderr)

    try:
        return _run_command(words[0], words[1:]) if words and words[0] in COMMANDS else _open_window(words)
    except DesignError as error:
        print(error, file=sys.stderr)
        return UNUSABLE_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as head, has all it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        print(f"{error.filename or 'helicoid'}: {error.strerror or error}", file=sys.stderr)
        return UNUSABLE_INPUT


def _spare_the_collector() -> None:
    """Imports make many objects that all stay. Searching them for garbage, then and at exit, costs 0.2 s."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def _run_command(name: str, words: list[str]) -> int:
    module_name, description = COMMANDS[name]
    command = import_module(module_name)
    parser = argparse.ArgumentParser(prog=f"helicoid {name}", description=description)
    command.add_arguments(parser)
    return command.run(parser.parse_args(words))


def _open_window(words: list[str]) -> int:
    from engine.version import VERSION

    commands = "\n".join(f"  {name:<10}{description}" for name, (_, description) in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="helicoid",
        description="A workbench for roller screws and ball screws. Without a command it opens the window.",
        epilog=f"commands (see helicoid COMMAND --help):\n{commands}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", metavar="FILE", nargs="?", help="a project to open")
    parser.add_argument("--no-3d", action="store_true", help="do without the 3D view")
    parser.add_argument("--screenshot", metavar="OUT.png", help="save the window once results are in, and exit")
    views = ("overview", "contact", "exploded", "section", "end")
    parser.add_argument("--view", choices=views, default=views[0], help="what the middle of the window starts with")
    parser.add_argument("--units", choices=("metric", "inch"), help="choose the units, as the View menu does")
    parser.add_argument("--version", action="version", version=f"Helicoid {VERSION}")
    arguments = parser.parse_args(words)
    from ui.application import run

    return run(
        arguments.file,
        with_3d=not arguments.no_3d,
        screenshot=arguments.screenshot,
        view=arguments.view,
        units=arguments.units,
    )


if __name__ == "__main__":
    multiprocessing.freeze_support()  # in a bundle, a worker process starts as this program
    sys.exit(main())
