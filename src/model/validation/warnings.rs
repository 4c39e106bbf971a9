//! Rules that have a meaning, but are unlikely to be what was meant.

use super::{Fault, FaultList};
use crate::model::words::{count, list};
use crate::model::{Event, PinSpec, Problem, Referent, SpecList, SpecPart, did_you_mean};

impl Problem {
    /// What looks wrong in its series, groups, teachers, pins and travel.
    pub fn rule_warnings(&self) -> Vec<Fault> {
        let mut found = FaultList { part: SpecPart::Whole, faults: Vec::new() };
        for (position, event) in self.events.iter().enumerate() {
            found.on(SpecList::Events, position).unequal_meetings(event);
            found.unstaffed_rooms(self, event);
            found.lone_label(self, event);
        }
        for (position, pin) in self.spec.pins.iter().enumerate() {
            found.on(SpecList::Pins, position).unmet_pin(self, pin);
        }
        found.unknown_sites(self);
        found.faults
    }
}

impl FaultList {
    fn unequal_meetings(&mut self, event: &Event) {
        let lengths = || event.day_choices.iter().filter(|_| event.is_series()).map(|days| days.len());
        if let Some((fewest, most)) = lengths().min().zip(lengths().max()).filter(|(fewest, most)| fewest < most) {
            let message = format!("a section of `{}` meets {fewest} to {most} times, by its days", event.spec.id);
            self.add("weeks", message, format!("set `meetings`, such as `meetings = {fewest}`, to make them equal"));
        }
    }

    fn unstaffed_rooms(&mut self, problem: &Problem, event: &Event) {
        let listed = event.teachers.len();
        let unstaffed = event.rooms.iter().filter(|usage| listed > 0 && usage.staff as usize > listed);
        let rooms = list(unstaffed.map(|usage| format!("`{}`", problem.rooms[usage.room].spec.id)));
        if !rooms.is_empty() {
            let message = format!("`{}` lists {}, too few for {rooms}", event.spec.id, count(listed, "teacher"));
            self.add("teachers", message, "list more teachers, or lower `staff_per_room`");
        }
    }

    fn lone_label(&mut self, problem: &Problem, event: &Event) {
        let Some(label) = &event.spec.same_groups else { return };
        let labels = problem.kept_groups.iter().flat_map(|events| &problem.events[events[0]].spec.same_groups);
        if labels.clone().all(|shared| shared != label) {
            let near_miss = did_you_mean(label, labels.map(|shared| &**shared));
            let remedy = near_miss.unwrap_or_else(|| "give it to each event that keeps these groups".into());
            self.add("same_groups", format!("no other event has the label `{label}`"), remedy);
        }
    }

    fn unmet_pin(&mut self, problem: &Problem, PinSpec { event: id, date, teachers, .. }: &PinSpec) {
        let (Some(event), Some(day)) = (problem.event_named(id), problem.calendar().day_of(*date)) else { return };
        let event = &problem.events[event];
        if event.choices_from(day).is_empty() {
            let mut firsts: Vec<_> =
                event.day_choices.iter().map(|days| problem.calendar().days[days.first()]).collect();
            firsts.dedup();
            let message = format!("no section of `{id}` can begin on {date}, so this pin cannot be met");
            self.add(
                "date",
                message,
                format!("give the date of the first meeting; sections begin on {}", list(firsts)),
            );
        }
        for teacher in teachers.iter().filter(|teacher| !event.spec.teachers.contains(teacher)) {
            let message = format!("`{teacher}` is not among the teachers of `{id}`, so this pin cannot be met");
            self.add("teachers", message, "add them to the event's `teachers`, or take them off the pin");
        }
    }

    fn unknown_sites(&mut self, problem: &Problem) {
        let travel = &problem.spec.travel;
        let sites = if travel.is_empty() { Vec::new() } else { problem.spec.ids_of(Referent::Site, &problem.tables) };
        for (position, way) in travel.iter().enumerate() {
            for site in way.between.iter().filter(|site| sites.binary_search(site).is_err()) {
                let near_miss = did_you_mean(site, sites.iter().map(|known| &**known));
                let remedy = near_miss.unwrap_or_else(|| "give it as the `site` of a room or a lecture".into());
                self.on(SpecList::Travel, position).add("between", format!("nothing is at the site `{site}`"), remedy);
            }
        }
    }
}
