from engine.design.duty import DutyStep
from engine.design.fields import field_specs
from engine.design.materials import Material, library
from engine.design.model import Design
from engine.design.study import Study, Variation
from engine.families.ball.design import BallScrewDesign
from engine.families.roller.design import RollerScrewDesign
from engine.summary.figure_tables import result_figures
from tests.designs import example
from tests.manual.pages import page, table


def inputs(model, without=()):
    """Keys that differ only in their table share a row."""
    rows = {}
    for key, spec in field_specs(model).items():
        if key not in without or key == "kind":
            default = "required" if spec.required else "auto" if spec.default is None else spec.default
            values = (
                ", ".join(spec.choices)
                or spec.range_text
                or {tuple: f"list, {spec.unit}", bool: "true, false"}.get(spec.type, "text")
            )
            rows.setdefault(
                (key.rpartition(".")[2], values, "" if default in ("", ()) else default, spec.help), []
            ).append(f"`{key}`")
    return table(["Key", "Values", "Default", "Meaning"], [[", ".join(keys), *row[1:]] for row, keys in rows.items()])


def results():
    rollers, balls = result_figures(example("sokolov")), result_figures(example("caged"))
    rows = {}
    for key, figure in (rollers | balls).items():
        kinds = "all" if key in rollers and key in balls else "rollers" if key in rollers else "balls"
        side = key.replace(".screw.", ".SIDE.").replace(".nut.", ".SIDE.").replace(".sleeve.", ".SIDE.")
        rows.setdefault(
            side, [f"`{side}`", figure.unit, kinds, f"{figure.label.split(', screw side')[0]}. {figure.help}"]
        )
    return table(["Key", "Unit", "Kinds", "Meaning"], rows.values())


def text():
    common = field_specs(Design)
    materials = [
        [name, *("" if value is None else f"{value:g}" for _, value in each)] for name, each in library().items()
    ]
    return page(
        "Keys",
        "Every input and every single-valued result. [Project files](project-files.md) explains the format.",
        "## Inputs of every kind",
        inputs(Design).replace("| `kind` | text | required | The type of mechanism. |\n", ""),
        "## Inputs of roller screws",
        inputs(RollerScrewDesign, common),
        "## Inputs of ball screws",
        inputs(BallScrewDesign, common),
        "## Each entry of `duty.steps`",
        inputs(DutyStep),
        "The table `duty.log` is written by the program, from [a drive's log](duty.md#logs).",
        "## Each `[[studies]]` table",
        inputs(Study),
        "Each of the one or two entries of its `vary` has either a list, `values`, or a range:",
        inputs(Variation),
        "## Materials",
        "A table `[materials.NAME]` defines one of your own, with these keys. The library's values are typical, "
        "not a supplier's.",
        table(["Name", *(f"`{key}` {spec.unit}" for key, spec in field_specs(Material).items())], materials),
        "## Results",
        "These are the paths in `analyze --json`, and the names for `sweep --result` and for studies. SIDE is `screw` "
        "or `nut`; in the caged kind `nut` is the pocket, and there is also `sleeve`.",
        results(),
    )
