"""Running this checkout's tools on the program of another commit."""

import compileall
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

WORKING_TREE = Path(__file__).resolve().parents[2]
PROGRAM = ("main", "engine", "viewmodels", "ui", "resources")


def full_name(commit):
    command = ["git", "rev-parse", "--verify", "--quiet", "--end-of-options", f"{commit}^{{commit}}"]
    found = subprocess.run(command, cwd=WORKING_TREE, capture_output=True, text=True, check=False)
    if found.returncode:
        sys.exit(f"{commit} is not a commit in {WORKING_TREE}")
    return found.stdout.strip()


@contextmanager
def unpacked(commit):
    with tempfile.TemporaryDirectory() as folder:
        archive, tree = Path(folder, "commit.zip"), Path(folder, "tree").resolve()
        subprocess.run(["git", "archive", "--output", archive, full_name(commit)], cwd=WORKING_TREE, check=True)
        shutil.unpack_archive(archive, tree)
        compile_program(tree)
        yield tree


def compile_program(tree):
    """As an installation does. Where Python is told not to keep bytecode, each start would compile it again."""
    for name in PROGRAM:
        if (tree / name).is_dir():
            compileall.compile_dir(tree / name, quiet=2)
    compileall.compile_file(tree / "main.py", quiet=2)


def import_program_from(tree):
    """Call before the program's first import. `tests` is loaded by now, and so stays this checkout's."""
    sys.path.insert(0, str(tree))


def check_program_is_from(tree):
    """An editable install supplies any module that `tree` lacks, which would mix two versions."""
    for name, module in list(sys.modules.items()):
        file = name.partition(".")[0] in PROGRAM and getattr(module, "__file__", None)
        if file and not Path(file).resolve().is_relative_to(tree):
            raise ImportError(f"{name} is not in {tree}")
