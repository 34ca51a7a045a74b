"""STEP files of named parts and assemblies, in mm."""

import re
from pathlib import Path
from typing import Any

from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Fail
from OCP.StdFail import StdFail_NotDone
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from engine.design.errors import DesignError, Problem
from engine.export.step.geared_thread import sewn_geared_thread
from engine.export.step.helical_faces import sub_shapes
from engine.export.step.solids import solid_of
from engine.geometry.part import ASSEMBLY, Part
from engine.geometry.tessellation import volume_of
from engine.progress import Progress
from engine.text import one_line

_VOLUME_TOLERANCE = 0.01
# OpenCascade would write a name as raw UTF-8, and double the backslashes of an encoded one. It gets this instead.
_TITLE_MARK = "HELICOID_TITLE"


def write_step(path: Path, title: str, parts: list[Part], tolerance: float, progress: Progress) -> None:
    """`tolerance` is that of the meshes against which each solid's volume is checked."""
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Fail)
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 1e-3)
    tree = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    assembly = _named(tree.NewShape(), _TITLE_MARK) if len(parts) > 1 else None
    for done, part in enumerate(parts):
        progress(done / (len(parts) + 1))
        label = _named(tree.AddShape(_checked_solid(part, tolerance), False), part.name)
        for name, matrix in zip(part.copy_names(), part.placements, strict=True) if assembly is not None else ():
            move = gp_Trsf()
            move.SetValues(*matrix[:3].ravel().tolist())
            _named(tree.AddComponent(assembly, label, TopLoc_Location(move)), name)
    progress(len(parts) / (len(parts) + 1))
    tree.UpdateAssemblies()
    writer = STEPCAFControl_Writer()
    if not writer.Transfer(document) or writer.Write(str(path)) != IFSelect_RetDone:
        raise OSError("the STEP file could not be written")
    if assembly is not None:
        path.write_bytes(path.read_bytes().replace(_TITLE_MARK.encode(), _encoded(title or ASSEMBLY).encode("ascii")))


def _encoded(text: str) -> str:
    """As ISO 10303-21 writes a string: in ASCII, with other characters as 4 or 8 hexadecimal digits."""
    text = one_line(text).replace("\\", "\\\\").replace("'", "''")
    text = re.sub(r"[\x80-\uffff]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", text)
    return re.sub(r"[^\x00-\x7f]+", lambda run: f"\\X4\\{run[0].encode('utf-32-be').hex().upper()}\\X0\\", text)


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


def _checked_solid(part: Part, tolerance: float) -> Any:
    """A failed Boolean operation can leave a shape that is valid and wrong, so the volume is compared with a mesh's."""
    for build in (sewn_geared_thread, solid_of):  # sewing may fail where a face ends in a sliver
        try:
            solids = [] if (built := build(part.shape)) is None else sub_shapes(built, TopAbs_SOLID)
        except StdFail_NotDone:
            continue
        if len(solids) == 1 and BRepCheck_Analyzer(solids[0], True, True).IsValid():
            measured = GProp_GProps()
            BRepGProp.VolumeProperties_s(solids[0], measured, _VOLUME_TOLERANCE / 10)
            if abs(measured.Mass() / volume_of(part.shape, tolerance) - 1) < _VOLUME_TOLERANCE:
                return solids[0]
    raise DesignError(
        Problem("part", f"the {part.name} does not come out as one valid solid; see the design's findings")
    )
