//! Random mishaps to the rows of a timetable file.

use std::collections::BTreeSet;

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const EVENT: usize = 0;
const DATE: usize = 1;
const START: usize = 2;
const END: usize = 3;
const ROOM: usize = 4;
const STUDENT: usize = 5;
const SECTION: usize = 6;
const TEACHERS: usize = 7;

type Row = Vec<String>;

/// `timetable` after a few mishaps, each to one row, one meeting, one student's seat or one whole section.
pub fn damage(timetable: &str, seed: u64) -> String {
    let rng = &mut Rng::seed_from_u64(seed);
    let (header, body) = timetable.split_once('\n').unwrap();
    let mut rows: Vec<Row> = body.lines().map(|row| row.split(',').map(str::to_owned).collect()).collect();
    let seated = Vec::from_iter(rows.iter().filter(|row| !row[DATE].is_empty()).cloned());
    for _ in 0..rng.random_range(1..=4) {
        let (victim, other) = (seated.choose(rng).unwrap(), seated.choose(rng).unwrap());
        let scopes: [&[usize]; 5] = [&[], &[STUDENT], &[STUDENT], &[DATE], &[DATE, STUDENT]];
        let ignored = *scopes.choose(rng).unwrap();
        let is_hit =
            |row: &Row| (0..row.len()).all(|column| ignored.contains(&column) || row[column] == victim[column]);
        let mut changed: Vec<_> = rows.iter().filter(|row| is_hit(row)).cloned().collect();
        for (column, value) in mishap(victim, other, rng) {
            changed.iter_mut().for_each(|row| row[column].clone_from(&value));
        }
        let fate = rng.random_range(0..10);
        rows.retain(|row| fate < 2 || !is_hit(row));
        rows.extend(changed.into_iter().filter(|_| fate < 9));
    }
    // The program counts a repeated row once, and the scorer twice.
    let mut seen = BTreeSet::new();
    rows.retain(|row| seen.insert(row.clone()));
    rows.iter().fold(format!("{}\n", header.trim_end()), |text, row| text + &row.join(",") + "\n")
}

/// New values for some columns of `row`: those of the `other` row, or ones that are slightly or wholly wrong.
fn mishap(row: &Row, other: &Row, rng: &mut Rng) -> Vec<(usize, String)> {
    let minutes = |clock: &str| clock[..2].parse::<i32>().unwrap() * 60 + clock[3..].parse::<i32>().unwrap();
    let clock = |minutes: i32| format!("{:02}:{:02}", minutes.clamp(1, 1439) / 60, minutes.clamp(1, 1439) % 60);
    let (start, end) = (minutes(&row[START]), minutes(&row[END]));
    let starting = |at: i32| vec![(START, clock(at)), (END, clock(at + end - start))];
    let theirs_or = |column: usize, wrong: &[&str], rng: &mut Rng| {
        vec![(
            column,
            if rng.random_bool(0.65) { other[column].clone() } else { (*wrong.choose(rng).unwrap()).to_owned() },
        )]
    };
    match rng.random_range(0..if row.len() > SECTION { 12 } else { 9 }) {
        0 => theirs_or(EVENT, &["Nothing"], rng),
        1 => theirs_or(DATE, &["2030-01-09", "2029-12-31"], rng),
        2 => theirs_or(ROOM, &["Nowhere"], rng),
        3 => theirs_or(STUDENT, &["10", "visitor", "ben", "nobody", ""], rng),
        4 => starting(start + 15 * rng.random_range(-12..=32)),
        5 => starting(start + rng.random_range(-40..=40)),
        6 => vec![(END, clock(end + rng.random_range(-130..=130)))],
        7 => [starting(minutes(&other[rng.random_range(START..=END)])), vec![(DATE, other[DATE].clone())]].concat(),
        8 => other.iter().cloned().enumerate().filter(|&(column, _)| column != STUDENT).collect(),
        9 => theirs_or(SECTION, &["Other", ""], rng),
        10 => theirs_or(TEACHERS, &["", "05", "stranger"], rng),
        _ => {
            let mut both = Vec::from_iter([row, other].into_iter().flat_map(|row| row[TEACHERS].split_terminator(';')));
            both.sort_unstable();
            vec![(TEACHERS, both.join(";"))]
        }
    }
}
