//! Works out which columns hold students, courses and the like, by their headings and by the other files.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::draft::{Ask, Certainty, SourceDraft, with_cells};
use super::headings::{has_stem, has_word, likelihood};
use crate::files::table::{Cell, CellKind, LimitingColumn, SampleColumn, words_of};

/// What the other files have.
#[derive(Default)]
pub struct KnownIds<'a> {
    pub students: BTreeSet<&'a str>,
    pub courses: BTreeSet<&'a str>,
    /// The courses that a list of one course has been taken to be.
    pub listed_courses: BTreeSet<String>,
    pub groups: BTreeSet<&'a str>,
    /// Every cell of the files that are timed where this one is not, or the other way round.
    pub cells: BTreeSet<&'a str>,
}

impl KnownIds<'_> {
    /// The position of the one course whose letters begin `title`, as `CHE 2` begins `chemistry`, or else of the one
    /// that has no list yet.
    pub fn likeliest_course_of(&self, title: &str) -> Option<usize> {
        let only = |fits: &dyn Fn(&str) -> bool| {
            let mut found = self.courses.iter().enumerate().filter(|(_, course)| fits(course));
            found.next().filter(|_| found.next().is_none()).map(|(position, _)| position)
        };
        let begins_title = |course: &str| {
            let letters = course.chars().take_while(|c| c.is_alphabetic()).collect::<String>().to_lowercase();
            letters.len() > 1 && has_stem(title, &letters)
        };
        only(&begins_title).or_else(|| only(&|course| self.courses.len() == 1 || !self.listed_courses.contains(course)))
    }
}

/// How many in a hundred of the cells of `column` have an item that is `known`.
fn overlap(column: &SampleColumn, known: &BTreeSet<&str>) -> u32 {
    let is_known = |text: &&str| known.contains(text) || Cell::text(text).items().any(|item| known.contains(item));
    (100 * column.texts().filter(is_known).count())
        .checked_div(column.values.len().min(known.len()))
        .map_or(0, |share| share.min(100) as u32)
}

/// Whether most cells have a space, as names do.
fn has_spaces(column: &SampleColumn) -> bool {
    2 * column.texts().filter(|text| text.contains(' ')).count() > column.values.len()
}

