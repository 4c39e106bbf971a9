//! The relaxation that lets a series meet at another time in each week.

use super::event::EventRelaxations;
use super::relaxation::Relaxation;
use crate::advice::cause::distinct;
use crate::model::{EventSpec, Id, ListedMeeting, Listing, OrderSpec, PreferenceRow, RosterRow, Spec, Tables, Weeks};

/// A longer series is not split.
const MOST_WEEKS: usize = 16;

impl EventRelaxations<'_> {
    /// Makes an event of each week, all with one `same_groups` label. The first keeps the id. `None` for an event with
    /// pins, or whose choices have unequal numbers of weeks.
    pub fn differing_weeks(&self) -> Option<Relaxation> {
        let (problem, index, own) = (self.problem, self.index, self.event.spec.clone());
        let calendar = problem.calendar();
        let has_days = |&week: &u32| calendar.day_indices().any(|day| calendar.week_of(day) == week as i32);
        let choices = Vec::from_iter(own.weeks.iter().map(|weeks| distinct(weeks.numbers().filter(has_days))));
        let count = choices.first()?.len();
        let is_plain =
            own.meetings.is_none() && self.event.pins.is_empty() && choices.iter().all(|it| it.len() == count);
        if !is_plain || !(2..=MOST_WEEKS).contains(&count) {
            return None;
        }
        let id_of = |part: usize| {
            if part == 0 { own.id.clone() } else { Id::from(format!("{}-w{}", own.id, choices[0][part])) }
        };
        let ids = Vec::from_iter((0..count).map(id_of));
        let parts =
            Vec::from_iter((0..count).map(|part| {
                EventSpec {
                    id: ids[part].clone(),
                    weeks: distinct(choices.iter().map(|weeks| weeks[part]))
                        .into_iter()
                        .filter_map(|it| Weeks::of([it]))
                        .collect(),
                    same_groups: own.same_groups.clone().or(Some(own.id.clone())),
                    ..own.clone()
                }
            }));
        let (tables, added) = (with_rows_for(&problem.tables, &ids), ids[1..].to_vec());
        let rows = if tables.is_some() { ", each with its rows in the tables" } else { "" };
        let text =
            format!("Let the {count} weeks of {} differ, as events with the same groups{rows}", self.event.title());
        let id = own.id.clone();
        let edit = move |spec: &mut Spec| {
            for event in &mut spec.events {
                let orders = Vec::from_iter(event.after.iter().filter(|order| order.event == id).cloned());
                let of_parts = |order: &OrderSpec| {
                    Vec::from_iter(added.iter().map(|it| OrderSpec { event: it.clone(), ..order.clone() }))
                };
                event.after.extend(orders.iter().flat_map(of_parts));
            }
            let limited = spec.limits.iter_mut().filter_map(|limit| limit.events.as_mut());
            limited.filter(|events| events.contains(&id)).for_each(|events| events.extend(added.iter().cloned()));
            spec.events[index] = parts[0].clone();
            spec.events.extend_from_slice(&parts[1..]);
        };
        let (calendar, id) = (calendar.clone(), own.id.clone());
        let translate = move |listing: &mut Listing| {
            // A section's weeks are those of one choice.
            let week = |date| calendar.week_of_date(date) as u32;
            let own = Vec::from_iter(listing.sections().into_iter().filter(|meetings| meetings[0].event == id));
            let mut split = Vec::new();
            for meetings in own {
                let fits = |weeks: &&Vec<u32>| meetings.iter().all(|meeting| weeks.contains(&week(meeting.date)));
                let Some(weeks) = choices.iter().find(fits) else { continue };
                for meeting in meetings {
                    let part = weeks.partition_point(|&number| number < week(meeting.date));
                    split.push(ListedMeeting { event: ids[part].clone(), ..meeting.clone() });
                }
            }
            listing.meetings.retain(|meeting| meeting.event != id);
            listing.meetings.append(&mut split);
        };
        Some(Relaxation::new(text, 10, edit).adding_events(tables, translate))
    }
}

/// `tables` with the rows that name the first of `ids` repeated for the others. `None` if there are no such rows.
fn with_rows_for(tables: &Tables, ids: &[Id]) -> Option<Tables> {
    let (own, added) = ids.split_first()?;
    let rosters = tables.rosters.iter().filter(|row| row.event == *own);
    let rosters =
        Vec::from_iter(rosters.flat_map(|row| added.iter().map(|id| RosterRow { event: id.clone(), ..row.clone() })));
    let wishes = tables.preferences.iter().flatten().filter(|row| row.event.as_ref() == Some(own));
    let wishes = wishes.flat_map(|row| added.iter().map(|id| PreferenceRow { event: Some(id.clone()), ..row.clone() }));
    let mut wishes = Vec::from_iter(wishes);
    (!rosters.is_empty() || !wishes.is_empty()).then(|| {
        let mut tables = tables.clone();
        tables.rosters.extend(rosters);
        tables.preferences.iter_mut().for_each(|rows| rows.append(&mut wishes));
        tables
    })
}
