//! Rules that have a meaning, but are unlikely to be what was meant.

use rustc_hash::FxHashSet;

use super::{Fault, FaultList, MOST_SUGGESTIONS};
use crate::model::words::{count, list};
use crate::model::{Event, PinSpec, Problem, Referent, SpecList, SpecPart, did_you_mean};

impl Problem {
    /// What looks wrong in its series, groups, teachers, pins and travel.
    pub fn rule_warnings(&self) -> Vec<Fault> {
        let mut found = FaultList { part: SpecPart::Whole, faults: Vec::new() };
        for (position, event) in self.events.iter().enumerate() {
            found.on(SpecList::Events, position).unequal_meetings(event);
            found.unstaffed_rooms(self, event);
        }
        for (position, pin) in self.spec.pins.iter().enumerate() {
            found.on(SpecList::Pins, position).unmet_pin(self, pin);
        }
        found.misspelt_labels(self);
        found.unknown_sites(self);
        found.faults
    }
}

impl FaultList {
    fn unequal_meetings(&mut self, event: &Event) {
        let lengths = || event.day_choices.iter().filter(|_| event.is_series()).map(|days| days.len());
        if let Some((fewest, most)) = lengths().min().zip(lengths().max()).filter(|(fewest, most)| fewest < most) {
            let message = format!("a section of `{}` meets {fewest} to {most} times, by its days", event.spec.id);
            let remedy = "set `meetings` to the number that each must have, and add a week to make up for holidays";
            self.add("weeks", message, remedy);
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

    /// A label that one event has alone is fine, unless it is a slip away from another. Other digits are no slip.
    fn misspelt_labels(&mut self, problem: &Problem) {
        let labelled =
            problem.spec.events.iter().enumerate().filter_map(|(at, own)| Some((at, own.same_groups.as_ref()?)));
        let shared = FxHashSet::from_iter(problem.kept_groups.iter().flatten().map(|event| event.get()));
        let digits = |label: &str| label.matches(char::is_numeric).collect::<String>();
        let labels = Vec::from_iter(labelled.clone().map(|(_, label)| (&**label, digits(label))));
        for (position, label) in labelled.filter(|(at, _)| !shared.contains(at)).take(MOST_SUGGESTIONS) {
            let own = digits(label);
            let others = labels.iter().filter(|(other, digits)| *other != &**label && *digits == own);
            if let Some(near_miss) = did_you_mean(label, others.map(|&(other, _)| other)) {
                let message = format!("no other event has the label `{label}`");
                self.on(SpecList::Events, position).add("same_groups", message, near_miss);
            }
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
