//! The scores of a timetable, and the order in which they count.

use std::fmt;
use std::str::FromStr;

use super::{Clock, Teacher};

/// One thing to make small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Objective {
    Conflicts,
    Changes,
    Staff,
    Preferences,
    Comfort,
}

impl Objective {
    /// Every objective, in the default order.
    pub const ALL: [Self; 5] = [Self::Conflicts, Self::Changes, Self::Staff, Self::Preferences, Self::Comfort];

    /// The name that `--objectives` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Conflicts => "conflicts",
            Self::Changes => "changes",
            Self::Staff => "staff",
            Self::Preferences => "preferences",
            Self::Comfort => "comfort",
        }
    }
}

/// A timetable's scores. Lower is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scores {
    pub conflicts: u64,
    /// Zero where nothing is published.
    pub changes: u64,
    /// Duties that their teacher did not have in the published timetable, in events that had teachers there.
    /// They count right after `changes`, and are no part of it.
    pub teacher_changes: u64,
    pub staff_minutes: u64,
    pub preferences: u64,
    pub discomfort: u64,
    pub ties: Ties,
}

/// What decides between timetables whose objectives are all equal, most important first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ties {
    /// The sum of [`Self::of_load`] over the teachers.
    pub teacher_load: u64,
    /// The sum of [`Self::of_start`] over the sections.
    pub odd_starts: u64,
    /// The sum of squared section sizes, which is least when each event's sections are even.
    pub section_sizes: u64,
}

impl Ties {
    /// 0 for a start on the full hour, 1 on the half hour, and else 2.
    pub fn of_start(start: Clock) -> u64 {
        u64::from(!start.minutes().is_multiple_of(60)) + u64::from(!start.minutes().is_multiple_of(30))
    }

    /// A teacher's squared load over their maximum. The sum is least when all have the same share of their maximum.
    pub fn of_load(teacher: &Teacher, minutes: u64) -> u64 {
        minutes * minutes * 16 / teacher.full_load_minutes.max(1)
    }
}

impl Scores {
    /// The score that `objective` makes small.
    pub fn of(&self, objective: Objective) -> u64 {
        match objective {
            Objective::Conflicts => self.conflicts,
            Objective::Changes => self.changes,
            Objective::Staff => self.staff_minutes,
            Objective::Preferences => self.preferences,
            Objective::Comfort => self.discomfort,
        }
    }
}

/// Scores in the order in which they count, so that the lesser rank is the better timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// The chosen objectives' scores, with the teachers' changes after the students', then zeros.
    pub objectives: [u64; 6],
    pub ties: Ties,
}

/// The objectives that count, most important first. Conflicts always lead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objectives(Vec<Objective>);

impl Objectives {
    /// Conflicts, followed by each of `others` once.
    pub fn new(others: impl IntoIterator<Item = Objective>) -> Self {
        let mut order = vec![Objective::Conflicts];
        for objective in others {
            if !order.contains(&objective) {
                order.push(objective);
            }
        }
        Self(order)
    }

    /// The objectives, most important first.
    pub fn order(&self) -> &[Objective] {
        &self.0
    }

    /// Where `scores` stand.
    pub fn rank(&self, scores: &Scores) -> Rank {
        let mut levels = self
            .0
            .iter()
            .flat_map(|&objective| {
                [Some(scores.of(objective)), (objective == Objective::Changes).then_some(scores.teacher_changes)]
            })
            .flatten();
        Rank { objectives: std::array::from_fn(|_| levels.next().unwrap_or(0)), ties: scores.ties }
    }
}

impl Default for Objectives {
    fn default() -> Self {
        Self::new(Objective::ALL)
    }
}

impl fmt::Display for Objectives {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(|objective| objective.name()).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for Objectives {
    type Err = String;

    /// Reads a list such as `conflicts,comfort,staff`. Conflicts lead whether or not it names them.
    fn from_str(text: &str) -> Result<Self, String> {
        let read = |name: &str| {
            let found = Objective::ALL.into_iter().find(|objective| objective.name().eq_ignore_ascii_case(name));
            found.ok_or_else(|| format!("`{name}` is not an objective; choose from {}", Self::default()))
        };
        text.split(',').map(|name| read(name.trim())).collect::<Result<Vec<_>, _>>().map(Self::new)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conflicts_always_lead() {
        let objectives: Objectives = "comfort, conflicts,staff,comfort".parse().unwrap();
        assert_eq!(objectives.to_string(), "conflicts,comfort,staff");
        assert!("staf".parse::<Objectives>().is_err());
    }

    #[test]
    fn the_order_decides_between_timetables() {
        let cheap = Scores { staff_minutes: 60, discomfort: 9, ..Scores::default() };
        let kind = Scores { staff_minutes: 90, discomfort: 1, ..Scores::default() };
        let comfort_first = Objectives::new([Objective::Comfort, Objective::Staff]);
        assert!(Objectives::default().rank(&cheap) < Objectives::default().rank(&kind));
        assert!(comfort_first.rank(&kind) < comfort_first.rank(&cheap));
    }
}
