"""Compare Labweave with the independent scorer on random problem files that use every key and table.

    random_problems.py TOOLS PROGRAM check|solve FIRST_SEED LAST_SEED [KEEP_DIR]

`check` scores random timetables, which break many rules. `solve` has the scorer judge what each algorithm writes,
and holds every proof against those timetables. KEEP_DIR gets the files of the seeds that disagree.
"""

import csv
import importlib
import json
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import product
from pathlib import Path
from typing import Any

Entry = dict[str, Any]

WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
COURSES = ["A", "B", "C"]
SITES = ["North", "South", "East"]
ALGORITHMS = ["hybrid", "paper", "ga", "local", "random"]
BRIEF_SEARCH = "[search]\neffort = 0.02\npopulation = 4\nhybrid_population = 3\n"
TIMETABLE_HEADER = "event,date,start,end,room,student,section,teachers"
HEADERS = {
    "enrolments": "student,course,group",
    "lectures": "course,date,start,end,group,room,teacher,site",
    "rosters": "event,student",
    "busy": "student,date,start,end,site,room",
    "teams": "course,team,student",
    "preferences": "person,rank,event,course,date,start,end",
}


def clock(minutes: int) -> str:
    return "{:02}:{:02}".format(*divmod(minutes, 60))


def toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value)


def write_csv(path: Path, header: str, rows: Iterable[Sequence[object]]) -> None:
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header.split(","), *dict.fromkeys(map(tuple, rows))])


