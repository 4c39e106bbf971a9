#!/usr/bin/env python3
"""Writes the demo's tables beside this file. Everyone in them is made up.

The seed is fixed, so the tables change only when this script does. problem.toml, teachers.csv and
names.csv are not generated.
"""
import csv
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
RANDOM = random.Random(2027)
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"]

# A day, and the hour at which something starts on it.
Hour = tuple[str, int]


@dataclass
class Group:
    """Students of one intake who hear the same lectures."""

    name: str
    intake: int
    size: int
    courses: list[str]
    # Two-hour blocks with no lecture, for the labs that problem.toml confines to them.
    kept_free: list[Hour] = field(default_factory=list)


@dataclass
class Student:
    id: str
    name: str
    group: Group
    # The lecture group by course. It is empty where the whole course hears one lecture.
    courses: dict[str, str]


class Lecture(NamedTuple):
    course: str
    group: str
    day: str
    start: str
    end: str
    room: str
    site: str


FIRST = ["Calculus", "Physics", "Coding"]
SECOND = ["Circuits", "Logic", "Signals", "Statistics"]
MOTOR_LAB_HOURS = [(day, hour) for day in ("Tue", "Thu") for hour in (12, 14, 16)]
GROUPS = [
    Group("1A", 26, 150, [*FIRST, "Design"], [("Wed", 10)]),
    Group("1B", 26, 150, [*FIRST, "Design"]),
    Group("1C", 26, 150, [*FIRST, "Chemistry"], [("Mon", 8)]),
    Group("1D", 26, 150, [*FIRST, "Chemistry"], [("Mon", 12)]),
    Group("2A", 25, 180, SECOND),
    Group("2B", 25, 170, SECOND),
    Group("2C", 25, 170, SECOND),
    Group("3P", 24, 88, ["Motors", "Control", "Grids"], MOTOR_LAB_HOURS),
    Group("3M", 24, 140, ["Robotics", "Control", "Materials"]),
    Group("3C", 24, 252, ["Networks", "Databases", "Compilers"]),
    Group("4E", 23, 190, ["Embedded", "Ethics", "Projects"]),
    Group("4D", 23, 210, ["Learning", "Ethics", "Projects"]),
]
# Courses that cut across the groups: the intake that may choose one, and the share that does.
ELECTIVES = {"Optics": (23, 0.3), "German": (25, 0.2), "Economics": (24, 0.2)}
# Three students of Motors also hear Fields, which cuts through every time that their lab may run.
FIELDS_STUDENTS = ["240011", "240038", "240072"]
FIXED_LECTURES = [
    ("Fields", "", "Tue", "15:00", "17:00", "HALL"),
    ("Fields", "", "Thu", "15:00", "17:00", "HALL"),
    ("Optics", "", "Wed", "18:00", "20:00", "PHY2"),
    ("German", "", "Mon", "18:00", "19:30", "PC4"),
    ("Economics", "", "Wed", "18:00", "20:00", "HALL"),
]
PINNED_STUDENTS = ["260017", "260042"]
COMMITMENTS = [
    ("part-time job", ["Mon", "Wed"], "14:00", "20:00"),
    ("part-time job", ["Wed", "Fri"], "08:00", "13:00"),
    ("rowing", ["Tue", "Thu"], "08:00", "10:00"),
    ("orchestra", ["Wed"], "16:00", "20:00"),
    ("childcare", DAYS, "16:00", "20:00"),
    ("long commute", DAYS, "08:00", "10:00"),
    ("student council", ["2027-03-19"], "12:00", "15:00"),
]
# The courses whose students were asked which days suit them, and the share that answered.
SURVEYED = {"Coding": 0.6, "Signals": 0.5, "Learning": 0.6}
POPULARITY = {"Mon": 3, "Tue": 4, "Wed": 4, "Thu": 4, "Fri": 2}
TEACHERS_WISHES = [("ada", "PY", "Tue"), ("luka", "PY", "Thu"), ("vera", "PHY", "Mon"), ("wen", "SQL", "Wed")]


def names() -> Iterable[str]:
    """Distinct names. Each row of names.csv gives a language's share, given names and family names."""
    with open(HERE / "names.csv", encoding="utf-8", newline="") as file:
        languages = list(csv.DictReader(file))
    used: set[str] = set()
    while True:
        [language] = RANDOM.choices(languages, [int(row["share"]) for row in languages])
        given, family = (RANDOM.choice(language[part].split()) for part in ("given", "family"))
        name = language["form"].format(given=given, family=family)
        if name not in used:
            used.add(name)
            yield name


