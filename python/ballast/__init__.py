"""Runs Ballast's commands from Python.

    import ballast
    prices = ballast.price("job.yaml", book=frame, tolerance=1e-4, greeks=True)

A job is a dict or a path. A keyword is an option of the command, with _ for -, and a table may be a data frame.
The result is a data frame, whose attrs["document"] holds all of the command's JSON. Without pandas it is a list of
dicts, with the same attrs.
"""
from __future__ import annotations

import csv
import io
import json
import tempfile
import warnings
from typing import Any

from . import _arguments, _process
from ._arguments import Job
from ._process import BallastError, close

__all__ = ["BallastError", "BallastWarning", "Rows", "calibrate", "close", "distribution", "estimate", "exposure",
           "model", "moments", "paths", "plan", "price", "run", "study"]
__version__ = "0.3.0"


class BallastWarning(UserWarning):
    """Some results failed or did not converge, or an input may have been misread."""


class Rows(list[dict[str, Any]]):
    """A result where pandas is not installed."""

    attrs: dict[str, Any]


def run(command: str, subject: Job | None = None, **options: Any) -> str:
    """Runs any command on a job or a series, and returns what it prints.

    Raises BallastError if there is no result. If there is only a part of one, it warns.
    """
    with tempfile.TemporaryDirectory(prefix="ballast-") as folder:
        words, text = _arguments.of(subject, options, folder)
        reply = _process.request([command, *words], text)
    if reply.exit == 2 or (reply.exit and not reply.output and "output" not in options):
        raise BallastError(reply.messages)
    if reply.exit or reply.messages:
        warnings.warn(reply.messages or "some results are not ok; see their status", BallastWarning, stacklevel=2)
    return reply.output


def price(job: Job, book: Any = None, **options: Any) -> Any:
    """A row for each trade of the job, or of the book."""
    return _listed("results", "price", job, book=book, **options)


def exposure(job: Job, book: Any = None, **options: Any) -> Any:
    """A row for each netting set, time and measure."""
    return _listed("results", "exposure", job, book=book, **options)


def plan(job: Job, book: Any = None, **options: Any) -> Any:
    """The predicted work of each trade."""
    return _listed("results", "plan", job, book=book, **options)


def distribution(job: Job, **options: Any) -> Any:
    """A row for each chance, quantile and shortfall."""
    return _listed("results", "distribution", job, **options)


def moments(job: Job, **options: Any) -> Any:
    """A row for each moment of the state."""
    return _listed("moments", "moments", job, **options)


def model(job: Job, **options: Any) -> Any:
    """A row for each block of the model."""
    return _listed("blocks", "model", job, **options)


def study(job: Job | None = None, **options: Any) -> Any:
    """A row for each tolerance, or for each point of a sweep."""
    return _listed("sweep" if options.get("sweep") else "comparison", "study", job, **options)


def paths(job: Job, **options: Any) -> Any:
    """Simulated paths, a row for each point."""
    rows = csv.DictReader(io.StringIO(run("paths", job, format="csv", **options)))
    return _frame([{name: float(cell) for name, cell in row.items()} for row in rows], {})


def calibrate(job: Job, quotes: Any, **options: Any) -> Any:
    """A row for each fitted parameter. The document has the model and the residuals."""
    return _fitted(_document("calibrate", job, quotes=quotes, **options))


def estimate(series: Any, **options: Any) -> Any:
    """A row for each parameter that was fitted to a series. The document has the model."""
    return _fitted(_document("estimate", series, **options))


def _document(command: str, subject: Job | None, **options: Any) -> dict[str, Any]:
    if options.keys() & {"format", "output"}:
        raise TypeError(f"{command} returns a table; for format and output, call ballast.run")
    document: dict[str, Any] = json.loads(run(command, subject, format="json", **options))
    for note in document.get("warnings", []):
        warnings.warn(note, BallastWarning, stacklevel=4)
    return document


def _listed(key: str, command: str, subject: Job | None, **options: Any) -> Any:
    document = _document(command, subject, **options)
    return _frame([_flat(row) for row in document[key]], document)


def _fitted(document: dict[str, Any]) -> Any:
    return _frame([{"parameter": name, "value": value, "std_error": document["std_errors"][name],
                    "interval": document["intervals"][name]} for name, value in document["values"].items()], document)


def _flat(row: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested fields become columns with dotted names, such as greeks.x1.value."""
    flat: dict[str, Any] = {}
    for name, value in row.items():
        flat.update(_flat(value, f"{prefix}{name}.") if isinstance(value, dict) else {prefix + name: value})
    return flat


def _frame(rows: list[dict[str, Any]], document: dict[str, Any]) -> Any:
    try:
        import pandas
        table = pandas.DataFrame(rows)
    except ImportError:
        table = Rows(rows)
    table.attrs = {"document": document}
    return table
