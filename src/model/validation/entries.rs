//! The faults that take more than one key to see, in events, teachers, travel, limits and pins.

use rustc_hash::FxHashSet;

use super::FaultList;
use crate::model::words::count;
use crate::model::{Calendar, EventSpec, LimitSpec, PinSpec, Spec, SpecList, TravelSpec};

impl FaultList {
    /// `calendar` is `None` if it has faults of its own.
    pub(super) fn entries(&mut self, spec: &Spec, calendar: Option<&Calendar>) {
        for (position, teacher) in spec.teachers.iter().enumerate().filter(|(_, teacher)| teacher.id.contains(';')) {
            let message = format!("the teacher's id `{}` has a `;`, which parts teachers in a timetable", teacher.id);
            self.on(SpecList::Teachers, position).add("id", message, "choose an id without one");
        }
        self.travel(&spec.travel);
        for (position, event) in spec.events.iter().enumerate() {
            self.on(SpecList::Events, position).event(event, calendar);
            self.series(event, calendar);
        }
        for (position, limit) in spec.limits.iter().enumerate() {
            self.on(SpecList::Limits, position).limit(limit);
        }
        for (position, pin) in spec.pins.iter().enumerate() {
            calendar.inspect(|calendar| self.on(SpecList::Pins, position).pin(pin, calendar));
        }
    }

    fn event(&mut self, event: &EventSpec, calendar: Option<&Calendar>) {
        let EventSpec { id, minutes, rooms, min_sections, teachers, .. } = event;
        if let Some(Calendar { opens, closes, .. }) = calendar
            && *minutes > closes.minutes() - opens.minutes()
        {
            let message = format!("`{id}` lasts {minutes} minutes, longer than a day from {opens} to {closes}");
            self.add("minutes", message, "shorten `minutes`, or widen the calendar's `opens` and `closes`");
        }
        if let Some(most) = event.max_sections.filter(|most| most < min_sections) {
            let message = format!("`min_sections` is {min_sections}, above `max_sections` of {most}");
            self.add("min_sections", message, "lower the one or raise the other");
        }
        if rooms.is_empty() {
            self.add("rooms", format!("`{id}` has no rooms"), "list at least one room that suits it");
        }
        if event.same_groups.as_ref().is_some_and(|label| label.trim().is_empty()) {
            self.add("same_groups", "`same_groups` is empty", "write a label that the events share, or remove it");
        }
        let needed = if teachers.is_empty() { None } else { rooms.iter().map(|room| event.staff_in(room)).min() };
        if let Some(needed) = needed.filter(|&needed| needed as usize > teachers.len()) {
            let listed = count(teachers.len(), "teacher");
            let message = format!("`{id}` lists {listed}, and by `staff_per_room` a section needs {needed}");
            self.add_mismatch("teachers", message, "list more teachers, or lower `staff_per_room`");
        }
    }

    fn travel(&mut self, travel: &[TravelSpec]) {
        let mut seen = FxHashSet::default();
        for (position, TravelSpec { between: [one, other], .. }) in travel.iter().enumerate() {
            self.on(SpecList::Travel, position);
            if one.trim().is_empty() || other.trim().is_empty() {
                self.add("between", "`between` needs two sites", "name them as the rooms' `site` does");
            } else if one == other {
                self.add("between", format!("`between` names `{one}` twice"), "name two different sites");
            } else if !seen.insert((one.min(other), one.max(other))) {
                let message = format!("the travel between `{one}` and `{other}` is given already");
                self.add("between", message, "keep one entry, which holds both ways");
            }
        }
    }

    fn limit(&mut self, LimitSpec { per: _, events, max_meetings, max_minutes }: &LimitSpec) {
        if max_meetings.is_none() && max_minutes.is_none() {
            self.add_mismatch("max_meetings", "this limit has no maximum", "add `max_meetings`, `max_minutes` or both");
        }
        if events.as_ref().is_some_and(Vec::is_empty) {
            self.add("events", "this limit's `events` is empty", "list some, or leave the key out for all");
        }
    }

    fn pin(&mut self, pin: &PinSpec, calendar: &Calendar) {
        let Calendar { stated, days, opens, closes, quantum_minutes, .. } = calendar;
        if calendar.day_of(pin.date).is_none() {
            let message = format!("the pin of `{}` is on {}, which is not a day of the calendar", pin.event, pin.date);
            let is_plain_list = stated.from.is_none() && stated.holidays.is_empty();
            let keys =
                if is_plain_list { "add the date to `days`" } else { "change the calendar's dates or `holidays`" };
            self.add("date", message, format!("move or remove the pin, or {keys}"));
        }
        if calendar.slot_at(days[0], pin.start).is_none() {
            let message = format!("the pin of `{}` starts at {}, when no quantum begins", pin.event, pin.start);
            let remedy =
                format!("start it at {opens} or a multiple of {quantum_minutes} minutes later, before {closes}");
            self.add("start", message, remedy);
        }
    }
}
