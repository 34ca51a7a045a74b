"""Declaring an input once, and reading the declarations back for forms, errors and the manual."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Literal, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator
from pydantic.fields import FieldInfo

from engine.design.numerals import plain_characters
from engine.design.quantities import parse_list_item, parse_quantity, scaled

SHORTEST, LONGEST = 1e-6, 1e6


class Table(BaseModel):
    """One table of a project file."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    # For keys that people expect and that do not exist, what to write instead. A design's hold in all its tables.
    key_hints: ClassVar[dict[str, str]] = {}

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        keys = [folded(str(key)) for key in table]
        if len(set(keys)) < len(keys):
            raise ValueError(f"has the key {Counter(keys).most_common(1)[0][0]} twice, in different spellings")
        return dict(zip(keys, table.values(), strict=True))

    @field_validator("*", mode="before")
    @classmethod
    def _read_text(cls, value: Any, info: ValidationInfo) -> Any:
        """A number may be quoted and carry a unit, and a choice may be in any letter case."""
        spec = field_specs(cls).get(info.field_name or "") if isinstance(value, str | bool | list) else None
        if isinstance(value, list):
            return read_list(value, spec.unit) if spec and spec.type is tuple else value
        if spec is None or not (spec.numeric or (spec.choices and isinstance(value, str))):
            return value
        if isinstance(value, bool):
            raise ValueError("must be a number, not true or false")
        if spec.choices:
            return plain_characters(value).strip().lower()
        return spec.parse(value)


def read_list(items: list[Any], unit: str) -> list[Any]:
    """With the quoted numbers read. Raises ValueError."""
    return [parse_list_item(item, unit) if isinstance(item, str) else item for item in items]


def folded(key: str) -> str:
    """A key as it is meant, whatever its letter case, spaces or hyphens."""
    return key.strip().lower().replace("-", "_").replace(" ", "_")


def declare(
    label: str,
    help: str,
    default: Any = ...,
    *,
    unit: str = "",
    within: tuple[float, float] | None = None,
    essential: bool = False,
    picks: str = "",
) -> Any:
    """Declare an input. A default of None means that it is derived; no default, that it is required.

    Forms show `essential` and required inputs first, and fold the rest away.
    `picks` names a list, other than a fixed one, that the value is chosen from.
    """
    low, high = within or (None, None)
    extra: dict[str, Any] = {"unit": unit, "within": list(within or ())}
    extra |= {"essential": essential or default is ..., "picks": picks}
    return Field(default, title=label, description=help, ge=low, le=high, json_schema_extra=extra)


def length(label: str, help: str, default: Any = ..., **options: Any) -> Any:
    return declare(label, help, default, unit="mm", within=(SHORTEST, LONGEST), **options)


@dataclass(frozen=True)
class FieldSpec:
    """The declaration of one input, found by its dotted key."""

    key: str
    group: str
    label: str
    help: str
    unit: str
    type: type
    choices: tuple[str, ...]
    within: tuple[float, ...]
    required: bool
    default: Any
    essential: bool
    picks: str

    @property
    def numeric(self) -> bool:
        return self.type in (int, float)

    def parse(self, text: str) -> float:
        """A fraction, such as an efficiency, may be given in per cent. Raises ValueError."""
        is_fraction = not self.unit and self.within[1:] == (1,)
        if is_fraction and plain_characters(text).rstrip().endswith("%"):
            return scaled(parse_quantity(text, "%"), 0.01)
        return parse_quantity(text, self.unit)

    @property
    def range_text(self) -> str:
        return f"{self.within[0]:g} to {self.within[1]:g} {self.unit}".strip() if self.within else ""

    @property
    def full_label(self) -> str:
        if "." not in self.key or self.group.lower() in self.label.lower().split():
            return self.label
        return f"{self.group} {self.label[0].lower()}{self.label[1:]}"


@cache
def field_specs(model: type[Table]) -> dict[str, FieldSpec]:
    """Every declared input of `model`, in the order of declaration."""
    return {spec.key: spec for spec in _walk(model, "", "Mechanism")}


def table_type(annotation: Any) -> type[Table] | None:
    """The table that a field holds, alone or as a list, if it holds one."""
    return next((t for t in _leaves(annotation) if isinstance(t, type) and issubclass(t, Table)), None)


def _walk(model: type[Table], prefix: str, group: str) -> Iterator[FieldSpec]:
    for name, info in model.model_fields.items():
        if (table := table_type(info.annotation)) and not get_origin(info.annotation):
            yield from _walk(table, f"{prefix}{name}.", info.title or name)
        elif info.json_schema_extra:
            yield _spec(prefix + name, group, info)


def _leaves(annotation: Any) -> list[Any]:
    arguments = get_args(annotation)
    if not arguments or get_origin(annotation) is Literal:
        return [annotation]
    return [leaf for argument in arguments for leaf in _leaves(argument)]


def _spec(key: str, group: str, info: FieldInfo) -> FieldSpec:
    extra: Any = info.json_schema_extra
    leaf = _leaves(info.annotation)[0]
    choices = get_args(leaf)
    return FieldSpec(
        key=key,
        group=group,
        label=info.title or key,
        help=info.description or "",
        unit=extra["unit"],
        type=tuple if get_origin(info.annotation) is tuple else str if choices else leaf,
        choices=choices,
        within=tuple(extra["within"]),
        required=info.is_required(),
        default=None if info.is_required() else info.default,
        essential=extra["essential"],
        picks=extra["picks"],
    )
