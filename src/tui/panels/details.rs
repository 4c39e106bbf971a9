//! The two lines at the foot of the grid, which say what is under the cursor.

use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use crate::model::{Place, Problem, Section};
use crate::rules::Conflict;
use crate::tui::app::{App, ClosingTool, Tool};
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, Role, Theme, row, text};
use crate::tui::view::{Focus, GridView};
use crate::tui::words;
use crate::tui::work::{Resource, SectionMove, ShownTimetable};

type TwoLines<'a> = [Vec<Span<'a>>; 2];

/// Draws the details on the last inner line of the grid's `panel`, and on its bottom border.
pub fn draw(canvas: &mut Canvas, panel: Rect, app: &App) {
    let (theme, shown, grid) = (canvas.theme, &*app.work.shown, &app.grid);
    let conflict = app.conflicts.selected().filter(|_| app.focus == Focus::Conflicts);
    let lines = match (grid.resource(), &app.tool, conflict, grid.section(shown)) {
        (None, ..) => {
            [vec!["There are no rooms yet".into()], vec![format!("{} adds one", app.keys.shown(Action::Add)).into()]]
        }
        (_, Some(Tool::Move(moving)), ..) => of_move(theme, &shown.problem, moving, grid.place().unwrap_or_default()),
        (Some(resource), Some(Tool::Close(closing)), ..) => of_closing(theme, shown, closing, grid, resource),
        (_, None, Some(conflict), _) => of_conflict(theme, &shown.problem, conflict),
        (_, None, None, Some(section)) => of_section(theme, shown, section, usize::from(panel.width) - 4),
        (Some(resource), None, None, None) => of_free_time(theme, shown, grid, resource),
    };
    let mut area = panel.inner(Margin::new(1, 0));
    let one_offs = shown.timetable.sections().iter().filter(|section| !grid.draws(section)).count();
    let note = match &grid.filter {
        Some(filter) => {
            theme.span(Role::Selection, format!(" only {filter} · {} clears ", app.keys.shown(Action::Cancel)))
        }
        None if one_offs > 0 => theme.span(
            Role::Faint,
            format!(" {} shows {} ", app.keys.shown(Action::WeekAfter), words::count(one_offs, "one-off")),
        ),
        None => Span::default(),
    };
    if app.tool.is_none() && conflict.is_none() {
        area.width -= canvas.right(row(area, usize::from(area.height) - 1), note).width;
    }
    let [first, second] = lines.map(|spans| Line::from_iter([" ".into()].into_iter().chain(spans).chain([" ".into()])));
    canvas.line(row(panel.inner(Margin::new(1, 0)), usize::from(area.height) - 2), first);
    canvas.line(row(area, usize::from(area.height) - 1), second);
}

/// The group's name is cut so that its time, room, seats and teachers fit in `cells`.
fn of_section<'a>(theme: &Theme, shown: &'a ShownTimetable, section: &Section, cells: usize) -> TwoLines<'a> {
    /// More names than any terminal has room for.
    const MOST_NAMES: usize = 30;
    let problem = &*shown.problem;
    let facts = format!(" · {}", words::section_facts(problem, section));
    let title = text::column(&words::group(problem, section), cells.saturating_sub(text::width(&facts)).max(16));
    let pinned = shown.pin_of(section).map(|pin| {
        let people =
            [(pin.students.len(), "student"), (pin.teachers.len(), "teacher")].into_iter().filter(|own| own.0 > 0);
        let people = Vec::from_iter(people.map(|(many, noun)| words::count(many, noun))).join(" and ");
        if people.is_empty() { "pinned · ".to_owned() } else { format!("pinned with {people} · ") }
    });
    let in_conflict = shown.in_conflict(section);
    let names = |students: &mut dyn Iterator<Item = _>| {
        students.take(MOST_NAMES).map(|student| words::student(problem, student)).collect::<Vec<_>>().join(", ")
    };
    let conflicts = match in_conflict.len() {
        0 => theme.span(Role::Text, "no conflicts"),
        many => theme.span(Role::Bad, format!("{many} in conflict: {}", names(&mut in_conflict.iter().copied()))),
    };
    let others = names(&mut section.students.iter().copied().filter(|student| !in_conflict.contains(student)));
    let others = theme.span(Role::Faint, if others.is_empty() { others } else { format!(" · {others}") });
    [
        vec![theme.span(Role::Strong, title.trim_end().to_owned()), facts.into()],
        vec![theme.span(Role::Accent, pinned.unwrap_or_default()), conflicts, others],
    ]
}

