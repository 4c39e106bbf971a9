//! The variables that say who teaches when, and the `teacher-` rules but for travel.

use std::collections::{BTreeMap, BTreeSet};

use super::Builder;
use super::sections::SectionCounts;
use crate::advice::bound::lp::Variable;
use crate::model::TeacherIndex;

impl Builder<'_> {
    /// Adds the teachers of the events whose starts are known to the minute. `None` if the program grows too large.
    pub(super) fn add_teachers(&mut self, sections: &SectionCounts) -> Option<()> {
        let problem = self.options.problem();
        // For each teacher, whether they teach an event at a time.
        let mut duties: BTreeMap<TeacherIndex, BTreeMap<(usize, usize), Variable>> = BTreeMap::new();
        for (member, index, event) in self.members() {
            if event.teachers.is_empty() || problem.has_off_grid_starts(index) {
                continue;
            }
            let times = &self.grid.times[member];
            let mut staffed = vec![Vec::new(); times.len()];
            for &teacher in &event.teachers {
                let ranks = self.rank_costs(member, &problem.teachers[teacher].spec.id);
                let own = duties.entry(teacher).or_default();
                for (at, time) in times.iter().enumerate() {
                    if problem.teachers[teacher].open.covers_all(time.days(event), time.quanta(event)) {
                        let variable = self.program.variable(ranks.get(at).copied().unwrap_or(0), 1);
                        self.program.branch_row([(variable, 1)], 0..=1, 0.5);
                        own.insert((member, at), variable);
                        staffed[at].push((variable, 1));
                    }
                }
                for pin in event.pins.iter().filter(|pin| pin.teachers.contains(&teacher)) {
                    let at_pin = (0..times.len()).filter(|&at| times[at].start == pin.place.start);
                    self.program.row(at_pin.filter_map(|at| Some((*own.get(&(member, at))?, 1))), 1..);
                }
                self.program.check_size()?;
            }
            for (teachers, counts) in staffed.into_iter().zip(&sections[member]) {
                self.program.row(teachers.into_iter().chain(counts.iter().map(|it| (it.variable, -it.staff))), 0..=0);
            }
        }
        for (teacher, own) in duties {
            let spec = &problem.teachers[teacher].spec;
            if let Some(most) = spec.max_sections {
                self.program.row(own.values().map(|&variable| (variable, 1)), ..=i64::from(most));
            }
            if let Some(most) = spec.max_minutes {
                let minutes = own.iter().map(|(&(member, at), &variable)| (variable, self.minutes(member, at)));
                self.program.row(Vec::from_iter(minutes), ..=i64::from(most));
            }
            let at_once = BTreeSet::from_iter(self.grid.moments.iter().map(|moment| {
                let running =
                    moment.running.iter().enumerate().flat_map(|(member, it)| it.iter().map(move |&at| (member, at)));
                Vec::from_iter(running.filter_map(|duty| Some((*own.get(&duty)?, 1))))
            }));
            at_once.into_iter().filter(|terms| terms.len() > 1).for_each(|terms| self.program.row(terms, ..=1));
            self.program.check_size()?;
        }
        Some(())
    }
}
