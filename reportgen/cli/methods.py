"""`reportgen methods`."""

import click

from reportgen.cli.console import show


@click.command("methods")
@click.argument("design", required=False)
def command(design: str | None) -> None:
    """List the designs, or the methods, tests and keys of DESIGN."""
    from reportgen.cli.design_view import design_view, designs_view

    show(*(designs_view() if design is None else design_view(design)))
