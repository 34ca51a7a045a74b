# A one-folder PyInstaller build. Run it with: python installer/bootstrap.py bundle
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_dynamic_libs, collect_submodules

ROOT = Path(SPECPATH).parent
sys.path.insert(0, str(ROOT))

# Commands, scipy's subpackages, VTK and OpenCascade all load by name, where the analysis cannot see them.
hidden = [name for package in ("engine", "viewmodels", "ui", "OCP", "pyvista") for name in collect_submodules(package)]
hidden += ["scipy.interpolate", "scipy.linalg", "scipy.optimize", "scipy.sparse.csgraph", "scipy.special", "vtkmodules.all"]

analysis = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    hiddenimports=hidden,
    binaries=collect_dynamic_libs("OCP"),
    datas=[
        *collect_data_files("resources"),
        *collect_data_files("pyqtgraph", includes=["colors/maps/*"]),
        (str(ROOT / "docs"), "docs"),
    ],
    excludes=["tkinter", "pytest", "mypy", "skfem", "trimesh"],
)
program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name="helicoid", hide_console="hide-early")
COLLECT(program, analysis.binaries, analysis.datas, name="helicoid")
