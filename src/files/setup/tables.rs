//! Works out which table a file is.

use super::draft::{Ask, Certainty, SourceDraft, one_or_list, with_cells};
use super::headings::{has_stem, has_word, likelihood};
use super::ids::KnownIds;
use crate::files::error::quoted;
use crate::files::table::schema::TIMETABLE;
use crate::files::table::{CellKind, SampleColumn, TableSample, is_tick, read_rank, same_heading, words_of};

/// The tables of people's times, what each means, and the words that suggest it.
const OF_PEOPLE: [(&str, &str, &str); 3] = [
    ("preferences", "The times that they would like", "choice prefer wish rank favo"),
    ("busy", "The times at which they cannot come", "busy unavail cannot not clash conflict absen commitment"),
    ("free", "The only times at which they can come", "free avail can"),
];

/// The sources that `sample` makes. A list of each student's classes makes two.
pub fn drafts<'a>(sample: &'a TableSample, known: &KnownIds, ask: Ask) -> Vec<SourceDraft<'a>> {
    let mut draft = SourceDraft::new(sample);
    if let Some(encoding) = sample.encoding {
        draft.settings.insert("encoding", encoding.into());
        draft.note(Certainty::Guessed, format!("The text is in {encoding}. If accents look wrong, change `encoding`."));
    }
    if sample.is_calendar {
        draft.as_calendar(known);
    } else if TIMETABLE.required.iter().all(|heading| draft.headed(heading).is_some()) {
        draft.note(Certainty::Understood, "It is a timetable. Give it to `check`, or to `solve` with --from.");
    } else if !draft.as_entry_table() && !draft.as_form(known, ask) {
        draft.find_times();
        draft.find_student(known);
        draft.find_course(known);
        match (draft.is_timed(), draft.has("student"), draft.has("course")) {
            (true, true, true) if !draft.has_heading("rank") => return draft.into_classes_of_students(),
            (true, true, _) => draft.as_times_of_people(ask),
            (true, false, _) => draft.as_lectures(known, ask),
            (false, false, _)
                if sample.columns.iter().any(|own| matches!(own.content, CellKind::Times | CellKind::Hours)) =>
            {
                draft.table = Some("lectures");
                let setting = "`columns = { date = \"...\", start = \"...\", end = \"...\" }`";
                draft.note(
                    Certainty::Open,
                    format!("It has times, but no days and hours that can be read. Fill in {setting}."),
                );
            }
            (false, ..) => draft.as_list_of_students(known, ask),
        }
    }
    vec![draft]
}

impl<'a> SourceDraft<'a> {
    /// The name of the sheet, or else of the file.
    fn title(&self) -> String {
        let location = &self.sample.location;
        format!(
            "{} {}",
            location.sheet.as_deref().unwrap_or_default(),
            location.file.file_stem().unwrap_or_default().display()
        )
    }

    fn has_heading(&self, ours: &str) -> bool {
        self.best(|column| likelihood(&column.heading, ours)).is_some()
    }

