from engine.spreadsheet import write_csv
from tests.finite_elements.cases import CASES, RESULTS, Case
from tests.finite_elements.model import total_give

rows = [["design", "part", "loaded", "coarse", "fine", "unknowns"]]
for names in CASES:
    case = Case(*names)
    (coarse, _), (fine, unknowns) = total_give(case, 2), total_give(case, 3)
    rows.append([*names, float(f"{coarse:.5g}"), float(f"{fine:.5g}"), unknowns])
    print(*rows[-1], f"Hertz {case.hertz_give:.4g}, model {case.model_give / fine - 1:+.1%}", flush=True)
write_csv(RESULTS, rows)
