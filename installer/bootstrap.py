"""Set Helicoid up in .venv and start it. Needs nothing but Python.

python installer/bootstrap.py [ARGUMENTS]            open the window, or run a command
python installer/bootstrap.py test [ARGUMENTS]       run the tests; arguments go to pytest
python installer/bootstrap.py benchmark [ARGUMENTS]  measure the speed
python installer/bootstrap.py manual                 write the generated pages of the manual
python installer/bootstrap.py bundle                 build and smoke-test a folder that runs without Python
"""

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
HEADLESS_WORDS = {"analyze", "sweep", "size", "export", "--help", "-h", "--version"}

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
        provide_environment([DEVELOPER_COMMANDS[first][0]] if for_developer else [])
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


def provide_environment(extras: list[str]) -> None:
    """A stamp records what was installed from which requirements, so that later starts skip pip."""
    stamp = ENVIRONMENT / "helicoid-installed"
    requirements = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes() + os.fsencode(ROOT)
    digest = hashlib.sha256(requirements).hexdigest()
    recorded = stamp.read_text().split() if stamp.exists() and PYTHON.exists() else []
    if {digest, *extras} <= set(recorded):
        return
    if not recorded:
        say(f"Making {ENVIRONMENT}")
        try:
            venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, SystemExit) as error:
            raise SetupError("this Python cannot make environments; on Debian install python3-venv") from error
    extras = sorted({*extras, *recorded[1:]})
    say("Installing Helicoid and its libraries. This takes a minute or two, once.")
    try:
        pip_install(["cad", *extras])
    except subprocess.CalledProcessError:
        say("Trying again without OpenCascade, which only STEP export needs and not every platform has.")
        pip_install(extras)
    sources = ["main.py", "engine", "viewmodels", "ui"]  # pip compiles all but an editable project
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", *sources], cwd=ROOT, stdout=sys.stderr)
    stamp.write_text(" ".join([digest, *extras]))


def pip_install(extras: list[str]) -> None:
    target = f".[{','.join(extras)}]" if extras else "."
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--constraint", str(CONSTRAINTS), "--editable", target]
    subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=True)


def say(message: str) -> None:
    """Standard output belongs to the program, which may be printing JSON."""
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
