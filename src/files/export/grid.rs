//! What fills each room on each day, as the workbook and the page both draw it.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::model::{CommitmentKind, DayIndex, Id, Problem, RoomIndex, Slot, Timetable};

/// What a stretch of a room's day is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use<'a> {
    Free,
    Closed,
    Lecture {
        course: &'a Id,
    },
    /// A section, by its position in the timetable.
    Section(usize),
}

/// Consecutive quanta with one use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block<'a> {
    pub quanta: Range<u32>,
    pub used: Use<'a>,
}

/// A room's day, from opening to closing.
#[derive(Clone, Debug)]
pub struct Row<'a> {
    pub day: DayIndex,
    pub room: RoomIndex,
    pub blocks: Vec<Block<'a>>,
}

/// A row for each room and day that has a section, by day and then room.
pub fn rows<'a>(problem: &'a Problem, timetable: &Timetable) -> Vec<Row<'a>> {
    let mut cells = BTreeMap::new();
    for (position, section) in timetable.sections().iter().enumerate() {
        let (start, room) = (section.place.start, section.place.room);
        let row = cells.entry((start.day, room)).or_insert_with(|| before_labs(problem, start.day, room));
        paint(row, start.quanta(problem.events[section.event].length), Use::Section(position));
    }
    cells.into_iter().map(|((day, room), cells)| Row { day, room, blocks: blocks(&cells) }).collect()
}

/// The stretches of the day that begin on a full hour, or at opening time. They head the grid.
pub fn hours(problem: &Problem) -> Vec<Range<u32>> {
    let calendar = problem.calendar();
    let quanta = Vec::from_iter(0..calendar.quanta_per_day());
    let hour = |quantum: &u32| calendar.clock(*quantum).minutes() / 60;
    quanta.chunk_by(|a, b| hour(a) == hour(b)).map(|run| run[0]..run[0] + run.len() as u32).collect()
}

fn before_labs(problem: &Problem, day: DayIndex, room: RoomIndex) -> Vec<Use<'_>> {
    let (calendar, room) = (problem.calendar(), &problem.rooms[room]);
    let state = |quantum| if room.open.contains(Slot { day, quantum }) { Use::Free } else { Use::Closed };
    let mut cells: Vec<_> = (0..calendar.quanta_per_day()).map(state).collect();
    for lecture in room.lectures.iter().map(|&position| &problem.commitments[position as usize]) {
        if let CommitmentKind::Lecture { course } = &lecture.kind
            && lecture.day == day
        {
            paint(&mut cells, calendar.touched(lecture.start, lecture.end), Use::Lecture { course });
        }
    }
    cells
}

fn paint<'a>(cells: &mut [Use<'a>], quanta: Range<u32>, used: Use<'a>) {
    cells.iter_mut().skip(quanta.start as usize).take(quanta.len()).for_each(|cell| *cell = used);
}

fn blocks<'a>(cells: &[Use<'a>]) -> Vec<Block<'a>> {
    let mut end = 0;
    let block = |run: &[Use<'a>]| {
        let start = end;
        end += run.len() as u32;
        Block { quanta: start..end, used: run[0] }
    };
    cells.chunk_by(|a, b| a == b).map(block).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::export::sample::Sample;

    #[test]
    fn a_row_shows_closed_time_lectures_and_sections_side_by_side() {
        let sample = Sample::named(["E", "R", "S"]);
        let (problem, timetable) = sample.solved();
        let course = Id::from("course");
        let expected = [
            (0..4, Use::Free),
            (4..10, Use::Section(0)),
            (10..16, Use::Free),
            (16..24, Use::Lecture { course: &course }),
            (24..30, Use::Section(1)),
            (30..44, Use::Free),
            (44..48, Use::Closed),
        ];
        assert_eq!(rows(&problem, &timetable)[0].blocks, expected.map(|(quanta, used)| Block { quanta, used }));
    }

    #[test]
    fn the_first_hour_is_short_when_the_day_opens_within_it() {
        let mut sample = Sample::named(["E", "R", "S"]);
        sample.spec.calendar.opens = "08:30".parse().unwrap();
        assert_eq!(hours(&sample.solved().0)[..2], [0..2, 2..6]);
    }
}
