//! What a seat, a section and a duty cost, with one file for each score or kind of conflict.
//!
//! Moves are priced by the functions here, and the state adds up the same figures when a move is made.

mod agendas;
mod bits;
mod changes;
pub mod comfort;
mod limit;
mod preferences;
mod seat;
pub mod travel;
mod weights;

use std::ops::{Add, AddAssign, Mul, Sub};

pub use agendas::{Agendas, Labs};
pub use changes::Published;
use preferences::Preferences;
pub use seat::{NO_SEAT, conflicts_beyond_overlaps};
pub use weights::Weights;

use super::data::{Meetings, ProblemData};
use super::state::{SectionIndex, State};
use crate::model::{EventIndex, Listing, Problem, Scores, StudentIndex, TeacherIndex, Ties};

/// Declares [`Cost`] with arithmetic on each of its fields.
macro_rules! cost {
    ($($field:ident),*) => {
        /// A part of the [`Scores`], or a difference between two.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct Cost {
            $(pub $field: i64),*
        }

        impl Add for Cost {
            type Output = Self;

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                Self { $($field: self.$field + other.$field),* }
            }
        }

        impl Mul<i64> for Cost {
            type Output = Self;

            #[inline(always)]
            fn mul(self, factor: i64) -> Self {
                Self { $($field: self.$field * factor),* }
            }
        }
    };
}
cost!(
    conflicts,
    changes,
    teacher_changes,
    staff_minutes,
    preferences,
    discomfort,
    teacher_load,
    odd_starts,
    section_sizes
);

impl Sub for Cost {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + other * -1
    }
}

impl AddAssign for Cost {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl From<Cost> for Scores {
    fn from(total: Cost) -> Self {
        Self {
            conflicts: total.conflicts as u64,
            changes: total.changes as u64,
            teacher_changes: total.teacher_changes as u64,
            staff_minutes: total.staff_minutes as u64,
            preferences: total.preferences as u64,
            discomfort: total.discomfort as u64,
            ties: Ties {
                teacher_load: total.teacher_load as u64,
                odd_starts: total.odd_starts as u64,
                section_sizes: total.section_sizes as u64,
            },
        }
    }
}

/// What pricing needs to know of a problem.
#[derive(Default)]
pub struct CostData {
    pub published: Option<Published>,
    pub preferences: Preferences,
    /// By event, the conflicts of one student on its waiting list.
    pub waiting: Vec<i64>,
    sited_commitments: Vec<Vec<travel::SitedCommitment>>,
}

impl CostData {
    /// Works it out, with `changes` counted from `published`.
    pub fn new(data: &ProblemData, published: Option<&Listing>) -> Self {
        let waiting =
            |event: &crate::model::Event| if event.spec.waitlist { event.waiting_cost() as i64 } else { NO_SEAT };
        Self {
            published: published.map(|listing| Published::new(data, listing)),
            preferences: Preferences::new(data),
            waiting: data.problem.events.iter().map(waiting).collect(),
            sited_commitments: travel::sited_commitments(data),
        }
    }

    /// Tells whether a student's seat in an event can have no conflict of travel, limit or order.
    pub fn has_only_overlaps(problem: &Problem) -> impl Fn(StudentIndex, EventIndex) -> bool {
        let sites = travel::VisitedSites::new(problem);
        let has_no_limit_or_order = Vec::from_iter(problem.event_indices().map(|index| {
            let event = &problem.events[index];
            problem.limits.iter().all(|limit| limit.events.binary_search(&index).is_err())
                && event.each_student_after.is_empty()
                && event.each_student_before.is_empty()
        }));
        move |student, event| has_no_limit_or_order[event.get()] && !sites.may_travel(student, event)
    }
}

impl State<'_> {
    /// What `section` costs at its placement, without its people, beside the sections that are open. It must be closed.
    pub fn section_cost(&self, section: SectionIndex) -> Cost {
        let (data, placements) = (self.data, &self.placements);
        let (meetings, weights) = (placements.meetings(section), &data.problem.spec.comfort);
        let mut discomfort = 0;
        if weights.staff_idle > 0 && data.problem.events[meetings.event].teachers.is_empty() {
            let others = placements.sections(meetings.event).iter().map(|&other| placements.meetings(other));
            discomfort += i64::from(weights.staff_idle) * comfort::staff_idle_added(&meetings, others);
        }
        for &class in meetings.classes.iter().filter(|_| weights.setup > 0) {
            let setups = comfort::setups_added(&placements.booking(section), placements.bookings(meetings.room, class));
            discomfort += i64::from(weights.setup) * i64::from(class.weight) * setups;
        }
        Cost {
            staff_minutes: i64::from(placements.option(section).staff)
                * data.total_minutes(meetings.event, meetings.time) as i64,
            odd_starts: Ties::of_start(data.problem.calendar().clock(meetings.time.quantum)) as i64,
            discomfort,
            ..Cost::default()
        }
    }

    /// What it costs for `teacher` to take a section with these `meetings`, beside their other duties.
    pub fn duty_cost(&self, teacher: TeacherIndex, meetings: &Meetings) -> Cost {
        let (data, person) = (self.data, &self.data.problem.teachers[teacher]);
        let others = self.staffing.duties(teacher).iter().map(|duty| duty.meetings);
        let minutes: u64 = others.clone().map(|other| data.total_minutes(other.event, other.time)).sum();
        let more_minutes = minutes + data.total_minutes(meetings.event, meetings.time);
        let attended = person.student.into_iter().flat_map(|student| self.seating.labs_of(student));
        let idle_weight = i64::from(data.problem.spec.comfort.staff_idle);
        Cost {
            conflicts: attended.map(|lab| i64::from(lab.overlap(meetings))).sum(),
            teacher_changes: data
                .costs
                .published
                .as_ref()
                .is_some_and(|published| published.is_new_duty(teacher, meetings))
                .into(),
            preferences: data.costs.preferences.of_teacher(data, teacher, meetings),
            discomfort: if idle_weight > 0 { idle_weight * comfort::staff_idle_added(meetings, others) } else { 0 },
            teacher_load: (Ties::of_load(person, more_minutes) - Ties::of_load(person, minutes)) as i64,
            ..Cost::default()
        }
    }

    /// The discomfort of uneven sections. It is no sum over seats, so it is counted afresh.
    pub fn uneven_cost(&self) -> Cost {
        let weight = i64::from(self.data.problem.spec.comfort.uneven);
        let sizes = |event| self.placements.sections(event).iter().map(|&section| self.placements[section].students);
        let uneven = || self.data.problem.event_indices().map(|event| comfort::uneven(sizes(event))).sum::<i64>();
        Cost { discomfort: if weight > 0 { weight * uneven() } else { 0 }, ..Cost::default() }
    }
}
