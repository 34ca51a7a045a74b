"""Set Helicoid up in .venv and start it. Needs nothing but Python.

python installer/bootstrap.py [ARGUMENTS]            open the window, or run a command
python installer/bootstrap.py test [ARGUMENTS]       run the tests; arguments go to pytest
python installer/bootstrap.py benchmark [ARGUMENTS]  measure the speed
python installer/bootstrap.py manual                 write the generated pages of the manual
python installer/bootstrap.py bundle                 build and smoke-test a folder that runs without Python
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
CONSTRAINTS = ROOT / "installer" / "constraints.txt"

# Each with the extra that it needs and the module that it runs.
DEVELOPER_COMMANDS = {
    "test": ("dev", "pytest"),
    "benchmark": ("dev", "tests.benchmark"),
    "manual": ("dev", "tests.manual"),
    "bundle": ("bundle", "installer.bundle"),
}
HEADLESS_WORDS = {"analyze", "compare", "sweep", "size", "export", "--help", "-h", "--version"}
WORDS_WITHOUT_CAD = {"analyze", "compare", "sweep", "size", "report", "--help", "-h"}

# What a sound environment can import. A folder that has lost its __init__.py is still found, but has no origin.
LIBRARIES = [
    "charset_normalizer",
    "contourpy",
    "ezdxf",
    "manifold3d",
    "numpy",
    "pydantic",
    "pyqtgraph",
    "PySide6",
    "pyvista",
    "pyvistaqt",
    "scipy",
    "tomlkit",
    "vtkmodules",
]
FIND_MODULES = """
import sys
from importlib.util import find_spec
is_environment = sys.prefix != sys.base_prefix
sys.exit(0 if is_environment and all(getattr(find_spec(name), "origin", None) for name in sys.argv[1:]) else 1)
"""
LIKELY_CAUSES = (
    "Check the network. If this Python is very new, there may be no wheels for it yet: "
    "delete .venv and start with an earlier one."
)

# Debian and Ubuntu packages, each with the library by which other systems can tell that it is there.
WINDOW_PACKAGES = {
    "libgl1": "libGL.so.1",
    "libegl1": "libEGL.so.1",
    "libglx-mesa0": "",
    "libgl1-mesa-dri": "",
    "libglib2.0-0": "libglib-2.0.so.0",
    "libdbus-1-3": "libdbus-1.so.3",
    "libfontconfig1": "libfontconfig.so.1",
    "libxkbcommon-x11-0": "libxkbcommon-x11.so.0",
    "libxcb-cursor0": "libxcb-cursor.so.0",
    "libxcb-icccm4": "libxcb-icccm.so.4",
    "libxcb-image0": "libxcb-image.so.0",
    "libxcb-keysyms1": "libxcb-keysyms.so.1",
    "libxcb-randr0": "libxcb-randr.so.0",
    "libxcb-render-util0": "libxcb-render-util.so.0",
    "libxcb-shape0": "libxcb-shape.so.0",
    "fonts-dejavu-core": "",
    "fonts-wqy-microhei": "",
}
TEST_PACKAGES = {"xvfb": "", "xauth": "", "poppler-utils": "", "binutils": ""}


class SetupError(Exception):
    pass


def main(arguments: list[str]) -> int:
    first = arguments[0] if arguments else ""
    for_developer = first in DEVELOPER_COMMANDS
    try:
        if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an old Python meets first
            raise SetupError("Helicoid needs Python 3.11 or later.")
        if sys.platform == "linux" and first not in HEADLESS_WORDS:
            provide_system_packages(WINDOW_PACKAGES | (TEST_PACKAGES if for_developer else {}))
        extras = [DEVELOPER_COMMANDS[first][0]] if for_developer else []
        provide_environment(extras, may_need_cad=first not in WORDS_WITHOUT_CAD)
    except (SetupError, subprocess.CalledProcessError, OSError) as error:
        print(f"Set-up stopped: {error}", file=sys.stderr)
        return 2
    if for_developer:
        return subprocess.call([str(PYTHON), "-m", DEVELOPER_COMMANDS[first][1], *arguments[1:]], cwd=ROOT)
    return subprocess.call([str(PYTHON), str(ROOT / "main.py"), *arguments])


def provide_system_packages(packages: dict[str, str]) -> None:
    """Install what is missing when root. Otherwise say how to, and go on: the rest of the set-up is useful."""
    has_apt = shutil.which("apt-get") is not None
    missing = [
        name
        for name, library in packages.items()
        if not (library_loads(library) if library else not has_apt or package_installed(name))
    ]
    if not missing:
        return
    install = ["apt-get", "install", "-y", "--no-install-recommends", *missing]
    if not has_apt:
        libraries = " ".join(packages[name] for name in missing)
        say(f"Install these libraries with your package manager: {libraries}")
    elif os.geteuid() != 0:
        say(f"Some system packages are missing. Install them with:\n  sudo apt-get update && sudo {' '.join(install)}")
    else:
        say(f"Installing {' '.join(missing)}")
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update"], env=quiet, stdout=sys.stderr, check=False)
        subprocess.run(install, env=quiet, stdout=sys.stderr, check=True)


def library_loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True


def package_installed(name: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}\n", name]
    return "installed" in subprocess.run(query, capture_output=True, text=True, check=False).stdout.split()


def provide_environment(extras: list[str], may_need_cad: bool = True) -> None:
    """A stamp records what was installed from which requirements, so that later starts skip pip."""
    stamp = ENVIRONMENT / "helicoid-installed"
    requirements = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes() + os.fsencode(ROOT)
    digest = hashlib.sha256(requirements).hexdigest()
    recorded = stamp.read_text(errors="replace").split() if stamp.is_file() else []
    is_new = not {digest, *extras} <= set(recorded) or not has_modules(LIBRARIES)
    if is_new:
        extras = sorted({*extras, *(extra for extra, _ in DEVELOPER_COMMANDS.values() if extra in recorded)})
        if recorded:
            stamp.unlink()  # an install that is cut short must not pass for a finished one
        install_helicoid(extras)
        recorded = [digest, *extras]
        stamp.write_text(" ".join(recorded))
    if is_new or (may_need_cad and not ("cad" in recorded and has_modules(["OCP"]))):
        recorded = [word for word in recorded if word != "cad"]
        stamp.write_text(" ".join([*recorded, "cad"] if install_cad() else recorded))


def has_modules(names: list[str]) -> bool:
    """Whether the environment's own Python runs and finds them. They are not imported, which would take seconds."""
    try:
        return subprocess.run([str(PYTHON), "-I", "-c", FIND_MODULES, *names], capture_output=True).returncode == 0
    except OSError:
        return False


