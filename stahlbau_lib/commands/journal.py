"""A sweep's finished points on disk, so that it goes on after an interrupt."""

import hashlib
import json
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from pathlib import Path

from stahlbau_lib.book.fingerprint import file_digest, fingerprint, unchanged
from stahlbau_lib.book.grid import Grid
from stahlbau_lib.book.record import Outcome
from stahlbau_lib.book.workspace import Workspace
from stahlbau_lib.commands.out_folder import write_whole
from stahlbau_lib.commands.runner import Job, PartRun
from stahlbau_lib.errors import StahlbauError
from stahlbau_lib.inputs.parameters import Value

FINISHED_POINTS = ".stahlbau-sweep"


class Journal:
    """A small file for each finished point, named by everything that its results depend on."""

    def __init__(self, workspace: Workspace, grid: Grid, out: Path) -> None:
        self._workspace, self._grid, self._folder = workspace, grid, out / FINISHED_POINTS
        self._model, self._trains = self._inputs_now()

    def _inputs_now(self) -> tuple[str, dict[Value, str]]:
        """The part's fingerprint, and the digest of each train file."""
        plan = self._grid.plan
        given = [*plan.values.items(), *((n, v) for n, values in self._grid.varied.items() for v in values)]
        trains = {
            value: file_digest(path)
            for name, value in given
            if plan.parameters[name].is_file and (path := plan.parameters[name].train_choice(str(value)).path)
        }
        return fingerprint(self._workspace, plan, self._grid.part), trains

    def _path(self, values: Mapping[str, Value]) -> Path:
        point = [(name, value, self._trains.get(value)) for name, value in sorted(values.items())]
        key = hashlib.sha256(ascii((self._model, point)).encode())
        return self._folder / f"{key.hexdigest()[:32]}.json"

    def read(self, values: Mapping[str, Value]) -> Outcome | None:
        try:
            stored = json.loads(self._path(values).read_bytes())
            return Outcome(**stored["outcome"]) if unchanged(stored["modules"]) else None
        except (FileNotFoundError, ValueError, TypeError, KeyError, AttributeError):
            return None

    def has_results(self, values: Mapping[str, Value]) -> bool:
        outcome = self.read(values)
        return outcome is not None and not outcome.error

    def write(self, job: Job, run: PartRun | StahlbauError) -> None:
        if self._inputs_now() != (self._model, self._trains):
            raise StahlbauError(
                "The library, the data or a train file changed during the sweep. Start it again."
            )
        if isinstance(run, StahlbauError):
            outcome, modules = Outcome([], str(run)), {}
        else:
            outcome, modules = Outcome(run.record.results, "", run.record.cautions), run.record.modules
        write_whole(
            self._path(job.values), json.dumps({"outcome": asdict(outcome), "modules": modules}).encode()
        )
        shutil.rmtree(job.folder, ignore_errors=True)

    def outcome(self, values: Mapping[str, Value]) -> Outcome:
        return self.read(values) or Outcome(
            [], "Its code or a file that it reads changed while the sweep ran."
        )

    def outcomes(self) -> Iterator[tuple[dict[str, Value], Outcome]]:
        for values in self._grid:
            yield values, self.outcome(values)
