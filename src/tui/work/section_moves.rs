//! Moving a section by hand, with all its meetings, or swapping two.

use std::sync::{Arc, OnceLock};

use super::replacing::SectionEdit;
use super::{BackgroundTask, PinEditor, Resource, ShownTimetable, TaskResult, WorkChange};
use crate::model::{Days, Place, RoomIndex, Section};
use crate::rules;
use crate::tui::words;

/// A valid place for the section.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValidPlace {
    pub days: Days,
    pub quantum: u32,
    pub room: RoomIndex,
    /// The change in overlaps, in quanta. Travel, limits and order are priced only for the place under the cursor.
    pub overlap_change: i64,
}

/// What confirming the move at one place would do.
#[derive(Debug)]
pub struct MovePreview {
    /// The section there.
    pub moved: Section,
    /// The section that is there now, and where it would go instead.
    pub swapped: Option<(Section, Section)>,
    /// The change in conflicts, or the rule that forbids it.
    pub verdict: Result<i64, String>,
}

/// A section on its way to another place.
#[derive(Clone, Debug)]
pub struct SectionMove {
    shown: Arc<ShownTimetable>,
    pub section: Section,
    /// Where several choices of days have the cursor's day, these come first.
    pub preferred_days: Days,
    valid: Arc<OnceLock<Vec<ValidPlace>>>,
}

impl SectionMove {
    /// Starts to move `section`.
    pub fn new(shown: Arc<ShownTimetable>, section: Section) -> Self {
        Self { shown, preferred_days: section.days.clone(), section, valid: Arc::default() }
    }

    /// The task that finds the valid places, which takes too long for a key on a large problem.
    pub fn search_task(&self) -> BackgroundTask {
        let moving = self.clone();
        Box::new(move |send| {
            moving.valid_places();
            send(TaskResult::PlacesFound);
        })
    }

    /// The valid places other than its own, the best first, if they are known yet.
    pub fn known_places(&self) -> Option<&[ValidPlace]> {
        self.valid.get().map(Vec::as_slice)
    }

    /// As [`Self::known_places`], but waits for them.
    pub fn valid_places(&self) -> &[ValidPlace] {
        self.valid.get_or_init(|| {
            let (shown, section, problem) = (&*self.shown, &self.section, &*self.shown.problem);
            let (load, length) = (self.load(), problem.events[section.event].length as usize);
            let overlap = |days: &Days, quantum: u32| -> i64 {
                days.iter().flat_map(|&day| load[day].iter().skip(quantum as usize).take(length)).sum()
            };
            let (now, mut places) = (overlap(&section.days, section.place.start.quantum), Vec::new());
            for (days, quantum) in problem.times(section.event) {
                for room in problem.open_rooms(section.event, days, quantum) {
                    let moved = [section.moved(days.clone(), quantum, room)];
                    if moved[0] != *section
                        && shown.is_free_for(Resource::Room(room), &moved[0], section)
                        && rules::may_replace(problem, &shown.timetable, &[section], &moved)
                    {
                        let overlap_change = overlap(days, quantum) - now;
                        places.push(ValidPlace { days: days.clone(), quantum, room, overlap_change });
                    }
                }
            }
            places.sort_by_key(|place| place.overlap_change);
            places
        })
    }

    /// What it would do to put a meeting of the section at `to`. If another section is in the way there, they swap.
    pub fn preview(&self, to: Place) -> MovePreview {
        let plain = self.at(&self.section, to, &self.preferred_days).map(|moved| self.priced(moved, None));
        let plain = best(plain).unwrap_or_else(|| MovePreview {
            moved: self.section.moved(Days::one(to.start.day), to.start.quantum, to.room),
            swapped: None,
            verdict: Err("Rule series: its weeks and weekdays do not have this day".to_owned()),
        });
        let other = self.shown.section_at(to).filter(|other| plain.verdict.is_err() && **other != self.section);
        let Some(other) = other else { return plain };
        let swaps = self.at(&self.section, to.at(other.place.start.quantum), &other.days).flat_map(|moved| {
            let back = self.at(other, self.section.place, &self.section.days);
            back.map(move |back| self.priced(moved.clone(), Some((other.clone(), back))))
        });
        best(swaps).unwrap_or(plain)
    }

    /// The move, with the pins that keep the search from taking it back.
    pub fn change(&self, to: Place) -> Result<WorkChange, String> {
        let (problem, MovePreview { moved, swapped, verdict }) = (&*self.shown.problem, self.preview(to));
        let (name, effect) = (words::section(problem, &moved), words::conflict_change(problem, verdict?));
        let label = match &swapped {
            Some((_, back)) => format!("Swapped and pinned {name} and {} ({effect})", words::section(problem, back)),
            None => format!("Moved and pinned {name} ({effect})"),
        };
        let moves = Vec::from_iter([(self.section.clone(), moved)].into_iter().chain(swapped));
        let (old, new) = moves.iter().map(|(from, to)| (from, to.clone())).unzip();
        SectionEdit { shown: &self.shown, old, new }.into_change(PinEditor::of(problem).follow(&moves), label)
    }

    /// `section` with a meeting at `to`, in each choice of days that has that day, `preferred` first.
    fn at<'a>(&'a self, section: &'a Section, to: Place, preferred: &Days) -> impl Iterator<Item = Section> + use<'a> {
        let choices = self.shown.problem.events[section.event].day_choices.iter();
        let mut choices = Vec::from_iter(choices.filter(|days| days.has(to.start.day)));
        choices.sort_by_key(|&days| days != preferred);
        choices.into_iter().map(move |days| section.moved(days.clone(), to.start.quantum, to.room))
    }

    fn priced(&self, moved: Section, swapped: Option<(Section, Section)>) -> MovePreview {
        let old = [&self.section].into_iter().chain(swapped.iter().map(|(other, _)| other)).collect();
        let new = [moved.clone()].into_iter().chain(swapped.iter().map(|(_, back)| back.clone())).collect();
        let edit = SectionEdit { shown: &self.shown, old, new };
        let verdict = edit.check().map(|()| edit.total_conflict_change());
        MovePreview { moved, swapped, verdict }
    }

    /// For each day and quantum, how many other commitments the section's people have then.
    fn load(&self) -> Vec<Vec<i64>> {
        let (shown, calendar) = (&*self.shown, self.shown.problem.calendar());
        let mut load = vec![vec![0; calendar.quanta_per_day() as usize]; calendar.days.len()];
        let teachers = self.section.teachers.iter().filter_map(|&teacher| shown.problem.teachers[teacher].student);
        for student in self.section.students.iter().copied().chain(teachers) {
            let busy = &shown.problem.students[student].agenda.busy;
            for day in calendar.day_indices() {
                busy.quanta_of(day).for_each(|quantum| load[day][quantum as usize] += 1);
            }
            let labs = shown.attended_by(student).into_iter().chain(shown.taught_by(student));
            for lab in labs.filter(|lab| lab.place != self.section.place) {
                for &day in lab.days.iter() {
                    shown.quanta(lab).for_each(|quantum| load[day][quantum as usize] += 1);
                }
            }
        }
        load
    }
}

/// The first valid preview, or else the first.
fn best(mut previews: impl Iterator<Item = MovePreview>) -> Option<MovePreview> {
    let first = previews.next()?;
    Some(if first.verdict.is_ok() { first } else { previews.find(|other| other.verdict.is_ok()).unwrap_or(first) })
}
