//! The students who have conflicts.

use crate::model::StudentIndex;

/// Each student's conflicts, with a list of those who have any.
pub struct Conflicted {
    counts: Vec<i64>,
    students: Vec<StudentIndex>,
    /// By student, their position in `students`.
    positions: Vec<u32>,
}

impl Conflicted {
    /// So many students, without conflicts.
    pub fn new(students: usize) -> Self {
        Self { counts: vec![0; students], students: Vec::new(), positions: vec![0; students] }
    }

    /// The students with conflicts, in no order.
    pub fn students(&self) -> &[StudentIndex] {
        &self.students
    }

    /// Whether `student` has a conflict.
    #[inline]
    pub fn has(&self, student: StudentIndex) -> bool {
        self.counts[student] > 0
    }

    /// Changes the conflicts of `student` by so many.
    #[inline]
    pub(super) fn add(&mut self, student: StudentIndex, conflicts: i64) {
        if conflicts == 0 {
            return;
        }
        self.counts[student] += conflicts;
        if self.counts[student] == conflicts {
            self.positions[student] = self.students.len() as u32;
            self.students.push(student);
        } else if self.counts[student] == 0 {
            let position = self.positions[student];
            self.students.swap_remove(position as usize);
            self.students.get(position as usize).into_iter().for_each(|&moved| self.positions[moved] = position);
        }
    }
}
