//! Works out which rows do not count: those of staff, of dropped students and of cancelled bookings.

use super::draft::{Ask, Certainty, SourceDraft, one_or_list};
use super::headings::{has_stem, has_word};
use crate::files::error::quoted;
use crate::files::table::{LimitingColumn, SampleColumn};
use crate::model::words::list;

const STUDENT: &str = "student learner étudiant estudiante alumn teilnehmer";
const GONE: &str = "cancel delet drop withdr inactiv reject declin denied suspend wait remov unenrol expired concluded \
                    completed not storniert abgesagt annul otkaz";
const CURRENT: &str =
    "activ confirm enrol regist invit approv accept book current open schedul publish tentativ ok full closed";
/// What a later export may say, where this one says nothing of the kind.
const USUALLY_GONE: [&str; 4] = ["cancelled", "canceled", "deleted", "dropped"];
/// A column with more different cells is no status.
const MOST_STATES: usize = 12;

impl SourceDraft<'_> {
    /// Sets `only` and `skip`.
    pub fn find_filters(&mut self, ask: Ask) {
        if self.sample.is_calendar || self.table.is_none() {
            return;
        }
        if let Some(person) = self.column("student").or(self.column("person")).filter(|person| person.blanks > 0) {
            self.filter("skip", person, vec![""]);
        }
        for column in self.sample.columns.iter().filter(|column| column.values.contains_key("Student, Test")) {
            self.filter("skip", column, vec!["Student, Test"]);
        }
        for column in self.spare().into_iter().filter(|column| (1..=MOST_STATES).contains(&column.values.len())) {
            let having = |stems| column.texts().filter(move |text| has_stem(text, stems)).collect::<Vec<_>>();
            // Where the heading is in another language, the cells may still show what it is.
            let by_cells = (!having("cancel storniert abgesagt otkaz").is_empty()).then_some(LimitingColumn::Status);
            match LimitingColumn::of(&column.heading).or(by_cells) {
                Some(LimitingColumn::Role) if !having(STUDENT).is_empty() => {
                    self.filter("only", column, having(STUDENT))
                }
                Some(LimitingColumn::Cancelled) => {
                    self.filter(
                        "skip",
                        column,
                        column.texts().filter(|text| !has_word(text, "no n false 0")).collect(),
                    );
                }
                Some(LimitingColumn::Status | LimitingColumn::Role) => self.choose_states(ask, column),
                _ => {}
            }
        }
    }

    fn choose_states(&mut self, ask: Ask, column: &SampleColumn) {
        let mut gone = Vec::new();
        for text in column.texts() {
            let is_gone = has_stem(text, GONE) || has_word(text, "no false");
            let is_unclear =
                !is_gone && !has_stem(text, CURRENT) && !has_word(text, "yes true") && column.values.len() > 1;
            let question = format!("Do the rows with {} under {} count?", quoted(text), quoted(&column.heading));
            if is_gone
                || (is_unclear
                    && self.settle(ask, &question, vec!["Yes".into(), "No".into()], Some(0), "`skip`") == Some(1))
            {
                gone.push(text);
            }
        }
        self.filter("skip", column, if gone.is_empty() { USUALLY_GONE.into() } else { gone });
    }

    fn filter(&mut self, setting: &str, column: &SampleColumn, values: Vec<&str>) {
        let rows = if setting == "only" { "Only rows" } else { "No rows" };
        let cells = list(values.iter().map(|text| if text.is_empty() { "nothing".into() } else { quoted(text) }));
        if !values.is_empty() {
            self.note(
                Certainty::Understood,
                format!("{rows} with {cells} under {} are read.", quoted(&column.heading)),
            );
        }
        self.set_within(setting, &column.heading, one_or_list(values));
    }
}
