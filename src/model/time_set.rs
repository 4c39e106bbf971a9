//! A set of quanta, as bits.

use std::ops::Range;

use super::{Calendar, DayIndex, Slot};

/// A set of a calendar's quanta. Each day takes whole words, the first quantum in the lowest bit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TimeSet {
    words: Box<[u64]>,
    words_per_day: usize,
}

impl TimeSet {
    /// No time at all.
    pub fn empty(calendar: &Calendar) -> Self {
        let words_per_day = calendar.quanta_per_day().div_ceil(64).max(1) as usize;
        Self { words: vec![0; words_per_day * calendar.days.len()].into(), words_per_day }
    }

    /// Every quantum of the calendar.
    pub fn full(calendar: &Calendar) -> Self {
        let mut set = Self::empty(calendar);
        for day in calendar.day_indices() {
            set.insert(day, 0..calendar.quanta_per_day());
        }
        set
    }

    /// Adds `quanta` of `day`.
    pub fn insert(&mut self, day: DayIndex, quanta: Range<u32>) {
        for (word, mask) in self.masks(day, quanta) {
            self.words[word] |= mask;
        }
    }

    /// Takes out `quanta` of `day`.
    pub fn remove(&mut self, day: DayIndex, quanta: Range<u32>) {
        for (word, mask) in self.masks(day, quanta) {
            self.words[word] &= !mask;
        }
    }

    /// Keeps only what `other` has too.
    pub fn intersect(&mut self, other: &Self) {
        self.words.iter_mut().zip(&other.words).for_each(|(mine, theirs)| *mine &= theirs);
    }

    /// Adds all that `other` has.
    pub fn unite(&mut self, other: &Self) {
        self.words.iter_mut().zip(&other.words).for_each(|(mine, theirs)| *mine |= theirs);
    }

    /// Whether the set has `slot`.
    pub fn contains(&self, slot: Slot) -> bool {
        let word = self.day_words(slot.day).get(slot.quantum as usize / 64);
        word.is_some_and(|word| word >> (slot.quantum % 64) & 1 == 1)
    }

    /// Whether the set has all `quanta` of `day`.
    pub fn covers(&self, day: DayIndex, quanta: Range<u32>) -> bool {
        self.count(day, quanta.clone()) as usize == quanta.len()
    }

    /// How many of `quanta` of `day` the set has.
    #[inline]
    pub fn count(&self, day: DayIndex, quanta: Range<u32>) -> u32 {
        // The bounds spend much of their time here, and nearly always within a day's first word.
        if quanta.start < quanta.end && quanta.end <= 64 {
            return (self.words[day.get() * self.words_per_day] << (64 - quanta.end) >> (64 - quanta.len()))
                .count_ones();
        }
        self.masks(day, quanta).map(|(word, mask)| (self.words[word] & mask).count_ones()).sum()
    }

    /// How many quanta the set has.
    pub fn size(&self) -> u32 {
        self.words.iter().map(|word| word.count_ones()).sum()
    }

    /// The quanta of `day` that the set has, in order.
    pub fn quanta_of(&self, day: DayIndex) -> impl Iterator<Item = u32> {
        (0..).step_by(64).zip(self.day_words(day)).flat_map(|(first, &word)| {
            let without_lowest = |&bits: &u64| Some(bits & bits.wrapping_sub(1));
            let remaining = std::iter::successors(Some(word), without_lowest).take_while(|&bits| bits != 0);
            remaining.map(move |bits| first + bits.trailing_zeros())
        })
    }

    /// The unbroken stretches of quanta that the set has on every one of `days`, in order.
    pub fn common_stretches(&self, days: &[DayIndex]) -> impl Iterator<Item = Range<u32>> {
        let end = self.words_per_day as u32 * 64;
        let next_where = move |mut quantum: u32, is_in: bool| {
            while quantum < end {
                let common = days.iter().fold(u64::MAX, |bits, &day| bits & self.day_words(day)[quantum as usize / 64]);
                match (if is_in { common } else { !common }) >> (quantum % 64) {
                    0 => quantum = (quantum + 1).next_multiple_of(64),
                    ahead => return quantum + ahead.trailing_zeros(),
                }
            }
            end
        };
        let stretch_from = move |quantum| {
            let first = next_where(quantum, true);
            (first < end).then(|| first..next_where(first, false))
        };
        std::iter::successors(stretch_from(0), move |last| stretch_from(last.end))
    }

    /// Keeps on the first of `days` only what all of them have.
    pub fn fold_days(&mut self, days: &[DayIndex]) {
        for word in 0..self.words_per_day {
            let common = days.iter().fold(u64::MAX, |bits, &day| bits & self.day_words(day)[word]);
            self.words[days[0].get() * self.words_per_day + word] = common;
        }
    }

    /// The bits of `day`.
    pub fn day_words(&self, day: DayIndex) -> &[u64] {
        &self.words[day.get() * self.words_per_day..][..self.words_per_day]
    }

    /// Each word that `quanta` of `day` touch, with their bits in it.
    fn masks(&self, day: DayIndex, quanta: Range<u32>) -> impl Iterator<Item = (usize, u64)> + use<> {
        let base = day.get() * self.words_per_day;
        let (start, end) = (quanta.start as usize, (quanta.end as usize).min(self.words_per_day * 64));
        let words = if start < end { start / 64..end.div_ceil(64) } else { 0..0 };
        words.map(move |word| {
            let (low, high) = (start.saturating_sub(word * 64), (end - word * 64).min(64));
            (base + word, (u64::MAX >> (64 - (high - low))) << low)
        })
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn ranges_cross_word_boundaries() {
        let calendar = Calendar { quantum_minutes: 5, ..Calendar::of_days(vec![date(2030, 1, 7)]) };
        let (mut set, day) = (TimeSet::empty(&calendar), DayIndex::new(0));
        set.insert(day, 60..130);
        set.remove(day, 64..65);
        assert_eq!(set.size(), 69);
        assert!(set.covers(day, 65..130) && !set.covers(day, 60..70));
        assert_eq!(set.count(day, 0..1000), 69);
        assert!(set.quanta_of(day).eq((60..64).chain(65..130)));
        assert!(set.common_stretches(&[day]).eq([60..64, 65..130]));
    }
}
