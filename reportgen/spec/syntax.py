"""PyYAML's complaints, put in terms of what to retype."""

import yaml

from reportgen.errors import KeyPath, Problem, dotted
from reportgen.spec.unquoted import MISALIGNED, NO_COLON, QUOTE_IT

BACKSLASH = "has a backslash inside double quotes, where it starts an escape code. Use single quotes."
_PUNCTUATION = f"has punctuation that YAML takes for structure. {QUOTE_IT}"


def syntax_problem(error: yaml.MarkedYAMLError, file: str, key: KeyPath, key_line: int | None) -> Problem:
    """`key` is the last key that was read, on `key_line`."""
    context = error.context or ""
    line = error.problem_mark.line + 1 if error.problem_mark else None
    opened = error.context_mark.line + 1 if error.context_mark else line
    subject = dotted(key) or "The spec"

    def of_key(message: str, at: int | None) -> Problem:
        return Problem(f"{subject} {message}", file, at, dotted(key) or None)

    if "double-quoted" in context:
        return of_key(BACKSLASH, line)
    if "quoted" in context:
        return of_key("opens a quote that is never closed. Add the closing quote.", opened)
    if "simple key" in context:
        return Problem(NO_COLON, file, opened)
    if "flow" in context and (line != opened or "stream end" in (error.problem or "")):
        message = "A bracket is not closed, or a comma is missing, on or before this line. Add it."
        return Problem(
            message, file, line if "stream end" not in (error.problem or "") else key_line or opened
        )
    if line == key_line:
        return of_key(_PUNCTUATION, line)
    if "scanning" in context:
        return Problem(f"This line {_PUNCTUATION}", file, line)
    return Problem(MISALIGNED, file, line)
