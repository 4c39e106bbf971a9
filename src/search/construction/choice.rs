//! Where construction puts the next section.

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::{Constructor, Guidance};
use crate::model::EventIndex;
use crate::search::constraints::Obstruction;
use crate::search::data::{OptionIndex, Placement};
use crate::search::state::{SectionIndex, State};
use crate::search::{Rng, placing, teachers};

/// Free placements that are compared, and random draws to find them before all placements are looked at.
const CANDIDATES: usize = 5;
const DRAWS: usize = 24;
/// Unseated units by whom a time is judged.
const SAMPLED_UNITS: usize = 24;
/// Placements weighed for an ejection.
const EJECTION_DRAWS: usize = 120;

impl Constructor {
    /// The seats that the next section needs, if the rest are to fit in the sections left.
    pub(super) fn least_seats(&self, state: &State, event: EventIndex) -> u32 {
        let (data, own) = (state.data, &state.data.events[event]);
        let further = self.limits[event].saturating_sub(state.placements.sections(event).len() + 1);
        let further_seats = u32::try_from(further).unwrap_or(u32::MAX).saturating_mul(own.most_seats);
        let mut attendances = state.seating.unseated(own.cohort).flat_map(|unit| data[unit].attendances());
        let largest = attendances
            .find(|&attendance| data[attendance].event == event)
            .map_or(0, |attendance| data[attendance].size);
        state.unseated_students(event).saturating_sub(further_seats).max(largest).min(own.most_seats)
    }

    /// A good placement at which the closed `section` fits as things are. With `any_size`, its room may be too small.
    pub(super) fn free_placement(
        &self,
        state: &State,
        section: SectionIndex,
        any_size: bool,
        rng: &mut Rng,
    ) -> Option<Placement> {
        let (data, placements) = (state.data, &state.placements);
        let (event, group) = (placements[section].event, placements[section].group);
        let seats = self.least_seats(state, event).min(if any_size { 1 } else { u32::MAX });
        let siblings = placements.of_group(group).iter().filter(|sibling| sibling.is_open);
        let mut free = [true, false]
            .into_iter()
            .map(|with_teachers| candidates(state, event, seats, with_teachers, rng))
            .find(|free| !free.is_empty())?;
        free.iter_mut().for_each(|placement| *placement = placing::align(placements, event, *placement, seats, rng));
        // A kept group is likely to be free at the same time in other weeks.
        let alike =
            siblings.clone().filter_map(|sibling| placing::like(data, event, (sibling.event, sibling.placement), rng));
        free.extend(alike.filter(|&placement| {
            data.option(event, placement).seats >= seats && placements.fits(event, placement, seats)
        }));

        let wanted = siblings.map(|sibling| sibling.seats).fold(state.unseated_students(event), u32::min);
        let mut planned = state.planned_meetings(group);
        let unseated = state.seating.unseated(data.events[event].cohort).take(if self.guidance == Guidance::Blind {
            0
        } else {
            usize::MAX
        });
        let sample: Vec<_> = unseated.filter(|&unit| state.is_free_in(unit, &planned)).take(SAMPLED_UNITS).collect();
        let appeal = |placement: Placement| {
            planned[data.events[event].position as usize] = Some(data.meetings(event, placement));
            let free_share = (1 + sample.iter().filter(|&&unit| state.is_free_in(unit, &planned)).count()) as f64;
            let seated = f64::from(placements.free_seats(event, placement, 0).min(wanted));
            (seated / f64::from(data.option(event, placement).staff.max(1)) * free_share.sqrt(), placement)
        };
        free.into_iter().map(appeal).max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, placement)| placement)
    }

    /// The placement that the least weight of other sections stands in the way of, and those sections.
    pub(super) fn lightest_placement(
        &mut self,
        state: &State,
        event: EventIndex,
        rng: &mut Rng,
    ) -> Option<(Placement, Vec<Obstruction>)> {
        let (data, placements) = (state.data, &state.placements);
        let (all, window) = (data.events[event].times.all(), placements.time_window(event));
        let (seats, unseated) = (self.least_seats(state, event), state.unseated_students(event));
        // Now and then only a few are weighed, which breaks cycles of the same ejections.
        let draws = if rng.random_ratio(1, 12) { 3 } else { EJECTION_DRAWS };
        let mut lightest: Option<(f64, Placement, Vec<Obstruction>)> = None;
        for draw in 0..EJECTION_DRAWS {
            if draw >= draws && lightest.is_some() {
                break;
            }
            let among = if window.is_empty() || rng.random() { &all } else { &window };
            let Some(mut placement) = placing::draw(data, event, among, seats, rng) else { continue };
            if rng.random_ratio(3, 4) {
                placement = placing::abut(placements, event, placement);
            }
            let students = if rng.random() { data.option(event, placement).seats.min(unseated) } else { seats };
            if !placements.find_obstructions((event, placement), students, rng.random(), &mut self.obstructions) {
                continue;
            }
            let weight = |event: EventIndex, seats: u32| {
                let own = &data.events[event];
                f64::from(self.ejection_costs[own.cohort]) * f64::from(seats.max(1)) / f64::from(own.most_seats.max(1))
            };
            let mut ejected = self.obstructions.iter().map(|&(section, _)| &placements[section]);
            let lost: f64 = ejected.clone().map(|section| weight(section.event, section.seats)).sum();
            let cost = lost / weight(event, data.option(event, placement).seats) * rng.random_range(0.7..1.3);
            let is_no_move = ejected.any(|section| section.event == event && section.placement == placement);
            if !is_no_move && lightest.as_ref().is_none_or(|(least, ..)| cost < *least) {
                lightest = Some((cost, placement, self.obstructions.clone()));
            }
        }
        lightest.map(|(_, placement, obstructions)| (placement, obstructions))
    }
}

/// A few random placements of at least `seats` at which a section of `event` fits, `with_teachers` free for it if so asked.
fn candidates(state: &State, event: EventIndex, seats: u32, with_teachers: bool, rng: &mut Rng) -> Vec<Placement> {
    let (data, own, window) = (state.data, &state.data.events[event], state.placements.time_window(event));
    if !with_teachers && data.problem.events[event].teachers.is_empty() {
        return Vec::new();
    }
    let is_free = |&placement: &Placement| {
        state.placements.fits(event, placement, seats)
            && (!with_teachers
                || teachers::are_free(state, &data.meetings(event, placement), data.option(event, placement).staff))
    };
    let drawn: Vec<_> = (0..DRAWS)
        .filter_map(|_| placing::draw(data, event, &window, seats, rng))
        .filter(is_free)
        .take(CANDIDATES)
        .collect();
    if !drawn.is_empty() {
        return drawn;
    }
    let large = OptionIndex::all(own.options.len()).filter(|&option| own.options[option].seats >= seats);
    let times = own.times.iter().skip(window.start as usize).take(window.len());
    large
        .flat_map(|option| times.clone().map(move |time| Placement { time, option }))
        .filter(is_free)
        .sample(rng, CANDIDATES)
}