impl<'a> SourceDraft<'a> {
    /// The spare columns that could hold ids.
    pub fn id_columns(&self) -> Vec<&'a SampleColumn> {
        let could = |column: &&SampleColumn| {
            matches!(column.content, CellKind::Text | CellKind::Numbers | CellKind::Weekdays)
                && LimitingColumn::of(&column.heading).is_none()
                && !column.is_headed_by_window()
        };
        self.spare().into_iter().filter(could).collect()
    }

    /// Names the spare column whose heading is likeliest to mean `ours`.
    pub fn name_by_heading(&mut self, ours: &'static str) {
        self.name(ours, self.best(|column| likelihood(&column.heading, ours)));
    }

    /// The first spare column with the highest score, unless that is 0.
    pub fn best(&self, score: impl Fn(&SampleColumn) -> u32) -> Option<&'a SampleColumn> {
        self.spare().into_iter().filter(|column| score(column) > 0).min_by_key(|column| Reverse(score(column)))
    }

    /// Names the column of students, if its heading or the other files show it.
    pub fn find_student(&mut self, known: &KnownIds) {
        let is_timed = self.is_timed();
        let score = |column: &SampleColumn| {
            let (by_heading, shared) = (likelihood(&column.heading, "student"), overlap(column, &known.students));
            // A plain `ID` in a list of lectures numbers the lectures.
            let is_other_id = is_timed && words_of(&column.heading) == ["id"];
            let by_heading = if is_other_id || column.content == CellKind::Nothing {
                0
            } else if has_spaces(column) {
                by_heading / 3
            } else {
                by_heading
            };
            let is_shared = shared >= 50
                && (by_heading > 0 || column.texts().all(|text| text.len() > 2))
                && likelihood(&column.heading, "course") == 0;
            by_heading + if is_shared { shared } else { 0 }
        };
        self.name("student", self.best(score));
    }

    /// Names the column of courses, or the two that make it up, if the headings or the other files show it.
    pub fn find_course(&mut self, known: &KnownIds) {
        let score =
            |column: &SampleColumn| match (likelihood(&column.heading, "course"), overlap(column, &known.courses)) {
                _ if column.content == CellKind::Nothing => 0,
                (0, shared) if shared < 50 || likelihood(&column.heading, "group") > 0 => 0,
                (by_heading, shared) => by_heading + 2 * shared,
            };
        let whole = self.best(score);
        let [subject, number] = ["subject", "number"].map(|part| self.best(|column| likelihood(&column.heading, part)));
        let parts = subject.zip(number).map(<[_; 2]>::from);
        let is_part = |whole| parts.iter().flatten().any(|&part| std::ptr::eq(part, whole));
        let is_better = |whole: &&SampleColumn| {
            overlap(whole, &known.courses) > 0 || (!is_part(*whole) && likelihood(&whole.heading, "course") >= 90)
        };
        match parts.filter(|_| whole.filter(is_better).is_none()) {
            Some(parts) => self.name("course", parts),
            None => self.name("course", whole),
        }
    }

    /// Names the column of groups, likewise.
    pub fn find_group(&mut self, known: &KnownIds) {
        let candidates = self.id_columns();
        let score = |column: &SampleColumn| match (
            likelihood(&column.heading, "group"),
            overlap(column, &known.groups).max(overlap(column, &known.cells) / 2),
        ) {
            (0, shared) if shared < 50 || !candidates.iter().any(|&own| std::ptr::eq(own, column)) => 0,
            (by_heading, shared) => by_heading + shared,
        };
        self.name("group", self.best(score));
        if let Some(group) = self.column("group").filter(|group| likelihood(&group.heading, "group") == 0) {
            self.note(
                Certainty::Guessed,
                format!(
                    "The groups are in {}, which another file shares. If not, change `columns`.",
                    with_cells(group)
                ),
            );
        }
    }

    /// Names the column of students' names, or the two that make it up.
    pub fn find_name(&mut self) {
        let part = |words| {
            self.best(|column| {
                u32::from(has_word(&column.heading, words) && words_of(&column.heading).concat().ends_with("name"))
            })
        };
        match [part("first given firstname forename"), part("last family surname lastname")] {
            [None, None] => self.name_by_heading("name"),
            parts => self.name("name", parts.into_iter().flatten()),
        }
    }

    /// The spare column that looks most like one of students: many different cells, with no spaces.
    pub fn likeliest_student(&self) -> Option<&'a SampleColumn> {
        let has_digits = |column: &SampleColumn| column.texts().all(|text| text.contains(|c: char| c.is_ascii_digit()));
        let is_long = |column: &SampleColumn| column.texts().all(|text| text.len() > 2);
        self.id_columns()
            .into_iter()
            .min_by_key(|own| Reverse((!has_spaces(own), is_long(own), own.values.len(), has_digits(own))))
    }

    /// The spare column that looks most like one of courses: shared with another file, or like codes.
    pub fn likeliest_course(&self, known: &KnownIds) -> Option<&'a SampleColumn> {
        let is_code = |column: &SampleColumn| {
            column.texts().all(|text| (3..=12).contains(&text.len()) && text.contains(|c: char| c.is_ascii_digit()))
        };
        let is_shared =
            |column: &SampleColumn| overlap(column, &known.cells) >= 50 && column.texts().any(|text| text.len() > 2);
        let repeats = |column: &SampleColumn| 2 * column.values.len() <= column.values.values().sum();
        let is_other = |column: &SampleColumn| {
            ["group", "room", "teacher", "name", "team"].iter().any(|ours| likelihood(&column.heading, ours) > 0)
        };
        let fitting = self
            .id_columns()
            .into_iter()
            .filter(|own| !is_other(own) && (self.is_timed() || is_shared(own) || (repeats(own) && is_code(own))));
        fitting.min_by_key(|own| Reverse((is_shared(own), is_code(own))))
    }

    /// Asks which spare column has the `plural` of `ours`, which the headings have not shown.
    pub fn ask_for(&mut self, ask: Ask, ours: &'static str, plural: &str, guess: Option<&SampleColumn>) {
        let candidates = self.id_columns();
        let guess = guess.and_then(|guess| candidates.iter().position(|&own| std::ptr::eq(own, guess)));
        let (options, setting) =
            (candidates.iter().map(|own| with_cells(own)).collect(), format!("`columns = {{ {ours} = \"...\" }}`"));
        let answer = self.settle(ask, &format!("Which column has the {plural}?"), options, guess, &setting);
        self.name(ours, answer.map(|at| candidates[at]));
    }
}
