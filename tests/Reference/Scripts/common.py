"""The tables, and the writing of values, for the Python scripts."""
import csv
import json
from pathlib import Path
from types import ModuleType
from typing import Any, Iterable

import numpy as np

Case = dict[str, Any]
VALUES = Path(__file__).resolve().parent.parent / "Values"


def counts(name: str) -> tuple[np.ndarray, np.ndarray]:
    made_up = json.loads((VALUES / "tables.json").read_text())
    if name in made_up:
        return np.array(made_up[name]["events"], float), np.array(made_up[name]["totals"], float)
    rows = list(csv.DictReader((VALUES.parents[2] / "examples" / f"{name}.csv").read_text().splitlines()))
    return np.array([row["events"] for row in rows], float), np.array([row["total"] for row in rows], float)


def write_values(name: str, package: ModuleType, cases: Iterable[Case]) -> None:
    """One case a line, so that a changed value shows in a diff."""
    lines = ",\n".join(json.dumps(case, allow_nan=False, default=float, separators=(",", ":")) for case in cases)
    (VALUES / f"{name}.json").write_text(f'{{"source": "{package.__name__} {package.__version__}", "cases": [\n{lines}\n]}}\n')
