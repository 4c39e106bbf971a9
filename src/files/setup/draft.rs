//! The settings of one source while they are worked out, and what was found on the way.

use toml_edit::{Array, InlineTable, Value};

use crate::files::Location;
use crate::files::error::quoted;
use crate::files::table::{SampleColumn, TableSample, same_heading};

/// A question shows so many cells of a column.
const SHOWN_CELLS: usize = 3;

/// How sure a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    Understood,
    Guessed,
    /// The user has to fill it in.
    Open,
}

/// One thing that was worked out, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetupNote {
    pub certainty: Certainty,
    pub text: String,
}

/// A choice that the files leave open.
pub struct Question<'a> {
    pub about: &'a Location,
    pub text: String,
    pub options: Vec<String>,
    /// The option that is taken if nobody answers.
    pub guess: Option<usize>,
}

/// Gives the option that the user chose, if there is a user and they chose one.
pub type Ask<'a> = &'a mut dyn FnMut(&Question) -> Option<usize>;

/// A source, as far as it is understood.
#[derive(Clone)]
pub struct SourceDraft<'a> {
    pub sample: &'a TableSample,
    /// Its name in `[tables]`. `None` if it is no table that we read.
    pub table: Option<&'static str>,
    /// Our name for a column, and the columns that make it up.
    pub columns: Vec<(&'static str, Vec<&'a SampleColumn>)>,
    /// Its other keys.
    pub settings: InlineTable,
    pub findings: Vec<SetupNote>,
}

impl<'a> SourceDraft<'a> {
    /// A draft that knows nothing of `sample` yet.
    pub fn new(sample: &'a TableSample) -> Self {
        Self { sample, table: None, columns: Vec::new(), settings: InlineTable::new(), findings: Vec::new() }
    }

    /// The columns that have not been given a name.
    pub fn spare(&self) -> Vec<&'a SampleColumn> {
        let is_named = |column| self.columns.iter().flat_map(|(_, own)| own).any(|own| std::ptr::eq(*own, column));
        self.sample.columns.iter().filter(|&column| !is_named(column)).collect()
    }

    /// The column that we call `ours`, or the first of those that make it up.
    pub fn column(&self, ours: &str) -> Option<&'a SampleColumn> {
        self.columns.iter().find(|(name, _)| *name == ours).map(|(_, columns)| columns[0])
    }

    /// Whether it has the column that we call `ours`.
    pub fn has(&self, ours: &str) -> bool {
        self.column(ours).is_some()
    }

    /// Takes `columns`, joined, for the one that we call `ours`, if there are any.
    pub fn name(&mut self, ours: &'static str, columns: impl IntoIterator<Item = &'a SampleColumn>) {
        let columns = Vec::from_iter(columns);
        if !columns.is_empty() {
            self.columns.push((ours, columns));
            // In the order of the file.
            self.columns.sort_by_key(|(_, columns)| std::ptr::from_ref(columns[0]));
        }
    }

    /// Gives the column `old` the name `new`, or none.
    pub fn rename(&mut self, old: &str, new: Option<&'static str>) {
        self.columns.retain(|(name, _)| *name != old || new.is_some());
        self.columns.iter_mut().filter(|(name, _)| *name == old).for_each(|(name, _)| *name = new.unwrap_or(name));
    }

    /// Sets `key` in the table `setting`, such as `skip`.
    pub fn set_within(&mut self, setting: &str, key: &str, value: Value) {
        let table = self.settings.entry(setting).or_insert(InlineTable::new().into());
        table.as_inline_table_mut().map(|table| table.insert(key, value));
    }

    /// Notes a finding.
    pub fn note(&mut self, certainty: Certainty, text: impl Into<String>) {
        self.findings.push(SetupNote { certainty, text: text.into() });
    }

    /// Asks a question. With no answer it takes the `guess`, and notes that `setting` may have to change.
    pub fn settle(
        &mut self,
        ask: Ask,
        text: &str,
        options: Vec<String>,
        guess: Option<usize>,
        setting: &str,
    ) -> Option<usize> {
        let question = Question { about: &self.sample.location, text: text.into(), options, guess };
        let answer = ask(&question).filter(|&answer| answer < question.options.len());
        match (answer, guess) {
            (Some(_), _) => {}
            (None, Some(guess)) => {
                self.note(Certainty::Guessed, format!("{text} {}. If not, change {setting}.", question.options[guess]))
            }
            (None, None) => self.note(Certainty::Open, format!("{text} Fill in {setting}.")),
        }
        answer.or(guess)
    }

    /// Every key of the source but `file`.
    pub fn keys(&self) -> InlineTable {
        let is_plain = |ours, columns: &[&SampleColumn]| matches!(columns, [only] if same_heading(&only.heading, ours));
        let mapped = self.columns.iter().filter(|(ours, columns)| !is_plain(ours, columns));
        let columns: InlineTable =
            mapped.map(|(ours, own)| (*ours, one_or_list(own.iter().map(|own| &*own.heading)))).collect();
        let sheet = self.sample.location.sheet.as_deref().map(|sheet| ("sheet", sheet.into()));
        let columns = (!columns.is_empty()).then(|| ("columns", columns.into()));
        sheet.into_iter().chain(columns).chain(self.settings.iter().map(|(key, value)| (key, value.clone()))).collect()
    }
}

/// One text as it is, and any other number of them as a list.
pub fn one_or_list<'a>(texts: impl IntoIterator<Item = &'a str>) -> Value {
    match Vec::from_iter(texts)[..] {
        [only] => only.into(),
        ref texts => Array::from_iter(texts.iter().copied()).into(),
    }
}

/// A column's heading, with a few of its cells.
pub fn with_cells(column: &SampleColumn) -> String {
    let cells: Vec<String> = column.texts().take(SHOWN_CELLS).map(quoted).collect();
    format!("{} ({})", quoted(&column.heading), cells.join(", "))
}
