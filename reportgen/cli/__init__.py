"""Arguments, progress and exit codes. Each command is a module here that defines `command`."""

from reportgen.cli.group import main

__all__ = ["main"]
