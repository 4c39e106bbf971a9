//! The scores of the header, in the coordinator's language.

use ratatui::text::Line;

use crate::model::{Objective, Scores};
use crate::rules;
use crate::tui::paint::{Role, Theme};
use crate::tui::words;
use crate::tui::work::Work;

/// The ways to say one thing, the fullest first. The last may be nothing.
struct Phrase {
    role: Role,
    forms: Vec<String>,
    /// Whether it continues the phrase before it.
    is_remark: bool,
}

/// The scores in the order in which they count, as fully as fits in `cells`.
pub fn line(theme: &Theme, work: &Work, scores: &Scores, cells: usize) -> Line<'static> {
    let mut phrases = conflicts(work);
    let moved = work.shown.students_moved.map(|moved| {
        let role = if moved > 0 { Role::Warning } else { Role::Text };
        phrase(role, [format!("{} moved", words::count(moved, "student")), format!("{} moved", words::number(moved))])
    });
    phrases.extend(moved);
    phrases.extend(work.shown_objectives().into_iter().filter_map(|objective| other(work, scores, objective)));
    loop {
        let mut line = Line::default();
        for Phrase { role, forms, is_remark } in phrases.iter().filter(|phrase| !phrase.forms[0].is_empty()) {
            let gap = if line.spans.is_empty() {
                ""
            } else if *is_remark {
                " "
            } else {
                " · "
            };
            line.extend([theme.span(Role::Faint, gap), theme.span(*role, forms[0].clone())]);
        }
        // Everything is shortened before anything is left out, and the last phrase goes first.
        let shortens = |phrase: &Phrase| phrase.forms.get(1).is_some_and(|next| !next.is_empty());
        let longest =
            phrases.iter().enumerate().filter(|(_, own)| shortens(own)).max_by_key(|(_, own)| own.forms.len());
        match longest.map(|(position, _)| position).or_else(|| phrases.iter().rposition(|own| own.forms.len() > 1)) {
            Some(position) if line.width() > cells => drop(phrases[position].forms.remove(0)),
            _ => return line,
        }
    }
}

fn phrase<const N: usize>(role: Role, forms: [String; N]) -> Phrase {
    Phrase { role, forms: forms.into(), is_remark: false }
}

/// The clashes and the waiting, and how near to optimal they are.
fn conflicts(work: &Work) -> Vec<Phrase> {
    let (problem, verdict) = (&*work.shown.problem, &work.shown.verdict);
    if let Some(why) = rules::why_nobody_is_timetabled(problem) {
        let brief = why.split(':').next().unwrap_or_default().to_owned();
        return vec![phrase(
            if work.shown.loads.iter().any(|load| load.sections > 0) { Role::Text } else { Role::Warning },
            [why, brief],
        )];
    }
    let role = |many: usize| if many > 0 { Role::Bad } else { Role::Good };
    let mut phrases = vec![phrase(role(verdict.students_clashing), [verdict.clashes_in_words(problem)])];
    if let Some(waiting) = verdict.waiting_in_words().filter(|_| verdict.students_waiting > 0) {
        phrases.push(phrase(Role::Bad, [waiting, format!("{} waiting", words::number(verdict.students_waiting))]));
    }
    let (omissions, bound) = (work.file.omissions(), work.run.bound);
    let remark = match () {
        () if work.is_optimal() && omissions > 0 => {
            let warnings = words::count(omissions, "warning");
            phrase(
                Role::Warning,
                [format!("(optimal for what was read: {warnings})"), format!("(optimal; {warnings})")],
            )
        }
        () if verdict.conflicts == 0 => return phrases,
        () if work.is_optimal() => {
            phrase(Role::Good, ["(optimal: no timetable has fewer)".to_owned(), "(optimal)".to_owned()])
        }
        // The bound takes in the waiting, so it cannot stand beside the hours of clashes.
        () if bound == 0 || verdict.waiting.is_some() => return phrases,
        () => phrase(
            Role::Faint,
            [format!("(at least {})", words::score(problem, Objective::Conflicts, bound)), String::new()],
        ),
    };
    phrases.push(Phrase { is_remark: true, ..remark });
    phrases
}

fn other(work: &Work, scores: &Scores, objective: Objective) -> Option<Phrase> {
    let (problem, verdict) = (&*work.shown.problem, &work.shown.verdict);
    let role = if work.job.objectives.order().contains(&objective) { Role::Strong } else { Role::Faint };
    match objective {
        Objective::Conflicts | Objective::Changes => None,
        Objective::Staff if scores.staff_minutes == 0 => None,
        Objective::Staff => {
            let staff = format!("staff {}", words::hours(scores.staff_minutes));
            let floor = work.floor(objective).map(|floor| match floor < scores.staff_minutes {
                true => format!(" (floor {})", words::hours(floor)),
                false => " (optimal)".to_owned(),
            });
            Some(phrase(role, [format!("{staff}{}", floor.unwrap_or_default()), staff, String::new()]))
        }
        Objective::Preferences => {
            let ranks = verdict.ranks.as_ref().filter(|ranks| !ranks.is_empty())?;
            let (first, all) = (ranks.get(&1).unwrap_or(&0), ranks.values().sum::<u64>());
            let share = (first * 100 + all / 2) / all;
            Some(phrase(
                role,
                [
                    verdict.choices_in_words()?,
                    format!("{share}% first choices"),
                    format!("{share}% 1st"),
                    String::new(),
                ],
            ))
        }
        Objective::Comfort if problem.seats() == 0 => None,
        Objective::Comfort => {
            let idle = verdict.idle_in_words(problem);
            let short = idle.replace(" a student a week", "");
            Some(phrase(role, [idle, short, String::new()]))
        }
    }
}
