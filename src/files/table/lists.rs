//! Tells the cells that list several courses, groups, rooms or teachers from ids that have a comma in them.

use rustc_hash::FxHashSet;

use super::schema::ENROLMENTS;
use super::{Cell, IdKind, Ids, Table, ids};

/// The columns whose cells may be lists.
const LISTING: [&str; 4] = ["course", "group", "room", "teacher"];
/// How often what was learnt from one side is tried on the other.
const ROUNDS: usize = 4;

impl Table {
    /// The items of a cell that holds a list.
    pub fn items<'a>(&self, cell: Cell<'a>) -> Vec<&'a str> {
        let mut parts = vec![cell.text];
        for separator in &self.settings.separators {
            parts = parts.into_iter().flat_map(|part| part.split(separator.as_str())).collect();
        }
        parts.into_iter().flat_map(|part| Cell::text(part).items()).collect()
    }

    /// `text`, with a semicolon for each of the settings' own separators.
    pub fn with_usual_separators(&self, text: &str) -> String {
        self.settings.separators.iter().fold(text.to_owned(), |text, separator| text.replace(separator, ";"))
    }

    /// The distinct cells in the column that we call `name`.
    fn distinct(&self, name: &'static str) -> FxHashSet<&str> {
        let Some(position) = self.column(name).position else { return FxHashSet::default() };
        self.rows().filter_map(|row| row.get(position)).map(ids::unwrapped).collect()
    }
}

/// Marks the lists in `tables`: cells that name nothing known as a whole, and something known in a part.
///
/// What is known is in the rules, whose ids are `ids`, or in another table. Enrolments say what courses and groups
/// there are, so only they are judged by every other table, and the others by them.
pub fn find(tables: &mut [&mut Table], ids: &Ids) {
    if !tables.iter().any(|table| table.grid.has_separator(&table.settings.separators)) {
        return;
    }
    for name in LISTING {
        let found = lists_in(&tables.iter().map(|table| &**table).collect::<Vec<_>>(), name, ids);
        for (table, lists) in tables.iter_mut().zip(found).filter(|(_, lists)| !lists.is_empty()) {
            table.lists.push((name, lists));
        }
    }
}

/// For each of `tables`, the lists in its column `name`.
fn lists_in(tables: &[&Table], name: &'static str, ids: &Ids) -> Vec<FxHashSet<String>> {
    let kind = ENROLMENTS.kind_of(name);
    let side = |table: &Table| usize::from(table.schema.name == ENROLMENTS.name);
    let cells: Vec<_> = tables.iter().map(|table| table.distinct(name)).collect();
    let entry_tables = tables.iter().filter(|table| table.schema.kind_of("id") == kind);
    let declared: FxHashSet<&str> = entry_tables.flat_map(|table| table.distinct("id")).collect();
    // What the enrolments name, and what the other tables do.
    let mut named: [FxHashSet<&str>; 2] = Default::default();
    if matches!(kind, IdKind::Course | IdKind::Group) {
        tables.iter().zip(&cells).for_each(|(table, cells)| named[side(table)].extend(cells));
    }
    let knows = |named: &[FxHashSet<&str>; 2], table: &Table, text: &str| {
        ids.get(kind, text).is_some()
            || declared.contains(text)
            || named[1 - side(table)].contains(text)
            || (kind == IdKind::Group && table.stands_for_everyone(text))
    };
    let mut doubtful = Vec::new();
    for (position, (table, cells)) in tables.iter().zip(&cells).enumerate() {
        let unknown = cells.iter().filter(|text| !knows(&named, table, text));
        let parted = unknown.map(|&text| (position, text, table.items(Cell::text(text))));
        doubtful.extend(parted.filter(|(_, text, items)| items[..] != [*text]));
    }
    let mut lists = vec![FxHashSet::default(); tables.len()];
    // The items of one list may show that a cell of another table is one too.
    for _ in 0..ROUNDS {
        let is_list = |(position, _, items): &(usize, &str, Vec<&str>)| {
            items.iter().any(|item| knows(&named, tables[*position], item))
        };
        let found: Vec<_>;
        (found, doubtful) = doubtful.into_iter().partition(is_list);
        for (position, text, items) in found {
            lists[position].insert(text.to_owned());
            named[side(tables[position])]
                .extend(items.into_iter().filter(|_| matches!(kind, IdKind::Course | IdKind::Group)));
        }
    }
    lists
}
