"""The controls that views of the lower pane can ask for by name."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QSizePolicy, QSlider, QWidget

from engine.charts.pages import Job, View
from engine.design.errors import DesignError
from ui import prompts
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.study_dialog import StudyDialog
from ui.forms.text_field import NumberField, TextField
from ui.widgets import Choice, action, label, named, push_button, row, set_style_property, tool_button, tooltip
from viewmodels.workbench import Workbench

_SLIDER_STEPS = 1000


class FocusChoice(Choice):
    """Chooses one attribute of the contact in focus."""

    def __init__(self, workbench: Workbench, attribute: str) -> None:
        super().__init__(attribute.capitalize())
        self._results, self._attribute = workbench.results, attribute
        self.activated.connect(lambda: self._results.move_focus(**{attribute: self.currentData()}))
        workbench.pages.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.offer(self._results.focus_choices(self._attribute), getattr(self._results.focus, self._attribute))


class JobControls(QWidget):
    def __init__(self, job: Job, workbench: Workbench) -> None:
        super().__init__()
        self.parameter = NumberField(job.parameter.default if job.parameter else "")
        self.run = push_button(job.button, lambda: workbench.pages.jobs[job.name].run(self.parameter.text()))
        layout = row(self.run, on=self)
        if job.parameter:
            named(self.parameter, job.parameter.label).setFixedWidth(70)
            self.parameter.setToolTip(tooltip(job.parameter.help))
            self.parameter.returnPressed.connect(self.run.click)
            layout.insertLayout(0, row(label(job.parameter.label), self.parameter))


class StudyControls(QWidget):
    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self._model = model = workbench.studies
        self.choice = Choice("Study")
        self.choice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.choice.activated.connect(model.choose)
        self._for_a_study = [
            push_button("Edit…", lambda: StudyDialog(model, model.index, self).run()),
            push_button("Remove", model.remove),
            push_button("Run", model.run),
        ]
        new = push_button("New…", lambda: StudyDialog(model, None, self).run())
        row(self.choice, new, *self._for_a_study, spacing=3, on=self).setStretchFactor(self.choice, 1)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        workbench.pages.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.choice.offer(dict(enumerate(self._model.names)), self._model.index)
        for widget in (self.choice, *self._for_a_study):
            widget.setEnabled(bool(self._model.names))


class PlaybackControls(QWidget):
    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self._scene, playback = workbench.scene, workbench.playback
        self.play = action(self, "Play", playback.set_playing, icon_name="play", checked=False)
        self.slider = named(QSlider(Qt.Orientation.Horizontal), "Turns of the driving part")
        self.slider.setRange(-_SLIDER_STEPS, _SLIDER_STEPS)
        self.slider.setSingleStep(5)
        self.slider.setPageStep(50)
        self.slider.valueChanged.connect(lambda value: playback.scrub(value / _SLIDER_STEPS))
        self._turns = label()
        self._turns.setMinimumWidth(self.fontMetrics().horizontalAdvance("-0.000 turns"))
        self.speed = named(TextField(), "Speed")
        self.speed.setFixedWidth(64)
        self.speed.editingFinished.connect(self._commit_speed)
        self.speed.escaped.connect(lambda: workbench.form.restore("motion.speed"))
        self._form = workbench.form
        self._play_button = tool_button(self.play)
        row(self._play_button, self.slider, self._turns, self.speed, label("rpm", "muted"), on=self)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        playback.playing_changed.connect(self.play.setChecked)
        for signal in (self._scene.moved, self._scene.changed):
            signal.connect(self._show_turns)
        workbench.form.changed.connect(self._show_speed)
        self.play.setChecked(playback.playing)
        self._show_turns()
        self._show_speed()

    def _show_turns(self) -> None:
        limit = self._scene.turn_limit
        self.play.setEnabled(limit > 0)
        self.slider.setEnabled(limit > 0)
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(_SLIDER_STEPS * self._scene.turns / limit) if limit else 0)
        self._turns.setText(f"{self._scene.turns:.3f} turns")

    def _commit_speed(self) -> None:
        self.speed.setModified(False)
        self._form.commit("motion.speed", self.speed.text())
        self._show_speed()

    def _show_speed(self) -> None:
        state = self._form.state("motion.speed")
        self.speed.show_text(state.text)
        self.speed.setToolTip(tooltip(state.problem))
        set_style_property(self.speed, "invalid", bool(state.problem))
        self.speed.setPlaceholderText(state.placeholder)


def refuse(parent: QWidget, cause: str) -> None:
    prompts.complain(parent, "That cannot be done.", cause)


class Buttons(QWidget):
    """Each command may raise DesignError, which is shown."""

    def __init__(self, commands: Mapping[str, Callable[[], object]]) -> None:
        super().__init__()
        row(*(push_button(text, partial(self._try, command)) for text, command in commands.items()), spacing=3, on=self)

    def _try(self, command: Callable[[], object]) -> None:
        try:
            command()
        except DesignError as error:
            refuse(self, str(error))


def _duty_button(workbench: Workbench) -> QWidget:
    buttons: QWidget = Buttons({"Edit duty cycle…": lambda: DutyDialog(workbench, buttons).run()})
    return buttons


_CONTROLS: dict[str, Callable[[Workbench], QWidget]] = {
    "side": lambda workbench: FocusChoice(workbench, "side"),
    "flank": lambda workbench: FocusChoice(workbench, "flank"),
    "row": lambda workbench: FocusChoice(workbench, "row"),
    "duty": _duty_button,
    "studies": StudyControls,
    "playback": PlaybackControls,
}


def controls_of(view: View, workbench: Workbench) -> dict[str, Callable[[], QWidget]]:
    """What makes each of a view's controls, by name and from left to right."""
    makers: dict[str, Callable[[], QWidget]] = {name: partial(_CONTROLS[name], workbench) for name in view.controls}
    if view.edits:
        changes = view.edits.buttons.items()
        commands = {text: partial(workbench.pages.changes.start, change, text) for text, change in changes}
        makers[view.edits.name] = partial(Buttons, commands)
    if view.job:
        makers[view.job.name] = partial(JobControls, view.job, workbench)
    return makers
