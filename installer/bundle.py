"""Build dist/helicoid with PyInstaller, and smoke-test it from outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PySide6.QtGui import QImage

import resources

INSTALLER = Path(__file__).resolve().parent
BUNDLE = INSTALLER.parent / "dist" / "helicoid"


def build() -> None:
    command = [
        sys.executable,
        "-m",
        "PyInstaller",
        "--noconfirm",
        "--log-level",
        "WARN",
        str(INSTALLER / "helicoid.spec"),
    ]
    subprocess.run(command, cwd=INSTALLER.parent, check=True)
    if sys.platform == "linux":
        shutil.copytree(INSTALLER / "linux", BUNDLE, dirs_exist_ok=True)
        shutil.copy(resources.icon_file("helicoid"), BUNDLE)


def smoke_test(program: Path, folder: Path) -> None:
    """Every part of the program that loads its own libraries. Raises if one fails."""

    def run(*words: str | Path, window: bool = False) -> str:
        needs_display = window and sys.platform == "linux" and not os.environ.get("DISPLAY")
        display = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24"] * needs_display
        print("helicoid", *words, flush=True)
        return subprocess.run(
            [*display, program, *words], cwd=folder, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    rollers, *others = resources.example_files()
    balls = next(path for path in others if "recirculating-abdulin" in path.name)
    results = json.loads(run("analyze", rollers, "--json", "--methods", "--builds", "40"))
    expect(results["kinematics"]["travel"] == -8 and len(results["builds"]["backlash"]) == 40, "the analysis is wrong")
    run("size", "--force", "1000", "--speed", "50", "--life", "500")
    for name in ("nut.stl", "nut.3mf", "nut.step", "nut.dxf"):
        run("export", balls, "--part", "nut", "-o", name)
        expect((folder / name).stat().st_size > 1000, f"{name} is empty")
    run("export", rollers, "--drawing", "-o", "drawing.pdf")
    run("report", rollers, "-o", "report.pdf")
    for example in (rollers, balls):
        run(example, "--screenshot", "window.png", window=True)
        picture = QImage(str(folder / "window.png"))
        colours = {picture.pixel(x, y) for x in range(520, 800, 4) for y in range(120, 340, 4)}
        expect(len(colours) > 500, "the 3D view is blank")


def expect(condition: bool, complaint: str) -> None:
    if not condition:
        raise SystemExit(f"The smoke test failed: {complaint}.")


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as scratch:
        smoke_test(BUNDLE / ("helicoid.exe" if os.name == "nt" else "helicoid"), Path(scratch))
    print(f"{BUNDLE} is built, and passed its smoke test.")
