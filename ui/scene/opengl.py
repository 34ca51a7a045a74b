"""Finding out whether OpenGL is good enough before VTK, which crashes if it is not, gets to try."""

from dataclasses import dataclass

from PySide6.QtGui import QGuiApplication, QOffscreenSurface, QOpenGLContext, QSurfaceFormat

_NEEDED = (3, 2)
_GL_RENDERER = 0x1F01
_SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "swiftshader", "basic render")


@dataclass(frozen=True)
class OpenGl:
    problem: str = ""
    in_software: bool = False


def set_default_format() -> None:
    """Call before the application exists: on macOS and Wayland, contexts of a later format cannot share with Qt's."""
    QSurfaceFormat.setDefaultFormat(_format_for_vtk())


def _format_for_vtk() -> QSurfaceFormat:
    wanted = QSurfaceFormat()
    wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)  # Wayland would offer OpenGL ES
    wanted.setVersion(*_NEEDED)
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    return wanted


def probe_opengl() -> OpenGl:
    if QGuiApplication.platformName() in ("offscreen", "minimal"):
        return OpenGl("There is no display, so OpenGL cannot be used.")
    context = QOpenGLContext()
    context.setFormat(_format_for_vtk())
    if not context.create():
        return OpenGl("It needs OpenGL 3.2, and no OpenGL context could be made. Check the graphics driver.")
    version = (context.format().majorVersion(), context.format().minorVersion())
    if version < _NEEDED:
        return OpenGl(f"It needs OpenGL 3.2, and the graphics driver offers {version[0]}.{version[1]}.")
    surface = QOffscreenSurface()
    surface.setFormat(context.format())
    surface.create()
    if not context.makeCurrent(surface):
        return OpenGl("The graphics driver's OpenGL context cannot be drawn on.")
    renderer = str(context.functions().glGetString(_GL_RENDERER)).lower()
    context.doneCurrent()
    return OpenGl(in_software=any(name in renderer for name in _SOFTWARE_RENDERERS))
