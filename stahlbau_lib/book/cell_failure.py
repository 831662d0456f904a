"""What to tell the user when a cell fails."""

from stahlbau_lib.errors import StahlbauError


class CellFailed(StahlbauError):
    """Already put into words inside the kernel."""


OWN_ERRORS = ("BadInput", "NoSolution", "Mechanism", "EvidenceError", CellFailed.__name__)


def explain(code: str, error: str, message: str) -> str:
    """`error` is the name of the exception's class, since no more of it leaves a kernel."""
    if error in OWN_ERRORS:
        return message
    first_line = code.strip().partition("\n")[0]
    cause = f"{error}: {message}"
    if error == "AssertionError" and not message:
        cause = "Its cross-check does not hold for these values."
    return f"the cell `{first_line}` failed. {cause}"
