"""What a part's kernel hands to the command that started it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from stahlbau_lib.evidence.causes import is_independent_and_sharp

# Names the folder for the record and the SVG figures. Without it a notebook writes no file.
RECORD_VARIABLE = "STAHLBAU_RECORD"
# Set for a sweep, which needs only numbers: rendering is most of a part's time.
NO_PICTURES_VARIABLE = "STAHLBAU_NO_PICTURES"
# Set for a sweep too, whose points need no source's case to be compared with.
RESULTS_ONLY_VARIABLE = "STAHLBAU_RESULTS_ONLY"
# Set by `stahlbau build` without `--still`: slider figures also write their frames.
FRAMES_VARIABLE = "STAHLBAU_FRAMES"
Row = dict[str, str | float | None]

TABLE_COLUMNS = {
    "checks": (
        *("source", "part", "item", "quantity", "printed", "computed", "unit", "tolerance", "verdict"),
        *("note", "tolerance_class", "label", "place", "row", "slip", "weight", "cause", "basis"),
    ),
    "coverage": ("source", "part", "item", "status", "note", "label", "title"),
    "results": ("source", "part", "name", "value", "unit", "label", "default_value", "si_value", "si_unit"),
    "errata": ("source", "part", "id", "weight", "title", "values"),
}


@dataclass(frozen=True)
class Record:
    """The part's rows of the CSV files, and all else that the commands and the report need of it."""

    checks: list[Row]
    coverage: list[Row]
    results: list[Row]
    errata: list[Row] = field(default_factory=list)
    mended: list[Row] = field(default_factory=list)
    questions: list[Row] = field(default_factory=list)
    modules: dict[str, str] = field(default_factory=dict)
    changes: list[Row] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)

    def save(self, folder: Path) -> None:
        (folder / "record.json").write_text(json.dumps(asdict(self)), encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> "Record":
        return cls(**json.loads((folder / "record.json").read_text(encoding="utf-8")))

    @property
    def verdicts(self) -> list[str]:
        return [str(check["verdict"]) for check in self.checks]

    @property
    def sharp_agreements(self) -> int:
        return sum(
            is_independent_and_sharp(
                str(check["basis"]), float(check["tolerance"] or 0), str(check["printed"])
            )
            for check in self.checks
            if check["verdict"] == "agrees"
        )


@dataclass(frozen=True)
class Outcome:
    """The headline results and cautions of a sweep's point, or why it has none."""

    results: list[Row]
    error: str
    cautions: list[str] = field(default_factory=list)