class Generator(random.Random):
    """Draws one problem. `share` is how often an optional key is set."""

    def __init__(self, seed: int, share: float) -> None:
        super().__init__(seed)
        self.share = share
        self.quantum = self.choice([5, 7, 15, 20, 30, 45, 60])
        self.opens = self.choice([0, 480, 480, 487, 570, 960])
        self.closes = min(1440, self.opens + self.choice([240, 305, 480, 1440]))
        self.monday = date(2029, 12, 24) + timedelta(weeks=self.randrange(3))
        self.days: list[date] = []
        self.students = [f"{number:03}" for number in range(self.randint(2, 9))]
        self.teachers = self.some(["ada", "ben", "cy", "000", "001"], 0)
        self.rooms = ["R0", "R1", "R2"][: self.randint(1, 3)]
        self.events = ["E0", "E1", "E2", "E3"][: self.randint(1, 4)]
        self.assets = self.some(["scope", "rig"], 0)

    def some(self, items: Sequence[str], fewest: int = 1) -> list[str]:
        return self.sample(items, self.randint(min(fewest, len(items)), len(items)))

    def or_blank(self, items: Sequence[str]) -> str:
        return self.choice(items) if items and self.random() < 0.5 else ""

    def optional(self, **keys: object) -> Entry:
        return {key: value for key, value in keys.items() if value != [] and self.random() < self.share}

    def day(self) -> str:
        day = self.choice(self.days)
        return self.choice([day.isoformat(), WEEKDAYS[day.weekday()]])

    def hours(self, longest: int = 150) -> tuple[str, str]:
        grain = self.choice([1, 5, self.quantum, self.quantum])
        start = max(0, self.opens + self.randrange(-30, self.closes - self.opens) // grain * grain)
        return clock(start), clock(min(1440, start + grain + self.randrange(longest) // grain * grain))

    def windows(self, longest: int) -> list[str]:
        spans = ["-".join(self.hours(longest)) for _ in range(self.randint(1, 3))]
        return [self.choice([self.day(), span, f"{self.day()} {span}"]) for span in spans]

    def availability(self) -> Entry:
        return self.optional(available=[self.day(), *self.windows(900)], unavailable=self.windows(60))

    def per_room(self, rooms: list[str], most: int) -> object:
        return self.choice([self.randint(1, most), {room: self.randint(0, most) for room in self.some(rooms)}])

    def calendar(self) -> Entry:
        weekdays, first = self.some(WEEKDAYS, 2), self.monday + timedelta(self.randrange(7))
        span = [first + timedelta(number) for number in range(self.randint(7, 24))]
        days = [day for day in span if WEEKDAYS[day.weekday()] in weekdays]
        holiday = self.optional(holidays=[self.choice([str(days[1]), f"{days[1]}..{days[1] + timedelta(2)}"])])
        ends = [end for text in holiday.get("holidays", []) for end in text.split("..")]
        self.days = [day for day in days if not (ends and ends[0] <= str(day) <= ends[-1])]
        listed: Entry = {"days": list(map(str, days))}
        stated = self.choice([listed, {"from": str(first), "to": str(span[-1]), "weekdays": weekdays}])
        week_one = self.optional(week_one=str(days[0] + timedelta(self.randint(-10, 3))))
        self.monday = date.fromisoformat(week_one.get("week_one", str(days[0])))
        self.monday -= timedelta(self.monday.weekday())
        hours = {"opens": clock(self.opens), "closes": clock(self.closes), "quantum_minutes": self.quantum}
        return stated | hours | holiday | week_one

    def series(self) -> Entry:
        weeks = sorted({str(week) for day in self.days if (week := (day - self.monday).days // 7 + 1) > 0})
        names = sorted({WEEKDAYS[day.weekday()] for day in self.days})
        if not weeks or self.random() < 0.5:
            return {}
        choices = {self.choice([f"{weeks[0]}-{weeks[-1]}", ",".join(sorted(self.some(weeks)))]) for _ in range(2)}
        weekdays = {" ".join(sorted(self.some(names)[:2], key=WEEKDAYS.index)) for _ in range(2)}
        return {"weeks": sorted(choices)} | self.optional(weekdays=sorted(weekdays), meetings=self.randint(1, 2))

    def event(self, key: str) -> Entry:
        rooms, earlier = self.some(self.rooms), self.some(self.events[: self.events.index(key)])
        orders = [{"event": one, "days": self.randint(0, 3), "each_student": self.random() < 0.6} for one in earlier]
        minutes = self.choice([self.quantum, 2 * self.quantum, self.randint(1, 130)])
        rules = self.optional(
            students_per_workplace=2,
            max_students=self.per_room(rooms, 5),
            start_every_minutes=self.choice([2 * self.quantum, 60, self.randint(1, 90)]),
            span_minutes=self.choice([200, 1500, 20000]),
            span_days=self.choice([1, 8, 15]),
            assets=self.some(self.assets),
            staff=self.randint(1, 3),
            staff_per_room=self.per_room(rooms, 2),
            max_rooms=self.randint(1, 2),
            min_sections=self.randint(0, 2),
            max_sections=self.randint(2, 4),
            min_students=self.randint(1, 3),
            only_pinned=self.random() < 0.3,
        )
        teachers = self.some(self.teachers, 2)
        term = {"after": orders, "same_groups": self.choice("kkl"), "waitlist": True, "teachers": teachers}
        rules |= {name: value for name, value in term.items() if value and self.random() < 0.4}
        required = {"id": key, "course": self.some(COURSES), "minutes": minutes, "rooms": rooms}
        return required | rules | self.series() | self.availability()

    def pin(self, event: Entry) -> Entry:
        start = self.opens + self.randrange(0, self.closes - self.opens - event["minutes"] + 1, self.quantum)
        place = {"date": str(self.choice(self.days[:4])), "start": clock(start), "room": self.choice(event["rooms"])}
        people = self.optional(students=self.some(self.students)[:1], teachers=event.get("teachers", [])[:1])
        return {"event": event["id"]} | place | people

    def limit(self) -> Entry:
        meetings, minutes = {"max_meetings": self.randint(0, 2)}, {"max_minutes": self.randint(0, 200)}
        most = self.choice([meetings, minutes, meetings | minutes])
        return {"per": self.choice(["day", "week"])} | most | self.optional(events=self.some(self.events))

    def problem(self) -> Entry:
        calendar = self.calendar()
        events = list(map(self.event, self.events))
        terms = ["lone_day", "late", "long_run", "idle", "staff_idle", "setup", "uneven"]
        weights: Entry = {term: self.randint(0, 9) for term in self.some(terms)}
        ways = [["North", "South"], ["East", "North"], ["South", "East"]][: self.randint(0, 3)]
        return {
            "format": 1,
            "calendar": calendar,
            "tables": {name: f"{name}.csv" for name in HEADERS if name != "preferences" or self.random() < 0.6},
            "comfort": weights | {"late_from": self.hours()[0], "longest_run_minutes": self.randint(0, 200)},
            "rooms": [
                {"id": key, "workplaces": self.randint(2, 6), "site": self.choice(SITES)}
                | self.optional(changeover_minutes=self.randint(1, 70))
                | self.availability()
                for key in self.rooms
            ],
            "assets": [
                {"id": key, "quantity": self.randint(1, 6)} | self.optional(per="section") | self.availability()
                for key in self.assets
            ],
            "teachers": [
                {"id": key}
                | self.optional(max_minutes=self.randint(0, 600), max_sections=self.randint(0, 3))
                | self.availability()
                for key in self.teachers
            ],
            "travel": [{"between": way, "minutes": self.randint(0, 100)} for way in ways],
            "limits": [self.limit() for _ in range(self.choice([0, 0, 1, 2]))],
            "events": events,
            "pins": [self.pin(event) for event in events if self.random() < self.share],
        }

    def tables(self) -> dict[str, list[list[object]]]:
        people, rooms = self.students + self.teachers, [*self.rooms, "Hall"]
        enrolled = [(one, course) for one in self.students for course in self.some(COURSES)]
        lectures: list[list[object]] = []
        for course in self.choices(COURSES, k=self.randint(0, 5)):
            where = map(self.or_blank, [["g1", "g2"], rooms, [*self.teachers, "002", "Professor"], SITES])
            lectures.append([course, self.day(), *self.hours(), *where])
        wishes: list[list[object]] = []
        for person in self.choices(people, k=self.randint(0, 25)):
            start, end = self.hours(600)
            scope = map(self.or_blank, [self.events, COURSES, [self.day()], [start], [end]])
            wishes.append([person, self.randint(1, 4), *scope])
        return {
            "enrolments": [[*pair, self.or_blank(["g1", "g2"])] for pair in enrolled],
            "lectures": lectures,
            "rosters": [[self.events[-1], one] for one in self.some([*self.students, "guest"]) if self.quantum > 20],
            "busy": [
                [person, self.day(), *self.hours(300), self.or_blank(SITES), self.or_blank(rooms)]
                for person in self.choices(people, k=self.randint(0, 25))
            ],
            "teams": [[course, "t", one] for course in self.some(COURSES, 0) for one in self.sample(self.students, 2)],
            "preferences": wishes,
        }

    def timetable(self, problem: Any) -> Iterator[list[object]]:
        """Rows that loosely follow `problem`, which is the scorer's."""
        term = importlib.import_module("term")
        for key, event in problem.events.items():
            students = [one for one in sorted(problem.students[key]) if self.random() < 0.95]
            self.shuffle(students)
            count, choices = self.randint(1, 3), sorted(term.choices(problem, key))[:4]
            for number in range(count):
                step = self.quantum if self.random() < 0.9 else 1
                start = self.randrange(self.opens, self.closes - event["minutes"] + 1, step)
                room = self.choice(event["rooms"] if self.random() < 0.9 else self.rooms)
                pool = event.get("teachers", []) if self.random() < 0.9 else self.teachers
                teachers = ";".join(self.some(pool, len(pool))[: problem.staff(key, room)])
                hours = clock(start), clock(start + event["minutes"])
                for day in self.choice(choices) if self.random() < 0.9 else self.sample(self.days, len(self.days))[:2]:
                    for student in students[number::count] or [""]:
                        yield [key, day, *hours, room, student, f"S{number}", teachers]


def run(program: str, folder: Path, arguments: str) -> Entry | None:
    """What the program prints, or None if it refuses the input."""
    command = [program, *arguments.split(), "--json"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode in (0, 1, 2) and "panicked" not in done.stderr, f"{folder.name}: {done.stderr}"
    return dict(json.loads(done.stdout)) if done.stdout else None


def differences(found: Entry | None, timetable: Path, problem: Any) -> list[str]:
    """Where `found` differs from the scorer's verdict. Of the violations, only the sets of rules compare."""
    if found is None:
        return [f"{timetable.name} is refused"]
    score = importlib.import_module("score")
    got, expected = (
        verdict | {"violations": sorted({violation["rule"] for violation in verdict["violations"]})}
        for verdict in (found, score.score(problem, score.read_timetable(timetable)))
    )
    return [f"{key}: expected {value}, got {got.get(key)}" for key, value in expected.items() if got.get(key) != value]


def is_disproven(report: Entry, valid: Entry) -> bool:
    """Whether the `valid` timetable is better than `report` says that any can be."""
    if report["impossible"] or valid["conflicts"] < report["lower_bound"]:
        return True
    # These two bounds hold for the timetables that are no worse in the objectives before them.
    if not report["valid"] or valid["conflicts"] > report["conflicts"]:
        return False
    if valid["staff_minutes"] < report["staff_bound"]:
        return True
    is_as_cheap = valid["staff_minutes"] <= report["staff_minutes"]
    return bool(is_as_cheap and valid.get("preferences", 0) < report.get("preferences_bound", 0))


def solve_faults(program: str, folder: Path, problem: Any, generator: Generator, seed: int) -> list[str] | None:
    (folder / "brief.toml").write_text(BRIEF_SEARCH, encoding="utf-8")
    faults, reports = [], {}
    for name in ALGORITHMS:
        options = f"--algorithm {name} --config brief.toml --threads 1 --generations 1 --seed {seed}"
        published = generator.choice(["", "--from random.csv"])
        report = run(program, folder, f"solve problem.toml --out {name}.csv {options} {published}")
        assert report is not None, f"seed {seed}: {name} refuses the problem"
        reports[name] = report
        if report["valid"]:
            faults += [f"{name}: {fault}" for fault in differences(report, folder / f"{name}.csv", problem)]
        elif report["violations"]:
            faults.append(f"{name}: {report['violations']}")
    valid = {name: report for name, report in reports.items() if report["valid"]}
    for (name, report), (other, better) in product(reports.items(), valid.items()):
        if is_disproven(report, better):
            faults.append(f"{other}.csv disproves a proof of {name}")
    return faults if valid or faults else None


def compare(program: str, command: str, seed: int, folder: Path) -> list[str] | None:
    """The disagreements on one problem. None if the format refuses it, or if no algorithm solves it."""
    generator = Generator(seed, share=0.3 if command == "check" else 0.1)
    text = "".join(f"{key} = {toml(value)}\n" for key, value in generator.problem().items())
    (folder / "problem.toml").write_text(text, encoding="utf-8")
    for name, rows in generator.tables().items():
        write_csv(folder / f"{name}.csv", HEADERS[name], rows)
    if run(program, folder, "check problem.toml") is None:
        return None
    problem = importlib.import_module("score").Problem(folder / "problem.toml")
    write_csv(folder / "random.csv", TIMETABLE_HEADER, generator.timetable(problem))
    if command == "check":
        return differences(run(program, folder, "check problem.toml random.csv"), folder / "random.csv", problem)
    return solve_faults(program, folder, problem, generator, seed)


def main(tools: str, program: str, command: str, first: str, last: str, keep: str = "") -> int:
    sys.path.insert(0, tools)
    counts = {"agree": 0, "disagree": 0, "not_compared": 0}
    for seed in range(int(first), int(last) + 1):
        with tempfile.TemporaryDirectory(prefix=f"seed-{seed}-") as folder:
            faults = compare(str(Path(program).absolute()), command, seed, Path(folder))
            counts["not_compared" if faults is None else "disagree" if faults else "agree"] += 1
            if faults:
                print(f"seed {seed}", *faults, sep="\n    ", file=sys.stderr)
                if keep:
                    shutil.copytree(folder, Path(keep, f"{command}-{seed}"), dirs_exist_ok=True)
    print(json.dumps(counts))
    return int(counts["disagree"] > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
