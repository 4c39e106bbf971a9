//! The hard rules between sections: whether one more fits, and which others are in its way.

use super::{Board, Booking, SectionIndex};
use crate::model::{EventIndex, Precedence, Slot};
use crate::search::Obstacle;
use crate::search::layout::{MeterIndex, Site};

/// A section in the way of another, and the rule between them.
pub type Rival = (SectionIndex, Obstacle);

impl<'a> Board<'a> {
    /// Whether one more section of `event`, with so many students, keeps every rule at `site`.
    pub fn fits(&self, event: EventIndex, site: Site, heads: u32) -> bool {
        let has_enough = |(meter, amount)| self.spare(meter, event, site.start) >= amount;
        self.layout.allows(event, site)
            && self.room_rivals(event, site).next().is_none()
            && self.draws(event, self.layout.venue(event, site), heads).all(has_enough)
            && (!self.layout.events[event].is_tied || self.time_rivals(event, site.start).next().is_none())
    }

    /// How many more students the room and the assets allow in a section at `site` that has `heads`.
    pub fn room_for(&self, event: EventIndex, site: Site, heads: u32) -> u32 {
        let venue = self.layout.venue(event, site);
        let per_workplace = self.layout.problem.events[event].spec.students_per_workplace;
        let equipped = venue.draws_by_workplace.iter().map(|&meter| {
            let workplaces = self.workplaces(event, heads) + self.spare(meter, event, site.start);
            workplaces.saturating_mul(per_workplace)
        });
        equipped.fold(venue.seats, u32::min).saturating_sub(heads)
    }

    /// Whether `section` can take `more` students.
    #[inline]
    pub fn can_take(&self, section: SectionIndex, more: u32) -> bool {
        let sitting = &self[section];
        sitting.heads + more <= sitting.seats
            && (!self.layout.events[sitting.event].counts_heads
                || self.room_for(sitting.event, sitting.site, sitting.heads) >= more)
    }

    /// Lists sections without which one more would fit at `site`. False if a pin or the site itself forbids it.
    /// Where several would free a meter, `salt` chooses.
    pub fn find_rivals(&self, event: EventIndex, site: Site, heads: u32, salt: usize, rivals: &mut Vec<Rival>) -> bool {
        rivals.clear();
        if !self.layout.allows(event, site) {
            return false;
        }
        rivals.extend(self.room_rivals(event, site).map(|booking| (booking.section, Obstacle::Rooms)));
        if self.layout.events[event].is_tied {
            for rival in self.time_rivals(event, site.start) {
                if rivals.iter().all(|listed| listed.0 != rival.0) {
                    rivals.push(rival);
                }
            }
        }
        let mut draws = self.draws(event, self.layout.venue(event, site), heads);
        rivals.iter().all(|&(rival, _)| !self[rival].is_pinned)
            && draws.all(|draw| self.free_meter(draw, event, site.start, salt, rivals))
    }

    /// The starts of `event` that its span and order leave, given the other sections.
    pub fn leeway(&self, event: EventIndex) -> &'a [Slot] {
        let starts = &self.layout.events[event].starts[..];
        if !self.layout.events[event].is_tied {
            return starts;
        }
        // A rival that starts later than we do asks us to start later, unless we must precede it.
        let pushes = |start: Slot, later: bool| {
            self.time_rivals(event, start).any(|(rival, obstacle)| {
                let is_earlier_event = |order: &Precedence| order.event == self[rival].event;
                later
                    == match obstacle {
                        Obstacle::Span => start < self[rival].site.start,
                        _ => self.layout.problem.events[event].after.iter().any(is_earlier_event),
                    }
            })
        };
        let starts = &starts[starts.partition_point(|&start| pushes(start, true))..];
        &starts[..starts.partition_point(|&start| !pushes(start, false))]
    }

    /// The bookings that overlap `site`, or leave too little changeover.
    pub fn room_rivals(&self, event: EventIndex, site: Site) -> impl Iterator<Item = &Booking> {
        let (venue, start) = (self.layout.venue(event, site), site.start.quantum);
        let (end, cleared) = (start + self.layout.events[event].length, start + venue.reach);
        self.bookings(venue.room, site.start.day).iter().filter(move |other| {
            if other.event == event {
                start < other.end && other.start < end
            } else {
                start < other.cleared && other.start < cleared
            }
        })
    }

    /// The sections with which one at `start` would break a span or an order.
    fn time_rivals(&self, event: EventIndex, start: Slot) -> impl Iterator<Item = Rival> {
        let (layout, rules) = (self.layout, &self.layout.problem.events[event]);
        let starts_of = |event| self.sections(event).iter().map(|&section| (section, self[section].site.start));
        let too_far = starts_of(event).filter(move |&(_, other)| !layout.within_span(event, start, other));
        let too_late = rules.after.iter().flat_map(move |order| {
            starts_of(order.event).filter(move |&(_, other)| !layout.in_order(order.event, other, start, order.days))
        });
        let too_early = rules.before.iter().flat_map(move |order| {
            starts_of(order.event).filter(move |&(_, other)| !layout.in_order(event, start, other, order.days))
        });
        let out_of_order = too_late.chain(too_early).map(|(section, _)| (section, Obstacle::Order));
        too_far.map(|(section, _)| (section, Obstacle::Span)).chain(out_of_order)
    }

    /// What `meter` has left throughout a section of `event` from `start`.
    fn spare(&self, meter: MeterIndex, event: EventIndex, start: Slot) -> u32 {
        let peak = self.loads(meter, start, self.layout.events[event].length).iter().copied().max().unwrap_or(0);
        self.layout.meters[meter].limit.saturating_sub(peak)
    }

    /// Adds rivals until the meter has `amount` left in each quantum. False if it never has.
    fn free_meter(
        &self,
        (index, amount): (MeterIndex, u32),
        event: EventIndex,
        start: Slot,
        salt: usize,
        rivals: &mut Vec<Rival>,
    ) -> bool {
        let meter = &self.layout.meters[index];
        let loads = self.loads(index, start, self.layout.events[event].length);
        for (quantum, load) in (start.quantum..).zip(loads).filter(|(_, load)| *load + amount > meter.limit) {
            let drawn = |section| self.drawn(section, index, Slot { quantum, ..start });
            while load + amount > meter.limit + rivals.iter().map(|&(rival, _)| drawn(rival)).sum::<u32>() {
                let users = meter.users.iter().flat_map(|&user| self.sections(user)).copied();
                let unlisted = |section| rivals.iter().all(|&(rival, _)| rival != section);
                let movable =
                    users.filter(|&section| drawn(section) > 0 && !self[section].is_pinned && unlisted(section));
                match movable.min_by_key(|section| (section.get() + 1).wrapping_mul(salt | 1)) {
                    Some(section) => rivals.push((section, meter.obstacle)),
                    None => return false,
                }
            }
        }
        true
    }

    /// What `section` takes of `meter` in `slot`.
    fn drawn(&self, section: SectionIndex, meter: MeterIndex, slot: Slot) -> u32 {
        let (sitting, start) = (&self[section], self[section].site.start);
        if start.day != slot.day || !start.quanta(self.layout.events[sitting.event].length).contains(&slot.quantum) {
            return 0;
        }
        self.draws(sitting.event, self.venue(section), sitting.heads)
            .find(|draw| draw.0 == meter)
            .map_or(0, |draw| draw.1)
    }
}
