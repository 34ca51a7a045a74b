import subprocess

import pytest

from installer import bootstrap


@pytest.fixture
def commands(monkeypatch, tmp_path):
    """Records what would be run, in place of running it."""
    ran = []
    python = tmp_path / "python"
    monkeypatch.setattr(subprocess, "run", lambda command, **_: ran.append(command))
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: 0)
    monkeypatch.setattr(bootstrap, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(bootstrap, "PYTHON", python)
    monkeypatch.setattr(bootstrap.venv, "create", lambda *_, **__: python.touch())
    monkeypatch.setattr(bootstrap.shutil, "which", lambda name: name)
    return ran


def test_later_starts_skip_the_install(commands):
    for extras in ([], [], ["dev"], ["dev"], []):
        bootstrap.provide_environment(extras)
    assert ["dev" in command[-1] for command in commands] == [False, True]


def test_root_installs_missing_libraries(commands, monkeypatch):
    monkeypatch.setattr(bootstrap.os, "geteuid", lambda: 0, raising=False)
    bootstrap.provide_system_packages({"libabsent1": "libabsent.so.1"})
    assert commands[-1] == ["apt-get", "install", "-y", "--no-install-recommends", "libabsent1"]


def test_other_users_are_told_the_command(commands, monkeypatch, capsys):
    monkeypatch.setattr(bootstrap.os, "geteuid", lambda: 1000, raising=False)
    bootstrap.provide_system_packages({"libabsent1": "libabsent.so.1"})
    assert commands == []
    assert "sudo apt-get install -y --no-install-recommends libabsent1" in capsys.readouterr().err
