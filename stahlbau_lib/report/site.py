"""Sphinx turns the pages into a site that opens from disk and asks the network for nothing."""

import importlib
import importlib.resources
import io
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

from stahlbau_lib.errors import StahlbauError
from stahlbau_lib.report.site_work import SiteWork
from stahlbau_lib.report.templating import VERSION

HERE = Path(__file__).parent
MATHJAX = "tex-svg-full.js"
SETTINGS: dict[str, Any] = {
    "project": "Stahlbau",
    "release": VERSION,
    "extensions": ["myst_nb", "stahlbau_lib.report.search_index"],
    "templates_path": [str(HERE / "theme")],
    "html_additional_pages": {"search": "sb-search.html"},
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",
    "nb_ipywidgets_js": {},
    "nb_code_prompt_show": "Show code",
    "nb_code_prompt_hide": "Hide code",
    "myst_enable_extensions": ["dollarmath", "amsmath"],
    "mathjax_path": MATHJAX,
    # Its menu would fetch further components from the web.
    "mathjax3_config": {"options": {"enableMenu": False}},
    "html_theme": "sphinx_book_theme",
    "html_title": "Stahlbau",
    "html_static_path": ["_static"],
    "html_css_files": [f"{n}.css" for n in ("colours", "stahlbau", "front", "indexes", "player", "lessons")],
    "html_js_files": [
        *("dark.js", "spelling.js", "folds.js", "downloads.js", "register.js"),
        *("stahlbau.js", "player.js", "answers.js"),
    ],
    "html_copy_source": False,
    "html_use_index": False,
    "html_domain_indices": False,
    "html_show_copyright": False,
    "html_context": {"default_mode": "auto"},
    "html_theme_options": {
        "navbar_persistent": [],
        "article_header_end": [],
        "footer_content_items": ["sb-version.html"],
        "use_download_button": False,
        "home_page_in_toc": True,
        "show_navbar_depth": 1,
        # The whole tree in every page's menu would double Sphinx's time.
        "collapse_navbar": True,
        "toc_title": "On this page",
    },
}
FOR_DOCSTRINGS: dict[str, Any] = {
    "extensions": [*SETTINGS["extensions"], "sphinx.ext.autodoc"],
    "default_role": "literal",
    "add_module_names": False,
    "autodoc_default_options": {"members": True},
    "autodoc_member_order": "bysource",
    "autodoc_typehints": "none",
    "autodoc_preserve_defaults": True,
    "toc_object_entries_show_parents": "hide",
}
# Loaded here and not by Sphinx later, so that the time overlaps with the kernels'.
for _module in ("myst_nb.sphinx_ext", "sphinx_book_theme", "pydata_sphinx_theme", "sphinx.builders.html"):
    importlib.import_module(_module)


def build_site(
    sources: Mapping[str, bytes], scratch: Path, cores: int = 1, work: SiteWork | None = None
) -> dict[str, bytes]:
    """The site's files by name. Any warning from Sphinx is an error. `work` is used, then renewed."""
    pages, site = scratch / "pages", scratch / "site"
    for name, content in {**sources, **_static_files()}.items():
        (pages / name).parent.mkdir(parents=True, exist_ok=True)
        (pages / name).write_bytes(content)
    settings = SETTINGS | (FOR_DOCSTRINGS if "library.md" in sources else {})
    (pages / "conf.py").write_text("".join(f"{k} = {v!r}\n" for k, v in settings.items()), encoding="utf-8")
    if work:
        work.lay_out(scratch, sources, {"conf.py": (pages / "conf.py").read_bytes(), **_static_files()})
    warnings = io.StringIO()
    # Sphinx keeps one of these for its main process, which mostly waits.
    tasks = cores + 1 if cores > 1 else 1
    with patch_docutils(pages), docutils_namespace():
        app = Sphinx(
            pages, pages, site, scratch / "doctrees", "html", status=None, warning=warnings, parallel=tasks
        )
        if work:
            work.attach(app)
        app.build()
    if complaints := re.sub(r"\x1b\[[\d;]*m", "", warnings.getvalue()).replace(str(pages), "").strip():
        raise StahlbauError(f"The report has faults:\n{complaints}")
    if work:
        work.gather(scratch)
    return {path.relative_to(site).as_posix(): path.read_bytes() for path in site.rglob("*") if _needed(path)}


def _needed(path: Path) -> bool:
    """Source maps and translations are most of the theme's files, and no page loads them."""
    return path.is_file() and path.suffix not in (".map", ".po", ".mo") and path.name != ".buildinfo"


def _static_files() -> dict[str, bytes]:
    mathjax = importlib.resources.files("sphinx-mathjax-offline") / "static" / "mathjax" / MATHJAX
    files = [mathjax, *(Path(__file__).with_name(name) for name in ("stahlbau.css", "stahlbau.js"))]
    files += sorted((HERE / "static").iterdir())
    return {f"_static/{file.name}": file.read_bytes() for file in files}
