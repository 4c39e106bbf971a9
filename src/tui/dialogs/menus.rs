//! The menus and questions of the screen.

use std::path::Path;

use super::{AfterSave, Exit, Menu, Prompt, Request, forms};
use crate::files::{ExportFormat, GroupLayout};
use crate::model::{Listing, Section, SpecList};
use crate::tui::words;
use crate::tui::work::{ChangeKind, Export, PinEditor, PinScope, SaveObstacle, Work, WorkChange, WorkVersion};

/// What to add.
pub fn additions(work: &Work) -> Menu {
    let entry = |list| Request::open(forms::new_entry(work, list));
    Menu::new("Add", "")
        .choice('s', "A late student", Request::open(forms::late_student()))
        .choice('b', "A student's busy time", Request::open(forms::busy_time("")))
        .choice('e', "An event", entry(SpecList::Events))
        .choice('r', "A room", entry(SpecList::Rooms))
        .choice('t', "A teacher", entry(SpecList::Teachers))
        .choice('a', "An asset", entry(SpecList::Assets))
        .choice('w', "The way between two sites", entry(SpecList::Travel))
        .choice('l', "A limit for each day or week", entry(SpecList::Limits))
        .choice('p', "A pin", entry(SpecList::Pins))
}

/// What to pin. Each choice carries the timetable that it was made for, since the search goes on under the menu.
pub fn pins(work: &Work, section: &Section) -> Menu {
    let (problem, timetable, event) = (&**work.problem(), &*work.shown.timetable, section.event);
    let (one, all) = (words::section(problem, section), format!("every section of {}", problem.events[event].title()));
    let pins = || PinEditor::of(problem);
    let request = |label: String, pins: PinEditor| {
        let change = WorkChange::new(ChangeKind::Pin, label, pins.spec);
        Request::apply(Ok(WorkChange { listing: Some(work.shown.listing()), ..change }))
    };
    let (place, people) = (pins().unpin(section).pin(section, PinScope::Place), pins().pin(section, PinScope::People));
    let places = pins().unpin_event(event).pin_event(timetable, event, PinScope::Place);
    let everyone = pins().pin_event(timetable, event, PinScope::People);
    Menu::new("Pin", &one)
        .choice('p', "Pin this section's time and room", request(format!("Pinned {one}"), place))
        .choice('s', "Pin it with its students and teachers", request(format!("Pinned {one}, with its people"), people))
        .choice('e', "Pin the whole event", request(format!("Pinned {all}"), places))
        .choice(
            'a',
            "Pin the whole event with all its people",
            request(format!("Pinned {all}, with its people"), everyone),
        )
        .choice('n', "Unpin this section", request(format!("Unpinned {one}"), pins().unpin(section)))
        .choice('x', "Unpin the whole event", request(format!("Unpinned {all}"), pins().unpin_event(event)))
}

/// What to export. `publish_key` is the key that publishes a timetable.
pub fn exports(work: &Work, publish_key: &str) -> Menu {
    let to = |export: Export, name: &str| {
        let answer = move |path| Request::Export(export, path);
        Request::open(Prompt::new("Export", "Where should it go?", &work.folder().join(name), answer))
    };
    let timetable = |format, name| to(Export::Timetable(format), name);
    let groups = |layout, name| timetable(ExportFormat::Groups(layout), name);
    let moves = match work.job.published {
        Some(_) => to(Export::Moves, "moves.csv"),
        None => {
            Request::Tell(Err(format!("Nothing is published yet: press {publish_key} first, or start with --from")))
        }
    };
    Menu::new("Export", "The timetable is saved first, so that what you hand out is what you have.")
        .choice('x', "A workbook: grid, rosters, people, conflicts", timetable(ExportFormat::Xlsx, "timetable.xlsx"))
        .choice('h', "A web page that prints well", timetable(ExportFormat::Html, "timetable.html"))
        .choice('i', "A calendar for each person, room and event", timetable(ExportFormat::Ics, "calendars"))
        .choice('c', "Groups to import into Canvas", groups(GroupLayout::Canvas, "groups-canvas"))
        .choice('o', "Groups to import into Moodle", groups(GroupLayout::Moodle, "groups-moodle"))
        .choice('m', "Who moved since the published timetable", moves)
}

