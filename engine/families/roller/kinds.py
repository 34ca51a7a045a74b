"""How the kinds of roller screw differ."""

from typing import NamedTuple

from engine.geometry.sides import Side


class Kind(NamedTuple):
    driver: Side = "screw"
    ringed: tuple[str, ...] = ()  # the parts that have ring grooves in place of a thread
    is_stepped: bool = False  # whether the rollers meet the nut on steps of their own
    recirculates: bool = False  # whether the rollers creep along the nut, and are set back once an orbit

    @property
    def has_gears(self) -> bool:
        return not (self.is_stepped or self.recirculates)


KINDS = {
    "standard": Kind(),
    "inverted": Kind(driver="nut"),
    "ring": Kind(ringed=("roller", "nut")),
    "differential": Kind(ringed=("roller", "nut"), is_stepped=True),
    "roller-recirculating": Kind(ringed=("roller",), recirculates=True),
}
