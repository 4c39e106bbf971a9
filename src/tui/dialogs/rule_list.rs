//! Every entry of the problem file, to edit, add to or remove from.

use ratatui::text::Line;

use super::{Dialog, Reply};
use crate::model::{Entry, Id, Spec};
use crate::tui::app::App;
use crate::tui::forms;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Pick, Role, text};
use crate::tui::words;
use crate::tui::work::edits::{self, Kind};
use crate::tui::work::{Change, Deed, Work};

/// The list.
#[derive(Debug, Default)]
pub struct RuleList {
    pick: Pick,
}

impl Dialog for RuleList {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (entries, theme) = (entries(work.spec()), canvas.theme);
        let inside = canvas.dialog("Rules", 100, entries.len());
        let rows = Vec::from_iter(entries.into_iter().map(|entry| describe(work, entry)));
        let id_cells = text::widest(rows.iter().map(|(_, id, _)| id)).min(20);
        canvas.list(ListId::Dialog, inside, &self.pick, true, |row| {
            let (kind, id, summary) = &rows[row];
            let kind = theme.span(Role::Faint, format!("{kind:9}"));
            Line::from_iter([kind, theme.span(Role::Strong, text::column(id, id_cells)), format!("  {summary}").into()])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        vec![Up.and(Down, "select"), Confirm.called("edit"), Add.into(), Remove.into(), Undo.into(), Cancel.into()]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let entry = *entries(work.spec()).get(self.pick.selected)?;
        match action {
            Action::Confirm | Action::Edit => Reply::run(move |app| app.open(forms::of(&app.work, entry))),
            Action::Add => Reply::run(App::offer_additions),
            Action::Remove => {
                let change = removal(work.spec(), entry);
                Reply::run(|app| app.attempt(|work| work.apply(change?)))
            }
            Action::Rules => Some(Reply::Close),
            _ => None,
        }
    }

    fn refresh(&mut self, work: &Work) {
        self.pick.follow(entries(work.spec()).len(), None);
    }

    fn pick(&mut self) -> Option<&mut Pick> {
        Some(&mut self.pick)
    }
}

fn entries(spec: &Spec) -> Vec<Entry> {
    ([Entry::Calendar, Entry::Comfort].into_iter())
        .chain((0..spec.events.len()).map(Entry::Event))
        .chain((0..spec.rooms.len()).map(Entry::Room))
        .chain((0..spec.assets.len()).map(Entry::Asset))
        .chain((0..spec.pins.len()).map(Entry::Pin))
        .collect()
}

/// An entry's kind, id and summary.
fn describe(work: &Work, entry: Entry) -> (&'static str, &str, String) {
    let spec = work.spec();
    match entry {
        Entry::Whole | Entry::Calendar => {
            let calendar = &spec.calendar;
            (
                "calendar",
                "",
                format!("{}, {}-{}", words::count(calendar.days.len(), "day"), calendar.opens, calendar.closes),
            )
        }
        Entry::Comfort => ("comfort", "", "What makes a student's day uncomfortable".to_owned()),
        Entry::Event(position) => {
            let event = &work.problem().events[position];
            let (students, length) =
                (words::count(event.students.len(), "student"), words::duration(event.spec.minutes));
            let teams = Some(event.teams.len()).filter(|&many| many > 0).map(|many| words::count(many, "team"));
            let facts = [Some(event.title().to_owned()), Some(students), teams, Some(length)];
            ("event", &event.spec.id, facts.into_iter().flatten().collect::<Vec<_>>().join(" · "))
        }
        Entry::Room(position) => {
            ("room", &spec.rooms[position].id, words::count(spec.rooms[position].workplaces, "workplace"))
        }
        Entry::Asset(position) => {
            ("asset", &spec.assets[position].id, format!("quantity {}", spec.assets[position].quantity))
        }
        Entry::Pin(position) => {
            let pin = &spec.pins[position];
            let (day, students) = (pin.date.strftime("%a %-d %b"), words::count(pin.students.len(), "student"));
            ("pin", &pin.event, format!("{day} {} in {} · {students}", pin.start, pin.room))
        }
    }
}

fn removal(old: &Spec, entry: Entry) -> Result<Change, String> {
    let mut spec = old.clone();
    let mut remove = |kind: Kind, id: &Id| {
        edits::remove(&mut spec, kind, id);
        format!("Removed the {} {id}", kind.noun())
    };
    let label = match entry {
        Entry::Event(position) => remove(Kind::Event, &old.events[position].id),
        Entry::Room(position) => {
            let id = &old.rooms[position].id;
            if let Some(event) = old.events.iter().find(|event| event.rooms == [id.clone()]) {
                return Err(format!("{id} is the only room of {}: give that another, or remove it first", event.id));
            }
            remove(Kind::Room, id)
        }
        Entry::Asset(position) => remove(Kind::Asset, &old.assets[position].id),
        Entry::Pin(position) => format!("Removed a pin of {}", spec.pins.remove(position).event),
        Entry::Whole | Entry::Calendar | Entry::Comfort => return Err("This can be edited, but not removed".to_owned()),
    };
    Ok(Change::new(Deed::Edit, label, spec))
}
