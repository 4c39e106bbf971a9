//! What the search works out about a problem once, and every thread then reads.

mod horizon;
mod meters;
mod parties;
mod published;
mod venues;

use std::sync::Arc;

pub use meters::{Meter, MeterIndex};
pub use parties::{Parties, Party, PartyIndex};
pub use published::Published;
pub use venues::{Site, Venue, VenueIndex};

use crate::model::{EventIndex, Listing, Place, Problem, Slot};

const MINUTES_A_DAY: u32 = 24 * 60;

/// A problem, arranged for the search.
pub struct Layout {
    pub problem: Arc<Problem>,
    pub events: Vec<EventLayout>,
    pub parties: Parties,
    pub meters: Vec<Meter>,
    pub published: Option<Published>,
    day_numbers: Vec<u32>,
}

/// One event's choices and limits.
pub struct EventLayout {
    pub venues: Vec<Venue>,
    /// The starts that some venue allows, in order.
    pub starts: Vec<Slot>,
    pub length: u32,
    pub heads: u32,
    /// The seats of the largest venue.
    pub most_seats: u32,
    pub min_sections: usize,
    /// What the rules allow.
    pub max_sections: usize,
    /// What the search opens unless the hard rules need more.
    pub usual_max_sections: usize,
    /// Whether a span or an order ties the event's starts to other sections.
    pub is_tied: bool,
    /// Whether an asset is used by head count, so that a free seat may still be out of reach.
    pub counts_heads: bool,
}

impl Layout {
    /// Arranges `problem`, with `changes` counted from `published`.
    pub fn new(problem: Arc<Problem>, published: Option<&Listing>) -> Self {
        let calendar = problem.calendar();
        let mut layout = Self {
            events: Vec::new(),
            parties: Parties::new(&problem),
            meters: Vec::new(),
            published: None,
            day_numbers: calendar.day_indices().map(|day| calendar.day_number(day)).collect(),
            problem,
        };
        let starts = horizon::orderly_starts(&layout);
        layout.events =
            layout.problem.event_indices().zip(starts).map(|(event, starts)| layout.event(event, starts)).collect();
        layout.meters = meters::install(&layout.problem, &mut layout.events);
        layout.published = published.map(|listing| Published::new(&layout, listing));
        layout
    }

    fn event(&self, index: EventIndex, mut starts: Vec<Slot>) -> EventLayout {
        let event = &self.problem.events[index];
        let venues = venues::of_event(&self.problem, event, &starts);
        starts.retain(|&start| venues.iter().any(|venue| venue.starts.contains(start)));
        let heads = event.students.len() as u32;
        let most_seats = venues.iter().map(|venue| venue.seats).max().unwrap_or(0);
        let min_sections = event.spec.min_sections as usize;
        let max_sections = event.spec.max_sections.map(|most| most as usize);
        let fewest = heads.div_ceil(most_seats.max(1)) as usize;
        let needed = venues::fewest_sections(&venues, &starts, event.length, heads);
        let by_default = (fewest + fewest.div_ceil(2)).max(needed).max(min_sections).max(event.pins.len());
        let has_span = event.spec.span_minutes.is_some() || event.spec.span_days.is_some();
        EventLayout {
            venues,
            starts,
            length: event.length,
            heads,
            most_seats,
            min_sections,
            max_sections: max_sections.unwrap_or(usize::MAX),
            usual_max_sections: max_sections.unwrap_or(by_default),
            is_tied: has_span || !event.after.is_empty() || !event.before.is_empty(),
            counts_heads: false,
        }
    }

    /// Whether `event` may have sections other than its pinned ones.
    pub fn is_free(&self, event: EventIndex) -> bool {
        !self.problem.events[event].spec.only_pinned && !self.events[event].starts.is_empty()
    }

    /// The venue of `site`.
    pub fn venue(&self, event: EventIndex, site: Site) -> &Venue {
        &self.events[event].venues[site.venue]
    }

    /// Whether a section could be at `site` if there were no other.
    pub fn allows(&self, event: EventIndex, site: Site) -> bool {
        self.venue(event, site).starts.contains(site.start)
    }

    /// `site` in the model's terms.
    pub fn place(&self, event: EventIndex, site: Site) -> Place {
        Place { start: site.start, room: self.venue(event, site).room }
    }

    /// `place` in the search's terms, if a section of `event` could be there.
    pub fn site(&self, event: EventIndex, place: Place) -> Option<Site> {
        let venue = self.events[event].venues.iter().position(|venue| venue.room == place.room)?;
        Some(Site { start: place.start, venue: VenueIndex::new(venue) }).filter(|&site| self.allows(event, site))
    }

    /// Whether two sections of `event` with these starts keep its span.
    pub fn within_span(&self, event: EventIndex, one: Slot, other: Slot) -> bool {
        let spec = &self.problem.events[event].spec;
        let days = self.day_numbers[one.day].abs_diff(self.day_numbers[other.day]) + 1;
        let minutes = self.minute(one).abs_diff(self.minute(other)) + spec.minutes;
        spec.span_days.is_none_or(|most| days <= most) && spec.span_minutes.is_none_or(|most| minutes <= most)
    }

    /// Whether a section that starts at `later` comes `days` after one of `event` that starts at `earlier`.
    pub fn in_order(&self, event: EventIndex, earlier: Slot, later: Slot, days: u32) -> bool {
        self.minute(earlier) + self.problem.events[event].spec.minutes <= self.minute(later)
            && self.day_numbers[earlier.day].saturating_add(days) <= self.day_numbers[later.day]
    }

    /// Minutes by the clock since the first day opened.
    fn minute(&self, slot: Slot) -> u32 {
        self.day_numbers[slot.day] * MINUTES_A_DAY + slot.quantum * self.problem.calendar().quantum_minutes
    }
}
