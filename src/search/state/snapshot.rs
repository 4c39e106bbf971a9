//! A compact copy of a state, to come back to.

use super::journal::Step;
use super::{GroupIndex, Mark, SectionIndex, SectionState, State};
use crate::model::TeacherIndex;
use crate::search::data::UnitIndex;

/// The sections, seats and duties of a state. It fits only the state that it was taken of.
pub struct Snapshot {
    sections: Vec<SectionState>,
    groups: Vec<Option<GroupIndex>>,
    seats: Vec<Option<SectionIndex>>,
    duties: Vec<(TeacherIndex, SectionIndex)>,
}

impl State<'_> {
    /// The state as it is now.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            sections: self.placements.all().to_vec(),
            groups: self.seating.groups.clone(),
            seats: self.seating.sections.clone(),
            duties: self.staffing.pairs().collect(),
        }
    }

    /// The state as it was at `mark`.
    pub fn snapshot_at(&self, mark: Mark) -> Snapshot {
        let mut snapshot = self.snapshot();
        for &step in self.journal.steps[mark.0..].iter().rev() {
            match step {
                Step::Put(section, placement) => {
                    (snapshot.sections[section].is_open, snapshot.sections[section].placement) = (false, placement);
                }
                Step::Lift(section) => snapshot.sections[section].is_open = true,
                Step::Pin(section, pin) => snapshot.sections[section].pin = pin,
                Step::Announce(_) => {}
                Step::Regroup(unit, group) => snapshot.groups[unit] = group,
                Step::Seat(attendance, _) => snapshot.seats[attendance] = None,
                Step::Unseat(attendance, section) => snapshot.seats[attendance] = Some(section),
                Step::Assign(teacher, section) => snapshot.duties.retain(|&duty| duty != (teacher, section)),
                Step::Dismiss(teacher, section) => snapshot.duties.push((teacher, section)),
            }
        }
        snapshot
    }

    /// Goes back to `snapshot`, and commits.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        for (teacher, section) in self.staffing.pairs().collect::<Vec<_>>() {
            self.dismiss(teacher, section);
        }
        for section in SectionIndex::all(self.placements.all().len()) {
            let (now, then) =
                (self.placements[section], snapshot.sections.get(section.get()).filter(|then| then.is_open));
            if now.is_open && then.is_none_or(|then| then.placement != now.placement) {
                self.close(section);
            }
            if let Some(then) = then.filter(|_| !self.placements[section].is_open) {
                self.open(section, then.placement);
            }
            self.placements.set_pin(section, then.and_then(|then| then.pin));
        }
        for unit in UnitIndex::all(snapshot.groups.len()) {
            let seats = || self.data[unit].attendances().map(|attendance| (attendance, snapshot.seats[attendance]));
            if self.seating.group_of(unit) != snapshot.groups[unit]
                || seats().any(|(own, then)| self.seating.section_of(own) != then)
            {
                let seats = seats();
                self.unseat(unit);
                self.regroup(unit, snapshot.groups[unit]);
                seats
                    .filter_map(|(own, then)| Some((own, then?)))
                    .for_each(|(own, section)| self.take_seat(own, section));
            }
        }
        snapshot.duties.iter().for_each(|&(teacher, section)| self.assign(teacher, section));
        self.commit();
    }
}
