//! Reads a `.tim` file, in the 2002 or the 2007 layout.

use super::SLOTS;
use crate::files::text::line_at;
use crate::model::limits;

/// A post-enrolment instance. Everything is known by its position.
#[derive(Debug)]
pub struct Instance {
    pub events: usize,
    pub students: usize,
    pub room_sizes: Vec<u32>,
    /// Student by event.
    pub attends: Matrix,
    /// Room by feature.
    pub has: Matrix,
    /// Event by feature.
    pub needs: Matrix,
    /// Event by timeslot. 2007 only.
    pub allowed: Option<Matrix>,
    /// Event by event: 1 if the row's comes first, −1 if the column's does. 2007 only.
    pub order: Option<Matrix>,
}

/// A table of −1, 0 and 1.
#[derive(Debug)]
pub struct Matrix {
    columns: usize,
    cells: Vec<i8>,
}

/// What is wrong with an instance, and on which line.
#[derive(Debug, PartialEq, Eq)]
pub struct Flaw {
    pub line: u32,
    pub message: String,
}

const MOST_FEATURES: usize = 10_000;

/// The numbers of a text, in order.
struct Numbers<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Instance {
    /// Reads an instance. The layout follows from where the numbers end.
    pub fn parse(text: &str) -> Result<Self, Flaw> {
        let mut numbers = Numbers { text, rest: text };
        let events = numbers.count("the number of events", 1, limits::EVENTS)?;
        let rooms = numbers.count("the number of rooms", 1, limits::ROOMS)?;
        let features = numbers.count("the number of features", 0, MOST_FEATURES)?;
        let students = numbers.count("the number of students", 0, limits::STUDENTS)?;
        let size = |_| numbers.count("a room's size", 0, limits::NUMBER as usize).map(|size| size as u32);
        let mut instance = Self {
            events,
            students,
            room_sizes: (0..rooms).map(size).collect::<Result<_, _>>()?,
            attends: numbers.matrix("a cell of the student by event table", students, events, 0)?,
            has: numbers.matrix("a cell of the room by feature table", rooms, features, 0)?,
            needs: numbers.matrix("a cell of the event by feature table", events, features, 0)?,
            allowed: None,
            order: None,
        };
        if !numbers.rest.trim_ascii_start().is_empty() {
            instance.allowed = Some(numbers.matrix("a cell of the event by timeslot table", events, SLOTS, 0)?);
            instance.order = Some(numbers.matrix("a cell of the event by event table", events, events, -1)?);
        }
        match numbers.word() {
            "" => Ok(instance),
            _ => Err(numbers.flaw("the file goes on after its last table".to_owned())),
        }
    }
}

impl Matrix {
    /// The cells of one row.
    pub fn row(&self, row: usize) -> &[i8] {
        &self.cells[row * self.columns..][..self.columns]
    }
}

impl<'a> Numbers<'a> {
    /// The next word, which is empty at the end of the text.
    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_ascii_start();
        let (word, after) = rest.split_at(rest.bytes().position(|b| b.is_ascii_whitespace()).unwrap_or(rest.len()));
        if !word.is_empty() {
            self.rest = after;
        }
        word
    }

    fn number(&mut self, what: &str, least: i64, most: i64) -> Result<i64, Flaw> {
        let word = self.word();
        word.parse().ok().filter(|number| (least..=most).contains(number)).ok_or_else(|| {
            self.flaw(match word {
                "" => format!("the file ends where {what} should be"),
                _ => format!("{what} must be a whole number from {least} to {most}, not `{word:.20}`"),
            })
        })
    }

    fn count(&mut self, what: &str, least: usize, most: usize) -> Result<usize, Flaw> {
        self.number(what, least as i64, most as i64).map(|count| count as usize)
    }

    /// Memory grows with the numbers that are really there, whatever the first line promises.
    fn matrix(&mut self, what: &str, rows: usize, columns: usize, least: i64) -> Result<Matrix, Flaw> {
        let cells = (0..rows * columns).map(|_| self.number(what, least, 1).map(|cell| cell as i8));
        Ok(Matrix { columns, cells: cells.collect::<Result<_, _>>()? })
    }

    fn flaw(&self, message: String) -> Flaw {
        Flaw { line: line_at(self.text, self.text.len() - self.rest.len()), message }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const TWO_EVENTS: &str = "2 1 1 1\n30\n1 0\n1\n0 1\n";

    #[test]
    fn the_layout_follows_from_the_length() {
        let short = Instance::parse(TWO_EVENTS).unwrap();
        assert_eq!((short.attends.row(0), short.needs.row(1)), (&[1, 0][..], &[1][..]));
        assert!(short.order.is_none());
        let long = Instance::parse(&format!("{TWO_EVENTS}{}0 1 -1 0", "1\r\n".repeat(90))).unwrap();
        assert_eq!(long.order.unwrap().row(1), [-1, 0]);
    }

    #[test]
    fn a_flaw_has_its_line() {
        let too_long = format!("{TWO_EVENTS}{}0 1 -1 0\n7", "1 ".repeat(90));
        for (text, line, message) in [
            ("", 1, "the file ends where the number of events should be"),
            ("90000 1 1 1", 1, "the number of events must be a whole number from 1 to 20000, not `90000`"),
            (
                "2 1 1 1\n30\n1 2\n",
                3,
                "a cell of the student by event table must be a whole number from 0 to 1, not `2`",
            ),
            ("2 1 1 1\n30\n1 0\n\n", 3, "the file ends where a cell of the room by feature table should be"),
            (&too_long, 7, "the file goes on after its last table"),
        ] {
            assert_eq!(Instance::parse(text).unwrap_err(), Flaw { line, message: message.to_owned() });
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn any_text_is_read_or_refused_at_one_of_its_lines(text in "([012] ){0,4}([01] |-1\n|[0-9é]){0,16}") {
            match Instance::parse(&text) {
                Ok(instance) => prop_assert_eq!(instance.attends.cells.len(), instance.students * instance.events),
                Err(flaw) => prop_assert!(flaw.line as usize <= text.lines().count().max(1)),
            }
        }
    }
}