    fn headed(&self, heading: &str) -> Option<&'a SampleColumn> {
        self.sample.columns.iter().find(|column| same_heading(&column.heading, heading))
    }

    fn as_calendar(&mut self, known: &KnownIds) {
        let is_personal = known.students.contains(self.title().trim());
        self.table = Some(if is_personal { "busy" } else { "lectures" });
        self.name("start", self.headed("DTSTART"));
        self.name(if is_personal { "reason" } else { "course" }, self.headed("SUMMARY"));
        self.name("room", self.headed("LOCATION"));
        if is_personal {
            self.set_within("set", "student", "{file}".into());
        }
    }

    /// Whether it is a table of rooms, teachers or events.
    fn as_entry_table(&mut self) -> bool {
        let has = |headings: &[&str]| headings.iter().all(|heading| self.headed(heading).is_some());
        let is_timed =
            self.sample.columns.iter().any(|own| {
                matches!(own.content, CellKind::Times | CellKind::Moments | CellKind::Hours | CellKind::Dates)
            });
        let id_of = |ours| self.headed("id").or_else(|| self.best(|column| likelihood(&column.heading, ours)));
        let (table, id) = if has(&["id", "minutes", "rooms"]) {
            ("events", self.headed("id"))
        } else if self.has_heading("workplaces") && !is_timed && !self.has_heading("course") {
            ("rooms", id_of("room").or_else(|| self.headed("name")))
        } else if has_word(&self.title(), "teachers staff tutors demonstrators assistants") && !is_timed {
            ("teachers", id_of("teacher"))
        } else {
            return false;
        };
        self.table = id.map(|_| table);
        self.name("id", id);
        if self.table == Some("rooms") {
            self.name_by_heading("workplaces");
        }
        id.is_some()
    }

    /// Whether it has a row for each person, with ticks under windows or windows under questions.
    fn as_form(&mut self, known: &KnownIds, ask: Ask) -> bool {
        let is_answer = |text: &str| is_tick(text) || read_rank(text).is_some();
        let grid: Vec<_> =
            self.spare().into_iter().filter(|own| own.is_headed_by_window() && own.texts().all(is_answer)).collect();
        let is_list = |own: &&SampleColumn| {
            own.content == CellKind::Windows
                && !has_stem(&own.heading, "meeting pattern schedule")
                && words_of(&own.heading) != ["time"]
        };
        let lists: Vec<_> = self.spare().into_iter().filter(is_list).collect();
        let mut trial = self.clone();
        trial.find_student(known);
        let has_ticks = grid.iter().any(|own| !own.values.is_empty());
        let is_of_courses = self.has_heading("course") && !trial.has("student");
        if (!has_ticks && (lists.is_empty() || !trial.has("student"))) || is_of_courses {
            return false;
        }
        *self = trial;
        if !self.has("student") {
            self.ask_for(ask, "student", "people", self.likeliest_student());
        }
        let has_ranks = grid.iter().flat_map(|own| own.texts()).any(|text| !is_tick(text));
        let questions: Vec<&str> =
            if has_ticks { &grid } else { &lists }.iter().map(|own| own.heading.as_str()).collect();
        let example = with_cells(if has_ticks { grid[0] } else { lists[0] });
        self.choose_table_of_people(
            ask,
            &format!("{} {}", questions.join(" "), if has_ranks { "rank" } else { "" }),
            &example,
            2,
        );
        match has_ticks {
            true => self.settings.insert("grid", true.into()),
            false => self.settings.insert("windows", toml_edit::Array::from_iter(questions).into()),
        };
        true
    }

    fn as_times_of_people(&mut self, ask: Ask) {
        self.name_by_heading("rank");
        let example = self.column("start").or(self.column("time")).map(with_cells).unwrap_or_default();
        let clues = if self.has("rank") {
            "rank"
        } else if self.has_heading("reason") {
            "busy"
        } else {
            ""
        };
        self.choose_table_of_people(ask, clues, &example, 1);
        if self.table == Some("busy") {
            ["reason", "room", "site"].into_iter().for_each(|ours| self.name_by_heading(ours));
        }
        if self.table == Some("preferences") && !self.has("rank") {
            self.set_within("set", "rank", "1".into());
        }
    }

    /// Chooses among [`OF_PEOPLE`] by the `clues` or the title, or else asks about the times of `example`.
    fn choose_table_of_people(&mut self, ask: Ask, clues: &str, example: &str, usual: usize) {
        let suggested = |text: &str| OF_PEOPLE.iter().position(|(.., stems)| has_stem(text, stems));
        let chosen = suggested(clues).or_else(|| suggested(&self.title())).or_else(|| {
            let options = OF_PEOPLE.iter().map(|(table, meaning, _)| format!("{meaning}: the {table} table")).collect();
            self.settle(ask, &format!("What are the times of {example}?"), options, Some(usual), "the table's name")
        });
        self.table = chosen.map(|at| OF_PEOPLE[at].0);
        if self.table != Some("busy") {
            self.rename("student", Some("person"));
        }
        if self.table != Some("preferences") {
            ["course", "rank"].into_iter().for_each(|ours| self.rename(ours, None));
        }
    }

    /// Each row is one student's class: it enrols them, and makes them busy.
    fn into_classes_of_students(mut self) -> Vec<Self> {
        let mut enrolments = self.clone();
        enrolments.columns.retain(|(ours, _)| ["student", "course"].contains(ours));
        enrolments.table = Some("enrolments");
        enrolments.find_name();
        self.rename("course", Some("reason"));
        self.name_by_heading("room");
        self.table = Some("busy");
        vec![enrolments, self]
    }

    fn as_lectures(&mut self, known: &KnownIds, ask: Ask) {
        self.table = Some("lectures");
        ["room", "teacher", "site"].into_iter().for_each(|ours| self.name_by_heading(ours));
        if !self.has("course") {
            match self.likeliest_course(known) {
                None if self.has("room") => self.set_within("set", "course", "".into()),
                None => self.take_course_from_title(known, ask),
                guess => self.ask_for(ask, "course", "courses", guess),
            }
        }
        self.find_group(known);
    }

    fn as_list_of_students(&mut self, known: &KnownIds, ask: Ask) {
        let course = self.likeliest_course(known).filter(|_| !self.has("course"));
        if !self.has("student") {
            let mut rest = self.clone();
            rest.name("course", course);
            let guess = rest
                .likeliest_student()
                .filter(|own| own.values.len() > 1 && own.texts().all(|text| !text.contains(' ')));
            self.ask_for(ask, "student", "students", guess);
        }
        if !self.has("student") {
            self.table = Some("enrolments");
            return;
        }
        if !self.has("course") && self.has_heading("event") {
            self.table = Some("rosters");
            return self.name_by_heading("event");
        }
        match self.likeliest_course(known) {
            _ if self.has("course") => {}
            None => self.take_course_from_title(known, ask),
            guess => self.ask_for(ask, "course", "courses", guess),
        }
        if self.has_heading("team") {
            self.table = Some("teams");
            return self.name_by_heading("team");
        }
        self.table = Some("enrolments");
        self.find_group(known);
        self.find_name();
        if self.column("group").is_some_and(|group| group.texts().any(|text| text.contains(" and "))) {
            self.settings.insert("separators", toml_edit::Array::from_iter([" and "]).into());
        }
    }

    /// A list of one course has its name in that of its sheet or its file, or else it asks.
    fn take_course_from_title(&mut self, known: &KnownIds, ask: Ask) {
        let location = &self.sample.location;
        let file = location.file.file_stem().unwrap_or_default().to_string_lossy();
        let sheet = location
            .sheet
            .as_deref()
            .filter(|sheet| !has_stem(sheet, "sheet tabelle feuil hoja list grades participants"));
        let (own, pattern) = sheet.map_or((&*file, "{file}"), |sheet| (sheet, "{sheet}"));
        let title = words_of(&self.title()).concat();
        let within =
            known.courses.iter().filter(|course| course.len() > 2 && title.contains(&words_of(course).concat()));
        let course = match within.max_by_key(|course| course.len()) {
            _ if known.courses.contains(own) => Some(pattern),
            Some(course) => Some(*course),
            None if known.courses.is_empty() => {
                self.note(
                    Certainty::Guessed,
                    format!("The course is {}, by the name. If not, change `set`.", quoted(own)),
                );
                Some(pattern)
            }
            None => {
                let options = [own].into_iter().chain(known.courses.iter().copied()).map(quoted).collect();
                let guess = Some(known.likeliest_course_of(&self.title()).map_or(0, |position| position + 1));
                let setting = "`set = { course = \"...\" }`";
                let answer = self.settle(ask, "Which course is this the list of?", options, guess, setting);
                answer.and_then(|at| known.courses.iter().copied().nth(at.checked_sub(1)?)).or(Some(pattern))
            }
        };
        self.set_within("set", "course", one_or_list(course));
    }
}
