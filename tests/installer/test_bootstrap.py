import shutil
import subprocess
import sys
import venv

import pytest

from installer import bootstrap


class Pip:
    """Stands in for pip and the network. The environment is real, and its libraries are empty packages."""

    def __init__(self, environment):
        self.environment, self.requests, self.refuses = environment, [], lambda words: False

    def package(self, name):
        return next(self.environment.rglob("site-packages")) / name

    def add(self, *names):
        for name in names:
            if not self.package(name).exists():  # as pip does, it leaves alone what seems to be there
                self.package(name).mkdir()
                (self.package(name) / "__init__.py").touch()

    def run(self, command):
        self.requests.append(words := " ".join(command))
        if self.refuses(words):
            return subprocess.CompletedProcess(command, 1)
        self.add(*(["OCP"] if "cadquery" in words else bootstrap.LIBRARIES))
        return subprocess.CompletedProcess(command, 0)


@pytest.fixture
def pip(monkeypatch, tmp_path):
    pip, run, create = Pip(tmp_path / ".venv"), subprocess.run, venv.create

    def create_quickly(folder, **options):
        create(folder, **options | {"with_pip": False})
        pip.add("pip")
        (pip.package("pip") / "__main__.py").touch()

    monkeypatch.setattr(
        subprocess, "run", lambda command, **how: pip.run(command) if "install" in command else run(command, **how)
    )
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: 0)
    monkeypatch.setattr(venv, "create", create_quickly)
    monkeypatch.setattr(bootstrap, "PYTHON", pip.environment / bootstrap.PYTHON.relative_to(bootstrap.ENVIRONMENT))
    monkeypatch.setattr(bootstrap, "ENVIRONMENT", pip.environment)
    return pip


def test_later_starts_skip_the_install(pip):
    for extras in ([], [], ["dev"], ["dev"], []):
        bootstrap.provide_environment(extras)
    assert [words.split()[-1] for words in pip.requests if "--editable" in words] == [".", ".[dev]"]
    pip.requests.clear()
    bootstrap.provide_environment([])
    assert pip.requests == []


def lose_python(_pip):
    bootstrap.PYTHON.unlink()
    bootstrap.PYTHON.symlink_to("uninstalled")


def spoil_python(_pip):
    bootstrap.PYTHON.unlink()
    bootstrap.PYTHON.write_bytes(b"\0")


DAMAGE = {
    "its Python is uninstalled": lose_python,
    "its Python cannot run": spoil_python,
    "no pyvenv.cfg": lambda pip: (pip.environment / "pyvenv.cfg").unlink(),
    "no libraries": lambda pip: shutil.rmtree(pip.package("")),
    "half a library": lambda pip: (pip.package("numpy") / "__init__.py").unlink(),
    "no OpenCascade": lambda pip: shutil.rmtree(pip.package("OCP")),
}


@pytest.mark.skipif(sys.platform == "win32", reason="makes symbolic links")
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_broken_environment_is_mended(damage, pip):
    bootstrap.provide_environment([])
    DAMAGE[damage](pip)
    assert not bootstrap.has_modules([*bootstrap.LIBRARIES, "OCP"])
    bootstrap.provide_environment([])
    assert bootstrap.has_modules([*bootstrap.LIBRARIES, "OCP"])


def test_pins_without_wheels_give_way(pip, capsys):
    pip.refuses = lambda words: "--constraint" in words
    bootstrap.provide_environment([])
    assert bootstrap.has_modules([*bootstrap.LIBRARIES, "OCP"])
    assert all("--only-binary :all:" in words for words in pip.requests)
    assert "tested versions could not be installed" in capsys.readouterr().err


def test_a_failed_install_is_not_stamped_as_done(pip):
    pip.refuses = lambda words: True
    with pytest.raises(bootstrap.SetupError, match="network"):
        bootstrap.provide_environment([])
    pip.refuses = lambda words: False
    bootstrap.provide_environment([])
    assert bootstrap.has_modules([*bootstrap.LIBRARIES, "OCP"])


def test_step_export_is_tried_again_by_a_start_that_may_need_it(pip, capsys):
    pip.refuses = lambda words: "cadquery" in words
    bootstrap.provide_environment([])
    assert "without STEP export" in capsys.readouterr().err
    pip.refuses = lambda words: False
    bootstrap.provide_environment([], may_need_cad=False)
    assert not bootstrap.has_modules(["OCP"])
    bootstrap.provide_environment([])
    assert bootstrap.has_modules(["OCP"])


@pytest.fixture
def commands(monkeypatch):
    """Records what would be run, in place of running it."""
    ran = []
    monkeypatch.setattr(subprocess, "run", lambda command, **_: ran.append(command))
    monkeypatch.setattr(bootstrap.shutil, "which", lambda name: name)
    return ran


def test_root_installs_missing_libraries(commands, monkeypatch):
    monkeypatch.setattr(bootstrap.os, "geteuid", lambda: 0, raising=False)
    bootstrap.provide_system_packages({"libabsent1": "libabsent.so.1"})
    assert commands[-1] == ["apt-get", "install", "-y", "--no-install-recommends", "libabsent1"]


def test_other_users_are_told_the_command(commands, monkeypatch, capsys):
    monkeypatch.setattr(bootstrap.os, "geteuid", lambda: 1000, raising=False)
    bootstrap.provide_system_packages({"libabsent1": "libabsent.so.1"})
    assert commands == []
    assert "sudo apt-get install -y --no-install-recommends libabsent1" in capsys.readouterr().err
