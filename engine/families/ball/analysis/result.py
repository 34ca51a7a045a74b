"""The results of a ball screw."""

from dataclasses import dataclass, field, fields

from engine.analysis.result import Analysis
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.families.ball.loading.closed_form import ClosedForm
from engine.families.ball.sizing.abdulin_rule import TurnsCheck
from engine.loading.sharing import LoadSharing


@dataclass(frozen=True)
class BallMeshing:
    backlash: float
    balls: int
    balls_per_turn: float
    lead_angle: float  # degrees, on the ball circle
    root_diameter: float
    total_balls: int | None  # with those in the returns; None if the nut has no room for a return


@dataclass(frozen=True)
class BallMotion:
    """Signed speeds, in rpm and mm/s."""

    speed: float
    travel_speed: float
    carrier_speed: float  # of the balls round the screw
    roller_speed: float  # of a ball about itself
    sleeve_speed: float | None  # if it is free to turn


@dataclass(frozen=True)
class BallLoad(LoadSharing):
    effective_turns: float | None
    closed_form: ClosedForm

    @classmethod
    def of(cls, sharing: LoadSharing, turns: float, closed_form: ClosedForm) -> "BallLoad":
        inherited = {each.name: getattr(sharing, each.name) for each in fields(sharing)}
        effective_turns = sharing.uniformity * turns if sharing.uniformity else None
        return cls(**inherited, effective_turns=effective_turns, closed_form=closed_form)


@dataclass(frozen=True)
class BallAnalysis(Analysis):
    design: BallScrewDesign
    load: BallLoad | None
    meshing: BallMeshing
    motion: BallMotion
    abdulin: TurnsCheck | None  # needs a duty cycle and a required life
    mechanism: BallMechanism = field(repr=False, compare=False)

    @property
    def contact_grid(self) -> tuple[int, int]:
        return 1, self.mechanism.ball_count

    def contact_name(self, row: int, place: int) -> str:
        return f"Ball {place + 1}"

    @property
    def root_radius(self) -> float:
        return self.mechanism.root_radius
