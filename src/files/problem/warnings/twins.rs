//! Warnings about ids that differ only in leading zeros or letter case.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Mention, WarningFinder, first_few, mentions};
use crate::files::error::quoted;
use crate::files::problem::table_loader::Origins;
use crate::files::table::IdKind;
use crate::files::{Diagnostic, Location};
use crate::model::{Id, fold};

impl WarningFinder<'_> {
    pub(super) fn twins(&self, kind: IdKind) -> Vec<Diagnostic> {
        let (mut spellings, mut twins) = (FxHashMap::default(), BTreeSet::new());
        for id in self.ids.of_kind(kind) {
            let other = *spellings.entry(fold(id)).or_insert(id);
            twins.extend((other != id).then(|| (other.min(id), other.max(id))));
        }
        first_few(twins.into_iter().collect(), |(one, other)| {
            let (kind_name, place) = (format!("{kind:?}").to_lowercase(), self.mention(kind, [one, other]));
            let (one, other) = (quoted(one), quoted(other));
            let message = format!("the {kind_name} ids {one} and {other} differ only in leading zeros or letter case");
            place.says(message, format!("they count as two {kind_name}s, so write them alike if they are one"))
        })
    }

    /// The first table row with the rarer of two `spellings`.
    fn mention(&self, kind: IdKind, spellings: [&Id; 2]) -> Location {
        let (tables, Origins { enrolments, lectures, rosters, teams, .. }) = (&self.problem.tables, self.origins);
        let all: Vec<Mention> = match kind {
            IdKind::Student => (mentions(enrolments, tables.enrolments.iter().map(|row| Some(&row.student))))
                .chain(mentions(rosters, tables.rosters.iter().map(|row| Some(&row.student))))
                .chain(self.people())
                .collect(),
            IdKind::Course => (mentions(enrolments, tables.enrolments.iter().map(|row| Some(&row.course))))
                .chain(mentions(lectures, tables.lectures.iter().map(|row| Some(&row.course))))
                .chain(mentions(teams, tables.teams.iter().map(|row| Some(&row.course))))
                .collect(),
            IdKind::Room => mentions(lectures, tables.lectures.iter().map(|row| row.room.as_ref())).collect(),
            _ => mentions(rosters, tables.rosters.iter().map(|row| Some(&row.event))).collect(),
        };
        let uses = spellings.map(|spelling| all.iter().filter(|(id, ..)| *id == spelling).collect::<Vec<_>>());
        let rarer = uses.iter().filter(|rows| !rows.is_empty()).min_by_key(|rows| rows.len());
        let in_the_rules = || Location { line: None, ..self.spec_fields.root.locate("format", None) };
        rarer.map_or_else(in_the_rules, |rows| rows[0].1.of(rows[0].2))
    }
}
