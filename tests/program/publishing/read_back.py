"""Reads an export with a reader that shares no code with Labweave, and prints its views as JSON.

    read_back.py xlsx|html|ics PATH [TIMEZONE]

Each view is a list of rows. Times are local to TIMEZONE.
"""
import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import icalendar
import openpyxl

Views = dict[str, list[list[str]]]
SECTION = ["Event", "Date", "Start", "End", "Room"]


def read_xlsx(path: Path) -> Views:
    book = openpyxl.load_workbook(path)
    assert all(sheet.freeze_panes for sheet in book), "a heading is not frozen"
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)

    def table(name: str, columns: list[str]) -> list[list[str]]:
        headings, *rows = book[name].values
        return [[str(row[headings.index(column)]).removesuffix(" 00:00:00") for column in columns] for row in rows]

    return {
        "rosters": table("Rosters", [*SECTION, "Student"]),
        "students": table("Students", [*SECTION, "Student"]),
        "sections": table("Sections", SECTION),
        "conflicts": table("Conflicts", ["Student"]),
        "grid": list(grid(book["Rooms"])) if "Rooms" in book else [],
        "attendance": [[str(boxes(book["Attendance"]))]] if "Attendance" in book else [],
    }


def boxes(sheet: Any) -> int:
    """The empty cells with a border, in which a teacher ticks a student off."""
    cells = (cell for row in sheet.iter_rows(min_col=3) for cell in row)
    return sum(cell.value is None and cell.border.left.style is not None for cell in cells)


def grid(sheet: Any) -> Iterator[list[str]]:
    """Event, start, end and room of each coloured block. The times come from its columns."""
    for block in sheet.merged_cells.ranges:
        cell = block.start_cell
        if "student" in cell.value:
            assert cell.fill.fill_type == "solid"
            edges = (8 * 60 + 15 * (column - 2) for column in (block.min_col, block.max_col + 1))
            start, end = (f"{minutes // 60:02}:{minutes % 60:02}" for minutes in edges)
            yield [cell.value.split("\n")[0], start, end, sheet.cell(cell.row, 1).value]


def read_ics(folder: Path, zone: ZoneInfo) -> Views:
    views: Views = defaultdict(list)
    for path in folder.glob("*/*.ics"):
        data = path.read_bytes()
        assert all(len(line) <= 75 and b"\n" not in line for line in data.split(b"\r\n")), path
        for entry in icalendar.Calendar.from_ical(data).walk("VEVENT"):
            assert not entry.errors, entry.errors
            start, end = (entry.decoded(key).astimezone(zone) for key in ("DTSTART", "DTEND"))
            event = str(entry["DESCRIPTION"]).split(" · ")[0]
            row = [event, f"{start:%Y-%m-%d}", f"{start:%H:%M}", f"{end:%H:%M}", str(entry["LOCATION"])]
            views[path.parent.name].append([*row, path.stem] if path.parent.name == "students" else row)
            views["uids"].append([str(entry["UID"])])
    return views


class Page(HTMLParser):
    """Gathers the rosters, the grids' links to them, and whatever the page would fetch."""

    def __init__(self) -> None:
        super().__init__()
        self.views: Views = {"rosters": [], "blocks": [], "outside": []}
        self.open: list[str] = []
        self.event = ""
        self.section: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {key: value or "" for key, value in attrs}
        if tag not in ("meta", "input"):
            self.open.append(tag)
        if tag == "details":
            self.section = []
        if "data-start" in values:
            self.section[:0] = [self.event, values["data-start"].split()[0]]
        elif values.get("href", "").startswith("#section-"):
            self.views["blocks"].append([values["href"]])
        if "src" in values or not values.get("href", "#").startswith("#"):
            self.views["outside"].append([tag])

    def handle_endtag(self, tag: str) -> None:
        assert self.open.pop() == tag

    def handle_data(self, data: str) -> None:
        match self.open[-2:]:
            case ["h2", "span"]:
                self.event = data
            case ["summary", "span"]:
                self.section += data.split("–")
            case ["li", "small"]:
                event, date, _day, start, end, room, _count = self.section
                self.views["rosters"].append([event, date, start, end, room, data])


def read_html(path: Path) -> Views:
    page = Page()
    page.feed(path.read_text(encoding="utf-8"))
    return page.views


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["xlsx", path]:
            print(json.dumps(read_xlsx(Path(path))))
        case ["html", path]:
            print(json.dumps(read_html(Path(path))))
        case ["ics", path, zone]:
            print(json.dumps(read_ics(Path(path), ZoneInfo(zone))))
        case _:
            sys.exit(__doc__)
