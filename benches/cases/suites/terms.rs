//! Weekly sections, kept groups, teachers, preferences and waiting lists.

use super::{IN_TIME, TO_TARGET};
use crate::columns::*;
use crate::derived::Change;
use crate::made_up;
use crate::suite::{Suite, Target};
use crate::trial::Variant;

const AGAINST_REFERENCE: Suite = Suite {
    folder: "terms",
    columns: &[
        AS_GOOD_AS_REFERENCE,
        CONFLICTS,
        PROVEN,
        STAFF,
        REFERENCE_STAFF,
        PREFERENCES,
        REFERENCE_PREFERENCES,
        DISCOMFORT,
        REFERENCE_DISCOMFORT,
        MEMORY,
    ],
    ..IN_TIME
};

const TEN_TIMES: Suite =
    Suite { folder: "terms", cases: |name| name == "fer-weekly", changes: &[Change::Scaled(10)], ..TO_TARGET };

pub const SUITES: &[Suite] = &[
    Suite {
        name: "terms-conflicts",
        title: "Terms, to the conflicts of their references",
        folder: "terms",
        target: Target::Adopted,
        ..TO_TARGET
    },
    Suite {
        name: "terms-quality",
        title: "Terms against their references, in the order of the objectives",
        cases: |name| name.starts_with("fer-"),
        seconds: 15.0,
        ..AGAINST_REFERENCE
    },
    Suite {
        name: "terms-seats",
        title: "Waiting lists and students' preferences",
        cases: |name| name == "ukzn" || name == "tuebingen",
        seconds: 1.0,
        ..AGAINST_REFERENCE
    },
    Suite {
        name: "terms-assistants",
        title: "Teachers' preferences",
        cases: |name| name == "assistants",
        seconds: 0.5,
        ..AGAINST_REFERENCE
    },
    Suite {
        name: "terms-staffing",
        title: "Teachers alone, to a valid timetable",
        folder: "terms",
        cases: |name| name == "assistants",
        changes: &[Change::NoPreferences],
        target: Target::Valid,
        ..TO_TARGET
    },
    Suite {
        name: "terms-rotation",
        title: "A made-up rotation with just enough seats, to no conflicts",
        folder: made_up::FOLDER,
        cases: |name| name == "rotation",
        target: Target::Conflicts(0),
        ..TO_TARGET
    },
    Suite {
        name: "terms-weeks",
        title: "A made-up faculty that meets in 1 week and in 13, for the same generations",
        folder: made_up::FOLDER,
        cases: |name| name == "faculty",
        changes: &[Change::Weekly(1), Change::Weekly(13)],
        variants: &[Variant::Generations(3)],
        columns: &[CONFLICTS, SECONDS, SPEED, CHILD_TIME_RATIO, MEMORY, MEMORY_RATIO],
        ..IN_TIME
    },
    Suite {
        name: "terms-idle",
        title: "Idle staff, with `staff_idle = 10` and `setup = 20`",
        cases: |name| name == "week09",
        changes: &[Change::StaffComfort],
        seconds: 15.0,
        columns: &[CONFLICTS, STAFF, STAFF_IDLE, ADOPTED_STAFF_IDLE, STUDENTS_DISCOMFORT, STUDENTS_GAIN],
        ..IN_TIME
    },
    Suite {
        name: "terms-large-valid",
        title: "A term ten times the size, to a valid timetable",
        target: Target::Valid,
        ..TEN_TIMES
    },
    Suite {
        name: "terms-large",
        title: "A term ten times the size, to ten times its conflicts",
        seconds: 30.0,
        target: Target::Conflicts(2080),
        ..TEN_TIMES
    },
];
