//! Where the rows of a table are in their files.

use std::ops::Range;

use crate::files::Location;

/// The place of each value that was read from a table's sources, by its position.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// Each source, and the position after its last value.
    sources: Vec<(Location, usize)>,
    lines: Vec<u32>,
}

impl Origin {
    /// The origin of values on these `lines` of one source.
    pub fn new(source: Location, lines: Vec<u32>) -> Self {
        Self { sources: vec![(source, lines.len())], lines }
    }

    /// Adds the values of `other` after these.
    pub fn append(&mut self, other: Self) {
        self.sources.extend(other.sources.into_iter().map(|(source, end)| (source, self.lines.len() + end)));
        self.lines.extend(other.lines);
    }

    /// Where the value at `position` is.
    pub fn of(&self, position: usize) -> Location {
        self.sources[self.sources.partition_point(|&(_, end)| end <= position)].0.at(self.lines[position])
    }

    /// Each source, and the positions of its values.
    pub fn sources(&self) -> impl Iterator<Item = (&Location, Range<usize>)> {
        self.sources.iter().scan(0, |start, (source, end)| Some((source, std::mem::replace(start, *end)..*end)))
    }

    /// How many rows the values at `positions`, which are in order, came from. One row may give several.
    pub fn rows_among(&self, positions: &[usize]) -> usize {
        positions.chunk_by(|&one, &next| self.lines[one] == self.lines[next]).count()
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.lines.len()
    }
}
