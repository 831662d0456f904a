"""What a notebook talks to: its `Source`, and a `Part` for each article."""

from stahlbau_lib.notebook.part import Part, attempt
from stahlbau_lib.notebook.source import Source

__all__ = ["Part", "Source", "attempt"]