def enrol() -> list[Student]:
    students: list[Student] = []
    seats = (group for group in GROUPS for _ in range(group.size))
    for group, name in zip(seats, names(), strict=False):
        number = 1 + sum(other.group.intake == group.intake for other in students)
        student = Student(f"{group.intake}{number:04}", name, group, dict.fromkeys(group.courses, group.name))
        for course, (intake, share) in ELECTIVES.items():
            if intake == group.intake and RANDOM.random() < share:
                student.courses[course] = ""
        if student.id in FIELDS_STUDENTS or (group.name == "4E" and RANDOM.random() < 0.2):
            student.courses["Fields"] = ""
        if group.name in ("2A", "2B", "2C", "3C") and RANDOM.random() < 0.12:
            repeat_a_course(student)
        students.append(student)
    return students


def repeat_a_course(student: Student) -> None:
    group = RANDOM.choice([group for group in GROUPS if group.intake == student.group.intake + 1])
    student.courses[RANDOM.choice(group.courses[:3])] = group.name


def lecture_hours(group: Group) -> list[Hour]:
    """When a group hears its lectures, two for each course. Those of one day follow each other."""
    while True:
        days = RANDOM.sample(DAYS, len(DAYS)) * 2
        counts = Counter(days[: 2 * len(group.courses)])
        firsts = {day: RANDOM.choice([8, 10, 10, 12, 14]) for day in DAYS}
        hours = [(day, firsts[day] + 2 * later) for day in DAYS for later in range(counts[day])]
        if not set(hours) & set(group.kept_free):
            return hours


def lectures() -> Iterable[Lecture]:
    for group in GROUPS:
        for course, (day, hour) in zip(group.courses * 2, lecture_hours(group), strict=False):
            yield Lecture(course, group.name, day, f"{hour:02}:00", f"{hour + 2:02}:00", "", "Main")
    yield from (Lecture(*lecture, site="") for lecture in FIXED_LECTURES)


def enrolments(students: list[Student]) -> Iterable[Sequence[str]]:
    """A name is needed on one row only."""
    for student in students:
        for position, (course, group) in enumerate(student.courses.items()):
            yield student.id, course, group, "" if position else student.name


def busy(students: list[Student]) -> Iterable[Sequence[str]]:
    for student in students:
        if RANDOM.random() < 0.06 and student.id not in PINNED_STUDENTS + FIELDS_STUDENTS:
            reason, days, start, end = RANDOM.choice(COMMITMENTS)
            yield from ((student.id, day, start, end, reason) for day in days)


def teams(students: list[Student]) -> Iterable[Sequence[str]]:
    members = [student.id for student in students if "Robotics" in student.courses]
    RANDOM.shuffle(members)
    return [("Robotics", f"R{1 + position // 4:02}", member) for position, member in enumerate(members)]


def rosters(students: list[Student]) -> Iterable[Sequence[str]]:
    takers = [student.id for student in students if "Physics" in student.courses]
    return [("REDO", student) for student in sorted(RANDOM.sample(takers, 40))]


def wishes(students: list[Student], all_lectures: list[Lecture]) -> Iterable[Sequence[str]]:
    """Two days for each student who answered, the emptier ones likelier, and a favourite day for a few teachers."""
    for student in students:
        heard = Counter(own.day for own in all_lectures if student.courses.get(own.course) == own.group)
        weights = [POPULARITY[day] / (1 + heard[day]) ** 2 for day in DAYS]
        for course, share in SURVEYED.items():
            if course in student.courses and RANDOM.random() < share:
                days = list(dict.fromkeys(RANDOM.choices(DAYS, weights, k=6)))[:2]
                yield from ((student.id, str(rank), "", course, day) for rank, day in enumerate(days, 1))
    yield from ((teacher, "1", event, "", day) for teacher, event, day in TEACHERS_WISHES)


def write(name: str, header: str, rows: Iterable[Sequence[str]]) -> None:
    with open(HERE / f"{name}.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def main() -> None:
    students, all_lectures = enrol(), list(lectures())
    write("enrolments", "student course group name", enrolments(students))
    write("lectures", "course group date start end room site", all_lectures)
    write("busy", "student date start end reason", busy(students))
    write("teams", "course team student", teams(students))
    write("rosters", "event student", rosters(students))
    write("wishes", "person rank event course date", wishes(students, all_lectures))


if __name__ == "__main__":
    main()
