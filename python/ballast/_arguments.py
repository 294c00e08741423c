"""Turns Python's values into a command's arguments."""
from __future__ import annotations

import csv
import datetime
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

Job = Union[Mapping[str, Any], str, "os.PathLike[str]"]

# Given once for each item of a list. Any other option takes its list with commas between.
_REPEATED = {"trade", "by", "set", "scenario", "sweep", "column", "map", "ignore_column"}
_TABLES = {"book", "quotes", "fixings", "scenarios"}


def of(subject: Any, options: Mapping[str, Any], folder: str) -> tuple[list[str], str]:
    """The arguments after the command's name, and its standard input. Tables are written to the folder."""
    is_job = isinstance(subject, Mapping)
    words = [] if subject is None else ["-" if is_job else _file(subject, folder, "series")]
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if value is None or value is False:
            continue
        if value is True:
            words.append(flag)
        elif name in _TABLES:
            words.append(f"{flag}={_file(value, folder, name)}")
        elif name == "model" and isinstance(value, Mapping):
            path = os.path.join(folder, "model.json")
            with open(path, "w", encoding="utf-8") as file:
                json.dump({"format": 1, "model": _plain(value)}, file)
            words.append(f"{flag}={path}")
        elif isinstance(value, Mapping):
            words += [f"{flag}={key}={_text(own)}" for key, own in value.items()]
        elif name in _REPEATED and _is_list(value):
            words += [f"{flag}={_text(item)}" for item in value]
        else:
            words.append(f"{flag}={_text(value)}")
    return words, json.dumps(_plain(subject)) if is_job else ""


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, Mapping))


def _plain(value: Any) -> Any:
    """As JSON can hold it. Dates, paths and NumPy's numbers may stand anywhere in a job."""
    if isinstance(value, Mapping):
        return {str(_plain(key)): _plain(own) for key, own in value.items()}
    if _is_list(value):
        return [_plain(item) for item in value]
    if value is None or str(value) in ("<NA>", "NaT") or value != value:
        return value if isinstance(value, str) else None
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.item() if hasattr(value, "item") else value


def _text(value: Any) -> str:
    return ",".join(map(_text, value)) if _is_list(value) else str(_plain(value))


def _cell(value: Any) -> str:
    """A column with a gap holds its whole numbers as floats, and 12.0 fixings would not be a count."""
    plain = _plain(value)
    if isinstance(plain, float) and plain.is_integer():
        return str(int(plain))
    return "" if plain is None else plain if isinstance(plain, str) else json.dumps(plain)


def _file(table: Any, folder: str, name: str) -> str:
    """The path of a table that is a path, a data frame, a series or a list of dicts."""
    if isinstance(table, (str, os.PathLike)):
        return str(os.fspath(table))
    if hasattr(table, "reset_index"):
        frame = table.to_frame() if hasattr(table, "to_frame") else table
        # An index that only counts the rows is no column of the table.
        only_counts = frame.index.dtype.kind == "i" and frame.index.name is None
        frame = frame if only_counts else frame.reset_index()
        header, rows = list(frame.columns), list(frame.itertuples(index=False))
    else:
        records = list(table)
        header = list(dict.fromkeys(key for record in records for key in record))
        rows = [[record.get(key) for key in header] for record in records]
    path = os.path.join(folder, name + ".csv")
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *([_cell(cell) for cell in row] for row in rows)])
    return path