fn of_free_time<'a>(theme: &Theme, shown: &'a ShownTimetable, grid: &GridView, resource: Resource) -> TwoLines<'a> {
    let (problem, calendar, slot) = (&*shown.problem, shown.problem.calendar(), grid.slot());
    let mut commitments = shown.commitments_on(resource.commitments(problem), slot.day);
    let state = match commitments.find(|own| calendar.touched(own.start, own.end).contains(&slot.quantum)) {
        Some(commitment) => format!("{} {}-{}", words::commitment(commitment), commitment.start, commitment.end),
        None if shown.section_of(resource, slot).is_some() => "a one-off section".to_owned(),
        None if resource.open(problem).contains(slot) => "free".to_owned(),
        None => if grid.by_teacher { "away" } else { "closed" }.to_owned(),
    };
    let size = match resource {
        Resource::Teacher(teacher) => format!("teaches {}", words::load(problem, teacher, shown.loads[teacher])),
        Resource::Room(room) => {
            let workplaces = words::count(problem.rooms[room].spec.workplaces, "workplace");
            words::dotted([workplaces, words::count(shown.sections_of(resource).count(), "section")])
        }
    };
    [
        vec![
            theme.span(Role::Strong, resource.title(problem)),
            format!(" · {} · {state}", words::moment(problem, slot)).into(),
        ],
        vec![theme.span(Role::Faint, size)],
    ]
}

fn of_conflict<'a>(theme: &Theme, problem: &Problem, conflict: &Conflict) -> TwoLines<'a> {
    let student = theme.span(Role::Strong, words::student_in_full(problem, conflict.student));
    let facts = words::dotted([problem.events[conflict.event].title().to_owned(), conflict.when(problem)]);
    [vec![student, format!(" · {facts}").into()], vec![theme.span(Role::Bad, conflict.what(problem))]]
}

fn of_move<'a>(theme: &Theme, problem: &Problem, moving: &SectionMove, to: Place) -> TwoLines<'a> {
    let (preview, tag) = (moving.preview(to), |section: &Section| words::tag(&problem.events[section.event]));
    let route = format!(" {} → {}", tag(&moving.section), words::place(problem, &preview.moved));
    let (verb, rest) = match (&preview.swapped, moving.known_places()) {
        (Some((_, back)), _) => ("Swap", format!(", and {} → {}", tag(back), words::place(problem, back))),
        (None, Some(places)) => ("Move", format!(" · {}", words::count(places.len(), "other valid place"))),
        (None, None) => ("Move", " · looking for valid places…".to_owned()),
    };
    let verdict = match preview.verdict {
        Ok(_) if preview.moved == moving.section => {
            theme.span(Role::Text, "Where it is now. On another section, the two swap")
        }
        Ok(change) => theme.span(
            if change > 0 { Role::Warning } else { Role::Good },
            format!("Valid: {}", words::conflict_change(problem, change)),
        ),
        Err(rule) => theme.span(Role::Bad, rule),
    };
    [vec![theme.span(Role::Accent, verb), route.into(), theme.span(Role::Faint, rest)], vec![verdict]]
}

fn of_closing<'a>(
    theme: &Theme,
    shown: &ShownTimetable,
    closing: &ClosingTool,
    grid: &GridView,
    resource: Resource,
) -> TwoLines<'a> {
    let (problem, stretches) = (&*shown.problem, closing.stretches(&shown.problem, grid));
    let is_hit = |section: &&Section| {
        let (own, dates) = (shown.quanta(section), section.days.iter().map(|&day| problem.calendar().days[day]));
        let mut overlapping = stretches.iter().filter(|(_, quanta)| own.start < quanta.end && quanta.start < own.end);
        overlapping.any(|(column, _)| dates.clone().any(|date| grid.days_of(*column).names(date)))
    };
    let hit = Vec::from_iter(shown.sections_of(resource).filter(is_hit));
    let students = words::count(hit.iter().map(|section| section.students.len()).sum::<usize>(), "student");
    let effect = match (words::count(hit.len(), "section"), resource) {
        _ if closing.opens => theme.span(Role::Faint, "Lectures stay where they are"),
        _ if hit.is_empty() => theme.span(Role::Good, "No section is in the way"),
        (sections, Resource::Room(_)) => theme.span(Role::Warning, format!("{sections} must move, with {students}")),
        (sections, Resource::Teacher(_)) => {
            theme.span(Role::Warning, format!("{sections} must get another teacher or time"))
        }
    };
    let verb =
        [["Close ", "Open "], ["Away: ", "Available: "]][usize::from(grid.by_teacher)][usize::from(closing.opens)];
    let what = format!("{} {}", resource.title(problem), closing.describe(problem, grid));
    [vec![theme.span(Role::Accent, verb), what.into()], vec![effect]]
}
