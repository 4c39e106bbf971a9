//! A set of students as bits, as wide as the widest vector register.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use crate::model::StudentIndex;

const WORDS: usize = 8;

/// Some of a block of [`StudentSet::CAPACITY`] students. Larger sets are slices of these.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct StudentSet([u64; WORDS]);

/// Head counts that are not added up yet, since adding across a vector is slow.
#[derive(Clone, Copy, Default)]
pub struct LaneCounts([i64; WORDS]);

impl StudentSet {
    /// The students of a block.
    pub const CAPACITY: usize = WORDS * 64;

    /// The block that `student` is in, and the set of them alone.
    pub fn of(student: StudentIndex) -> (usize, Self) {
        let mut set = Self::default();
        set.0[student.get() / 64 % WORDS] = 1 << (student.get() % 64);
        (student.get() / Self::CAPACITY, set)
    }
}

impl LaneCounts {
    /// Adds the size of `set`.
    #[inline(always)]
    pub fn add(&mut self, set: StudentSet) {
        for word in 0..WORDS {
            self.0[word] += i64::from(set.0[word].count_ones());
        }
    }

    /// Takes away the size of `set`.
    #[inline(always)]
    pub fn subtract(&mut self, set: StudentSet) {
        for word in 0..WORDS {
            self.0[word] -= i64::from(set.0[word].count_ones());
        }
    }

    /// The total.
    #[inline(always)]
    pub fn sum(self) -> i64 {
        self.0.iter().sum()
    }
}

macro_rules! word_by_word {
    ($operator:ident, $method:ident) => {
        impl $operator for StudentSet {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for word in 0..WORDS {
                    self.0[word] = self.0[word].$method(other.0[word]);
                }
                self
            }
        }
    };
}

word_by_word!(BitAnd, bitand);
word_by_word!(BitOr, bitor);
word_by_word!(BitXor, bitxor);

impl Not for StudentSet {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self([u64::MAX; WORDS])
    }
}
