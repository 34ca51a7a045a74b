"""All that the benchmark needs beyond the public interface. Keep it in step when modules move.

A later benchmark loads this file from the commit that is its baseline, so the names here keep their meaning.
A job is a function without arguments: what comes before it is not timed. Imports stand in the functions, so that each
group loads only its own.
"""


def _roller_mechanism(design):
    from engine.design.inputs import Inputs
    from engine.families.roller.meshing.fitting import fitted_mechanism

    return fitted_mechanism(Inputs(design))


def contact_job(design):
    from engine.families.roller.meshing.result import meshing_of

    mechanism = _roller_mechanism(design)
    return lambda: meshing_of(mechanism)


def grid_job(design, step):
    from engine.families.roller.meshing.grid import grid_contact

    mechanism = _roller_mechanism(design)
    return lambda: [grid_contact(mechanism, side, step) for side in ("screw", "nut")]


def load_job(design):
    """From the solved mesh to the forces, with the Hertz contacts and the assembly of the model."""
    from engine.families.ball.geometry.mechanism import ball_mechanism
    from engine.families.ball.loading.model import BallLoading
    from engine.families.ball.loading.sites import ball_sites
    from engine.families.roller.analysis.geometry import roller_loading
    from engine.families.roller.meshing.result import meshing_of
    from engine.loading.sharing import share_load

    force = design.load.axial_force
    if design.kind.startswith("ball"):
        mechanism = ball_mechanism(design)
        return lambda: share_load(BallLoading(design, mechanism, ball_sites(design, mechanism)), "", force)
    mechanism = _roller_mechanism(design)
    meshing = meshing_of(mechanism)
    return lambda: share_load(roller_loading(design, mechanism, meshing), "", force)


def patch_job(design):
    """The Contact tab for the most loaded contact: the half-space on the fine grid, and the stresses below it."""
    from engine import analyze
    from engine.analysis.focus import most_loaded
    from engine.charts.contact_charts import contact_charts

    analysis = analyze(design)
    return lambda: contact_charts(analysis, most_loaded(analysis))


def wheel_job(design):
    from engine import analyze
    from engine.registry import family_of
    from engine.shop.wheel import wheel_for

    analysis, shop = analyze(design), family_of(design).shop
    return lambda: wheel_for(shop, analysis, shop.profiles(analysis)[-1])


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
        results = self._workbench.results
        if pinned:
            results.pin_baseline()
        else:
            results.baseline.clear()

    def turns(self):
        return self._workbench.scene.turns

    def type(self, key, text):
        self._workbench.form.commit(key, text)

    def show_view(self, name):
        self._workbench.scene.set_view(name)

    def play(self, playing):
        self.widget.scene.tools.play.setChecked(playing)

    def close(self):
        self._workbench.project.history.setClean()
        self.widget.close()
