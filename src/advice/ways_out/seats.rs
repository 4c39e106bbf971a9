//! Relaxations that let an event seat more students.

use super::event::{AMOUNTS, EventRelaxations};
use super::relaxation::{Relaxation, RelaxationSteps};
use crate::advice::domains::{Domains, Need};
use crate::advice::words;
use crate::model::{PerRoom, RoomUse, Spec, Timetable};
use crate::search::Params;

/// The most rooms whose changeover is dropped, one at a time.
const MOST_ROOMS: usize = 2;

impl EventRelaxations<'_> {
    /// More sections, seats, rooms at once, staff and assets, fewer sections and students asked for, and a
    /// waiting list where there is no `timetable`.
    pub fn more_seats(&self, timetable: Option<&Timetable>) -> Vec<RelaxationSteps> {
        let (spec, title) = (&self.event.spec, self.event.title());
        let sections = |now: Option<u32>| {
            Vec::from_iter(AMOUNTS.into_iter().filter_map(|more| Some(self.more_sections(now?, more))))
        };
        let at_cap = timetable.and_then(|timetable| self.sections_at_default_cap(timetable));
        let past_default = sections(at_cap).into_iter().map(Relaxation::lifting_default).collect();
        let at_once = |most| format!("Let {title} use {} at once (max_rooms = {most})", words::count(most, "room"));
        let mut kinds = vec![
            sections(spec.max_sections),
            past_default,
            self.raise(spec.max_rooms.filter(|&most| (most as usize) < spec.rooms.len()), 3, at_once, |spec| {
                &mut spec.max_rooms
            }),
            self.raise(spec.staff, 3, |staff| format!("Give {title} {staff} staff at once"), |spec| &mut spec.staff),
            AMOUNTS.into_iter().map(|more| self.larger_sections(more)).collect(),
            (AMOUNTS.into_iter().filter_map(|fewer| Some((fewer, spec.min_sections.checked_sub(fewer)?))))
                .map(|(fewer, least)| {
                    let text = format!("Ask for fewer sections of {title} (min_sections = {least})");
                    self.edit(text, 2 * fewer, move |spec| spec.min_sections = least)
                })
                .collect(),
        ];
        let smaller = |(fewer, least): (u32, u32)| {
            let text = format!("Allow smaller sections of {title} (min_students = {least})");
            self.edit(text, fewer, move |spec| spec.min_students = least)
        };
        let lower = AMOUNTS.into_iter().take_while(|&fewer| fewer < spec.min_students).chain([spec.min_students]);
        kinds.push(
            lower.filter(|&fewer| fewer > 0).map(|fewer| (fewer, spec.min_students - fewer)).map(smaller).collect(),
        );
        if timetable.is_none() && !spec.waitlist && !self.event.students.is_empty() {
            let text = format!("Give {title} a waiting list (waitlist = true)");
            kinds.push(vec![self.edit(text, 12, |spec| spec.waitlist = true)]);
        }
        kinds.extend(self.event.assets.iter().map(|&asset| {
            let (id, now) = (&self.problem.assets[asset].spec.id, self.problem.assets[asset].spec.quantity);
            let step = |more| {
                let text = format!("Get {more} more of {id} (quantity = {})", now + more);
                Relaxation::new(text, 3 * more, move |spec| spec.assets[asset].quantity += more)
            };
            AMOUNTS.into_iter().map(step).collect()
        }));
        kinds.extend(self.rooms().filter(|room| room.spec.changeover_minutes > 0).take(MOST_ROOMS).map(|room| {
            let (id, text) = (room.spec.id.clone(), format!("Do without the changeover in {}", room.spec.id));
            let edit = move |spec: &mut Spec| {
                spec.rooms.iter_mut().filter(|room| room.id == id).for_each(|room| room.changeover_minutes = 0);
            };
            vec![Relaxation::new(text, 4, edit)]
        }));
        kinds
    }

    /// Just enough larger sections, or more of them, to seat those who wait in `timetable`.
    pub fn seats_for_all(&self, timetable: &Timetable) -> Vec<RelaxationSteps> {
        let (waiting, sections) =
            (timetable.waiting(self.problem, self.index).len(), timetable.sections_of(self.index).len());
        let largest = self.event.rooms.iter().map(|usage| usage.seats as usize).max().unwrap_or(0);
        if waiting == 0 || sections == 0 || largest == 0 {
            return Vec::new();
        }
        let larger = self.larger_sections(waiting.div_ceil(sections) as u32);
        let more = self.event.spec.max_sections.map(|now| self.more_sections(now, waiting.div_ceil(largest) as u32));
        std::iter::once(larger).chain(more).map(|step| vec![step]).collect()
    }

    fn more_sections(&self, now: u32, more: u32) -> Relaxation {
        let most = now + more;
        let text = format!("Allow {} {} (max_sections = {most})", self.event.title(), words::count(most, "section"));
        self.edit(text, 2 * more, move |spec| spec.max_sections = Some(most))
    }

    /// The event's sections, if it has no `max_sections` and the search would open no more.
    fn sections_at_default_cap(&self, timetable: &Timetable) -> Option<u32> {
        let domains = self.event.spec.max_sections.is_none().then(|| Domains::new(self.problem))?;
        let everyone = Need { groups: self.event.students.len() as u64, ..Need::of(self.event) };
        let fewest = domains.fewest_sections(self.index, &domains.times_for_counting(self.index), everyone);
        let sections = timetable.sections_of(self.index).len() as u64;
        (sections as f64 >= fewest as f64 * Params::default().section_cap).then_some(sections as u32)
    }

    /// Raises `max_students` and adds workplaces, as far as each is in the way.
    fn larger_sections(&self, more: u32) -> Relaxation {
        let (index, uses) = (self.index, self.event.rooms.clone());
        let per_workplace = self.event.spec.students_per_workplace;
        let workplaces = move |usage: &RoomUse| usage.seats.saturating_add(more).div_ceil(per_workplace);
        let small = uses.iter().filter(|usage| workplaces(usage) > self.problem.rooms[usage.room].spec.workplaces);
        let added = match words::rooms(self.problem, small.map(|usage| usage.room)) {
            rooms if rooms.is_empty() => rooms,
            rooms => format!(", with more workplaces in {rooms}"),
        };
        let (size, students) = (if added.is_empty() { more } else { 3 * more }, words::count(more, "more student"));
        Relaxation::new(
            format!("Seat {students} in each section of {}{added}", self.event.title()),
            size,
            move |spec| {
                for usage in &uses {
                    spec.rooms[usage.room].workplaces = spec.rooms[usage.room].workplaces.max(workplaces(usage));
                }
                match &mut spec.events[index].max_students {
                    Some(PerRoom::All(most)) => *most += more,
                    Some(PerRoom::ByRoom(table)) => table.iter_mut().for_each(|(_, most)| *most += more),
                    None => {}
                }
            },
        )
    }
}
