//! The sets of days on which sections may meet, with the days that they never tell apart merged into classes.
//!
//! Thirteen Mondays on which the same sections meet are one class of weight 13, so a term costs what a week does.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::model::{DayIndex, Days, Problem, TimeSet, index_type};

index_type! {
    /// A set of days that some event may choose. The sets are in the order of their first days.
    DaySetIndex
}

/// Days on which exactly the same sections meet, in any timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DayClass {
    /// Its position among the classes.
    pub index: u32,
    /// How many days it has.
    pub weight: u32,
    pub first_day: DayIndex,
}

/// One choice of days.
pub struct DaySet {
    pub days: Days,
    pub classes: Vec<DayClass>,
    /// The bit `index % 64` of each class, for telling quickly that two sets share no day.
    pub class_bits: u64,
    /// Days by the clock from the calendar's first to the first and the last meeting.
    pub day_numbers: (u32, u32),
    /// The number of each week with meetings, and how many it has.
    pub weeks: Vec<(i32, u32)>,
}

/// Every choice of days in a problem.
pub struct DaySets {
    sets: Vec<DaySet>,
    by_days: FxHashMap<Days, DaySetIndex>,
    /// The days of each class.
    pub classes: Vec<Vec<DayIndex>>,
}

impl DaySets {
    /// The choices of all events, as yet without classes.
    pub fn new(problem: &Problem) -> Self {
        let calendar = problem.calendar();
        let one_off = problem.events.iter().find(|event| !event.is_series());
        let events = problem.events.iter().filter(|event| event.is_series()).chain(one_off);
        let distinct: BTreeSet<&Days> = events.flat_map(|event| event.day_choices.iter()).collect();
        let set = |days: &Days| {
            let weeks = days.chunk_by(|&one, &next| calendar.week_of(one) == calendar.week_of(next));
            DaySet {
                days: days.clone(),
                classes: Vec::new(),
                class_bits: 0,
                day_numbers: (calendar.day_number(days.first()), calendar.day_number(days.last())),
                weeks: weeks.map(|week| (calendar.week_of(week[0]), week.len() as u32)).collect(),
            }
        };
        let sets: Vec<_> = distinct.into_iter().map(set).collect();
        let by_days = sets.iter().map(|set| set.days.clone()).zip(DaySetIndex::all(sets.len())).collect();
        Self { sets, by_days, classes: Vec::new() }
    }

    /// Merges the days that lie in the same sets, of those that are `used`. Days in none of them get no class.
    pub fn classify(&mut self, used: impl Iterator<Item = DaySetIndex>, day_count: usize) {
        let mut is_used = vec![false; self.sets.len()];
        used.for_each(|set| is_used[set] = true);
        let mut sets_of_day = vec![Vec::new(); day_count];
        for set in DaySetIndex::all(self.sets.len()).filter(|&set| is_used[set]) {
            self.sets[set].days.iter().for_each(|&day| sets_of_day[day].push(set));
        }
        let mut class_of = FxHashMap::default();
        for (day, sets) in DayIndex::all(day_count).zip(&sets_of_day).filter(|(_, sets)| !sets.is_empty()) {
            let class = *class_of.entry(sets).or_insert(self.classes.len());
            self.classes.resize(self.classes.len().max(class + 1), Vec::new());
            self.classes[class].push(day);
        }
        for class in self.all_classes().collect::<Vec<_>>() {
            for &set in &sets_of_day[class.first_day] {
                self.sets[set].classes.push(class);
                self.sets[set].class_bits |= 1 << (class.index % 64);
            }
        }
    }

    /// Every class, in order.
    pub fn all_classes(&self) -> impl Iterator<Item = DayClass> {
        (0..).zip(&self.classes).map(|(index, days)| DayClass { index, weight: days.len() as u32, first_day: days[0] })
    }

    /// The set of exactly these days, if some event may choose it.
    pub fn find(&self, days: &Days) -> Option<DaySetIndex> {
        self.by_days.get(days).copied()
    }

    /// A copy of `open` in which the first day of each class has only what all its days have.
    pub fn fold(&self, open: &TimeSet) -> TimeSet {
        let mut folded = open.clone();
        self.classes.iter().filter(|days| days.len() > 1).for_each(|days| folded.fold_days(days));
        folded
    }
}

impl std::ops::Index<DaySetIndex> for DaySets {
    type Output = DaySet;

    #[inline]
    fn index(&self, set: DaySetIndex) -> &DaySet {
        &self.sets[set]
    }
}
