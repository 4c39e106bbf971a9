//! The `conflicts` score.

use super::sheet::Entry;
use crate::model::Student;

/// One student's conflicts: the sum over quanta of N(N−1)/2, where N is their sections then, plus 1 if busy.
///
/// That is one for each pair of things at once, so it splits into pairs of labs and labs in busy time.
/// `diary` is in time order.
pub(super) fn of_student(student: &Student, diary: &[&Entry]) -> u64 {
    let in_busy_time =
        diary.iter().filter_map(|entry| Some(student.agenda.busy.count(entry.day?, entry.quanta.clone())));
    let among_labs = diary.chunk_by(|a, b| a.date == b.date).filter(|labs| labs.len() > 1).map(among_labs);
    in_busy_time.map(u64::from).chain(among_labs).sum()
}

fn among_labs(labs_of_one_day: &[&Entry]) -> u64 {
    let mut quanta: Vec<u32> = labs_of_one_day.iter().flat_map(|entry| entry.quanta.clone()).collect();
    quanta.sort_unstable();
    quanta.chunk_by(|a, b| a == b).map(|at_once| at_once.len() as u64).map(|n| n * (n - 1) / 2).sum()
}
