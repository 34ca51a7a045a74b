"""`internals.py` for the first release, ddce037, which has none.

The imports name that commit's modules, and stay as they are when today's move.
"""


def _roller_mechanism(design):
    from engine.meshing.fitting import fitted_mechanism

    from engine.design.inputs import Inputs

    return fitted_mechanism(Inputs(design))


def contact_job(design):
    from engine.meshing.result import meshing_of

    mechanism = _roller_mechanism(design)
    return lambda: meshing_of(mechanism)


def grid_job(design, step):
    from engine.meshing.grid import grid_contact

    mechanism = _roller_mechanism(design)
    return lambda: [grid_contact(mechanism, side, step) for side in ("screw", "nut")]


def load_job(design):
    """From the solved mesh to the forces, with the Hertz contacts and the assembly of the model."""
    from engine.geometry.ball_mechanism import ball_mechanism
    from engine.loading.ball_model import BallLoading, ball_sites
    from engine.meshing.result import meshing_of
    from engine.results.roller_analysis import roller_loading

    from engine.loading.sharing import share_load

    force = design.load.axial_force
    if design.kind.startswith("ball"):
        mechanism = ball_mechanism(design)
        return lambda: share_load(BallLoading(design, mechanism, ball_sites(design, mechanism)), "", force)
    mechanism = _roller_mechanism(design)
    meshing = meshing_of(mechanism)
    return lambda: share_load(roller_loading(design, mechanism, meshing), "", force)


def study_job(design):
    from engine.studies.sweep import run_study

    return lambda: run_study(design, design.studies[0])


class Window:
    """The real window, open on a project."""

    def __init__(self, project, settings):
        from ui.application import start_application, wait_until_settled
        from ui.main_window import MainWindow
        from viewmodels.workbench import Workbench

        self._application = start_application()
        self._workbench = Workbench(settings)
        self._workbench.open(project)
        self.widget = MainWindow(self._workbench)
        self.settle = lambda: wait_until_settled(self.widget)

    @property
    def plot(self):
        """The widget that paints the first plot."""
        return self.widget.plots.row.views[0].canvas

    @property
    def view(self):
        """The OpenGL widget, with its `camera`."""
        return self.widget.scene.viewport.plotter

    def content(self):
        """For each pane, an object that is replaced when an edit has reached it."""
        return {"plots": self._workbench.pages.blocks, "3D": self._workbench.scene.scene}

    def pin_baseline(self, pinned):
        """It has none, so its plain edit is what an edit with a baseline is measured against."""

    def turns(self):
        return self._workbench.scene.turns

    def type(self, key, text):
        self._workbench.form.commit(key, text)

    def play(self, playing):
        self.widget.scene.play.setChecked(playing)

    def close(self):
        self._workbench.project.history.setClean()
        self.widget.close()