def install_helicoid(extras: list[str]) -> None:
    """Into the environment that is there if that works, and otherwise into a new one."""
    project = ["--editable", f".[{','.join(extras)}]" if extras else "."]
    is_reused = has_modules(["pip"])
    if not is_reused:
        make_environment()
    say("Installing Helicoid and its libraries. This takes a minute or two, once.")
    installed = pip_install(project)
    if is_reused and (not has_modules(LIBRARIES) if installed else not pip_runs()):
        make_environment()  # pip trusts its own records, and does not restore lost files
        installed = pip_install(project)
    if not installed:
        raise SetupError(f"the libraries could not be installed. {LIKELY_CAUSES}")
    sources = ["main.py", "engine", "viewmodels", "ui"]  # pip compiles all but an editable project
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", *sources], cwd=ROOT, stdout=sys.stderr)


def install_cad() -> bool:
    import tomllib  # an old Python has none, and must get as far as being told so

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # Without a network, retries would hold up every start.
    request = ["--retries", "0", *project["optional-dependencies"]["cad"]]
    say("Installing OpenCascade, for STEP export.")
    if pip_install(request) and (has_modules(["OCP"]) or pip_install(["--force-reinstall", *request])):
        return True
    say(f"Going on without STEP export, which will be tried again. {LIKELY_CAUSES}")
    return False


def make_environment() -> None:
    say(f"{ENVIRONMENT} is damaged; making it again" if ENVIRONMENT.exists() else f"Making {ENVIRONMENT}")
    if ENVIRONMENT.is_symlink() or ENVIRONMENT.is_file():
        ENVIRONMENT.unlink()  # what a link points to is not ours to clear
    try:
        venv.create(ENVIRONMENT, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (subprocess.CalledProcessError, SystemExit) as error:
        raise SetupError("this Python cannot make environments; on Debian install python3-venv") from error


def pip_runs() -> bool:
    return subprocess.run([str(PYTHON), "-m", "pip", "--version"], capture_output=True).returncode == 0


def pip_install(request: list[str]) -> bool:
    """Wheels only: building scipy or VTK from source takes compilers and hours."""
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--only-binary", ":all:"]
    pinned = subprocess.run([*command, "--constraint", str(CONSTRAINTS), *request], cwd=ROOT, capture_output=True)
    if pinned.returncode == 0:
        return True
    if subprocess.run([*command, *request], cwd=ROOT, stdout=sys.stderr).returncode != 0:
        return False
    say("The tested versions could not be installed here, so others were taken.")
    return True


def say(message: str) -> None:
    """Standard output belongs to the program, which may be printing JSON."""
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