/// Whether an export may replace what is at `path`.
pub fn overwrite_export(path: &Path, write: Request) -> Menu {
    Menu::new("Replace it?", &format!("{} exists already.", path.display())).choice('o', "Overwrite it", write)
}

/// Where to save the problem anew.
pub fn folder(work: &Work, then: AfterSave) -> Prompt {
    let folder = if work.file.path().is_some() { work.folder().join("copy") } else { "labweave-demo".into() };
    let question = "Which folder should hold the problem, its tables and the timetable?";
    Prompt::new("Save", question, &folder, move |folder| Request::SaveInto(folder, then.clone()))
}

/// What to do about `obstacle`. `agreed` has the questions already answered yes.
pub fn save_obstacle(work: &Work, obstacle: SaveObstacle, mut agreed: Vec<SaveObstacle>, then: AfterSave) -> Request {
    let menu = match &obstacle {
        SaveObstacle::Failed(reason) => return Request::Tell(Err(reason.clone())),
        SaveObstacle::NeedsFolder => return Request::open(folder(work, then)),
        SaveObstacle::ProblemChanged => {
            let label = match work.has_unsaved_edits() {
                true => "Load them again, and drop the pins and edits made here",
                false => "Load them again, and save nothing yet",
            };
            let question = "The problem's files were changed outside since they were loaded.";
            Menu::new("Changed on disk", question).choice('l', label, Request::Reload)
        }
        SaveObstacle::WouldReplace(path) => {
            Menu::new("Replace the timetable?", &format!("{} holds another timetable than this one.", path.display()))
        }
    };
    agreed.push(obstacle);
    let menu = menu.choice('c', "Save a copy in another folder", Request::open(folder(work, then.clone())));
    Request::open(menu.choice('o', "Overwrite with what is on screen", Request::Save(agreed, then)))
}

/// Whether to load the files although that drops edits.
pub fn reload(work: &Work) -> Menu {
    Menu::new("Load the files again?", "There are unsaved pins or edits, which the files do not have.")
        .choice('c', "Save a copy in another folder, and work there", Request::open(folder(work, AfterSave::Stay)))
        .choice('d', "Drop them, and load the files", Request::Reload)
}

/// Whether to close a form although that drops what was entered.
pub fn discard_entries() -> Menu {
    Menu::new("Close the form?", "What you have entered is not applied yet.")
        .choice('b', "Back to the form", Request::Nothing)
        .choice('d', "Discard it", Request::Close)
        .also('y', 'd')
}

/// Whether to quit although there is `unsaved` work.
pub fn quit(unsaved: &str) -> Menu {
    Menu::new("Quit", unsaved)
        .choice('s', "Save and quit", Request::Save(Vec::new(), AfterSave::Quit))
        .choice('q', "Quit without saving", Request::Exit(Exit::Settled))
        .also('y', 'q')
}

/// Whether the search may rearrange the saved timetable.
pub fn protection() -> Menu {
    let question = "This timetable has been saved, and people may have it. The search is about to run again.";
    Menu::new("Change little?", question)
        .choice('k', "Keep it: move as few students as possible", Request::Protect(true))
        .choice('f', "Let the search rearrange it freely", Request::Protect(false))
        .also('y', 'k')
}

/// Whether to go on from the timetable that an earlier start saved.
pub fn continuation(path: &Path, timetable: &Listing) -> Menu {
    let from = |as_published| Request::Continue { timetable: timetable.clone(), as_published };
    Menu::new("Go on from the saved timetable?", &format!("There is a timetable in {}.", path.display()))
        .choice('p', "Yes, it is published: move as few students as possible", from(true))
        .choice('d', "Yes, it is a draft: improve it freely", from(false))
        .choice('n', "No, search afresh", Request::Nothing)
        .also('y', 'p')
}

/// Whether to restore the work that an earlier start left unsaved.
pub fn recovery(version: WorkVersion, description: &str) -> Menu {
    Menu::new("Autosaved work", description)
        .choice('r', "Restore it", Request::Recover(Some(Box::new(version))))
        .choice('d', "Discard it", Request::Recover(None))
        .choice('q', "Quit, and decide next time", Request::Exit(Exit::Abrupt))
        .also('y', 'r')
        .insisting()
}
