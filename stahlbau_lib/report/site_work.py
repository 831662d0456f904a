"""Sphinx's work on an earlier report, handed back so that it reads and writes only the pages that changed.

Sphinx alone would go by the files' times, and leave old titles in the other pages' menus.
"""

import hashlib
import json
import os
import pickle
import re
from collections.abc import Mapping
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.environment import BuildEnvironment

ENVIRONMENT, NOTES = "doctrees/environment.pickle", "notes.json"
# Cells get random ids, which no page shows.
_CELL_ID = re.compile(rb'(?m)^   "id": "[\w-]+",\n')


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _shared(env: BuildEnvironment) -> str:
    """All that a page can show of the others: headings, their order, and the targets of links."""
    headings = [(name, env.titles[name].pformat(), env.tocs[name].pformat()) for name in env.found_docs]
    # Some titles are translated late, and only their text is the same in every build.
    targets = [list(map(str, target)) for domain in env.domains.sorted() for target in domain.get_objects()]
    slugs = [
        (name, slug, target[1:])
        for name in env.found_docs
        for slug, target in env.metadata[name].get("myst_slugs", {}).items()
    ]
    equations = env.domaindata["math"]["objects"].items()
    return _digest(ascii(sorted(map(ascii, [*headings, *targets, *slugs, *equations]))).encode())


class SiteWork:
    """`scratch` holds Sphinx's folders `pages`, `doctrees` and `site`. `files` is the earlier work."""

    def __init__(self, files: dict[str, bytes]) -> None:
        self.files = files
        self._notes = json.loads(files.get(NOTES, b"{}"))

    def lay_out(self, scratch: Path, sources: Mapping[str, bytes], frame: Mapping[str, bytes]) -> None:
        """Call it once the pages are written. `frame` holds the files that every page depends on."""
        digests = {
            name: _digest(_CELL_ID.sub(b"", content) if name.endswith(".ipynb") else content)
            for name, content in sources.items()
            if name.endswith((".md", ".ipynb")) and not name.startswith("_static/")
        }
        before, self._notes = self._notes, {"pages": digests, "frame": _digest(b"".join(frame.values()))}
        if before.get("frame") != self._notes["frame"] or before["pages"].keys() != digests.keys():
            return
        self._notes["shared"] = before["shared"]
        wanted = []
        for name in (name for name in digests if digests[name] == before["pages"][name]):
            os.utime(scratch / "pages" / name, (0, 0))
            page = name.rpartition(".")[0]
            wanted += [f"doctrees/{page}.doctree", f"site/{page}.html"]
        # Sphinx refuses an environment from another folder.
        environment = pickle.loads(self.files[ENVIRONMENT])
        environment.srcdir = type(environment.srcdir)((scratch / "pages").resolve())
        # The library's files are named by way of that folder, which is gone.
        for paths in environment.dependencies.values():
            direct = {type(path)(os.path.normpath(path)) for path in paths}
            paths.clear()
            paths.update(direct)
        files = {name: self.files[name] for name in wanted} | {ENVIRONMENT: pickle.dumps(environment)}
        for name, content in files.items():
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)

    def attach(self, app: Sphinx) -> None:
        # Sphinx's own note of its settings holds the scratch folder's name, so it would never match.
        assert isinstance(app.builder, StandaloneHTMLBuilder)
        app.builder.build_info.dump(app.outdir / ".buildinfo")
        app.connect("env-updated", self._pages_to_write)

    def _pages_to_write(self, _app: Sphinx, env: BuildEnvironment) -> list[str]:
        """Beside those that changed. A page's index entries leave the search unless it is written again."""
        before, self._notes["shared"] = self._notes.get("shared"), _shared(env)
        if before != self._notes["shared"]:
            return sorted(env.found_docs)
        return [name for name, entries in env.domains.index_domain.entries.items() if entries]

    def gather(self, scratch: Path) -> None:
        """Call it after a build without faults."""
        pages = [name.rpartition(".")[0] for name in self._notes["pages"]]
        names = [ENVIRONMENT]
        names += [name for page in pages for name in (f"doctrees/{page}.doctree", f"site/{page}.html")]
        self.files = {name: (scratch / name).read_bytes() for name in names}
        self.files[NOTES] = json.dumps(self._notes).encode()
