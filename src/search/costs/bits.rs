//! The quanta of one day, as bits.

use std::ops::{BitAnd, BitOr, Not, Range};

/// A set of one day's quanta in `W` words. Most calendars need one, and then each operation is one instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    /// No quanta.
    pub const NONE: Self = Self([0; W]);

    /// The set with these words, the rest empty.
    pub fn from_words(words: &[u64]) -> Self {
        Self(std::array::from_fn(|word| words.get(word).copied().unwrap_or(0)))
    }

    /// The set of `quanta`.
    #[inline(always)]
    pub fn of(quanta: Range<u32>) -> Self {
        Self::from_on(quanta.start) & !Self::from_on(quanta.end)
    }

    /// Every quantum from `first` on.
    #[inline(always)]
    pub fn from_on(first: u32) -> Self {
        Self(std::array::from_fn(|word| u64::MAX.checked_shl(first.saturating_sub(word as u32 * 64)).unwrap_or(0)))
    }

    /// Whether it has no quantum.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    /// Whether the two share a quantum.
    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// How many quanta it has.
    #[inline(always)]
    pub fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// How many quanta there are from its first to its last.
    #[inline(always)]
    pub fn extent(self) -> u32 {
        let is_used = |word: &u64| *word != 0;
        match (self.0.iter().position(is_used), self.0.iter().rposition(is_used)) {
            (Some(low), Some(high)) => {
                (high - low + 1) as u32 * 64 - self.0[low].trailing_zeros() - self.0[high].leading_zeros()
            }
            _ => 0,
        }
    }

    /// How many of its quanta lie beyond the first `length` of their unbroken run.
    #[inline(always)]
    pub fn beyond_runs_of(self, length: u32) -> u32 {
        // `run` keeps the quanta that `ahead` more follow. Doubling `ahead` takes few steps.
        let (mut run, mut ahead) = (self, 0);
        while ahead < length && !run.is_empty() {
            let step = (ahead + 1).min(length - ahead).min(63);
            run = run & run.earlier_by(step);
            ahead += step;
        }
        run.count()
    }

    /// Every quantum moved 1 to 63 earlier.
    #[inline(always)]
    fn earlier_by(self, step: u32) -> Self {
        Self(std::array::from_fn(|word| {
            self.0[word] >> step | self.0.get(word + 1).map_or(0, |next| next << (64 - step))
        }))
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const W: usize> BitOr for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const W: usize> Not for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(std::array::from_fn(|word| !self.0[word]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_and_extents_cross_words() {
        let day = Bits::<5>::of(10..20) | Bits::of(60..200);
        assert_eq!((day.count(), day.extent()), (150, 190));
        assert_eq!([0, 8, 72, 139, 140].map(|length| day.beyond_runs_of(length)), [150, 134, 68, 1, 0]);
    }
}
