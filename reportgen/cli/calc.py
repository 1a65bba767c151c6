"""`reportgen calc`."""

import click

import reportgen
from reportgen.cli.console import say_json, show
from reportgen.cli.exits import CHECK_FAILED
from reportgen.cli.findings import has_warning, strict_option, tell_findings


@click.command("calc")
@click.argument("spec")
@click.option("--json", "as_json", is_flag=True, help="Print the whole result, unrounded, as JSON.")
@strict_option
def command(spec: str, as_json: bool, strict: bool) -> None:
    """Compare every method that applies to SPEC. Writes no file."""
    result = reportgen.calculate(reportgen.load_spec(spec))
    if as_json:
        say_json(result.to_dict())
    else:
        from reportgen.cli.result_view import result_view

        show(*result_view(result))
    tell_findings(spec, result.findings)
    if strict and has_warning(result.findings):
        raise SystemExit(CHECK_FAILED)
