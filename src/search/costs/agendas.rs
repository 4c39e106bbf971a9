//! Every student's days as bit sets, from which follow overlaps and the students' discomfort.

use std::iter::empty;

use rustc_hash::FxHashMap;

use super::Cost;
use super::bits::Bits;
use super::comfort::StudentComfort;
use crate::model::StudentIndex;
use crate::search::cpu::accelerated;
use crate::search::data::{DayClass, Meetings, ProblemData};

/// One student's labs and busy time on a class of days.
#[derive(Clone, Copy)]
struct Day<const W: usize> {
    labs: Bits<W>,
    /// Quanta with two or more labs.
    doubled: Bits<W>,
    /// Quanta that are busy on any day of the class.
    busy: Bits<W>,
    lab_count: u32,
    /// 0 if the student is equally busy on all days of the class. Otherwise a position in [`Table::variants`].
    variants: u32,
}

impl<const W: usize> Day<W> {
    #[inline(always)]
    fn add(&mut self, lab: Bits<W>) {
        (self.labs, self.doubled) = (self.labs | lab, self.doubled | (self.labs & lab));
        self.lab_count += 1;
    }

    /// Exact unless three labs overlap within `lab`.
    #[inline(always)]
    fn remove(&mut self, lab: Bits<W>) {
        (self.labs, self.doubled) = ((self.labs & !lab) | self.doubled, self.doubled & !lab);
        self.lab_count -= 1;
    }

    fn clear(&mut self) {
        (self.labs, self.doubled, self.lab_count) = (Bits::NONE, Bits::NONE, 0);
    }
}

/// The agendas of a problem whose days have up to `64 * W` quanta.
pub struct Table<const W: usize> {
    /// By class of days, then student.
    days: Vec<Day<W>>,
    students: usize,
    /// The different busy times within a class, each with its number of days.
    variants: Vec<Vec<(Bits<W>, u32)>>,
    comfort: StudentComfort<W>,
    /// The discomfort of the students' busy time alone.
    base_discomfort: i64,
}

impl<const W: usize> Table<W> {
    fn new(data: &ProblemData) -> Self {
        let (students, comfort) = (&data.problem.students, StudentComfort::new(&data.problem));
        let busy_on = |student: usize, day| Bits::from_words(students[student].agenda.busy.day_words(day));
        let (mut days, mut variants) =
            (Vec::with_capacity(students.len() * data.day_sets.classes.len()), vec![Vec::new()]);
        let (mut known, mut own) = (FxHashMap::default(), Vec::<(Bits<W>, u32)>::new());
        for class in &data.day_sets.classes {
            for student in 0..students.len() {
                own.clear();
                for busy in class.iter().map(|&day| busy_on(student, day)) {
                    match own.iter_mut().find(|variant| variant.0 == busy) {
                        Some(variant) => variant.1 += 1,
                        None => own.push((busy, 1)),
                    }
                }
                let list = || {
                    variants.push(own.clone());
                    variants.len() as u32 - 1
                };
                let variants = if own.len() == 1 { 0 } else { *known.entry(own.clone()).or_insert_with(list) };
                let busy = own.iter().fold(Bits::NONE, |all, variant| all | variant.0);
                days.push(Day { labs: Bits::NONE, doubled: Bits::NONE, busy, lab_count: 0, variants });
            }
        }
        let attending = (0..students.len()).filter(|&student| !students[student].events.is_empty());
        let busy_days =
            attending.flat_map(|student| data.problem.calendar().day_indices().map(move |day| busy_on(student, day)));
        let base_discomfort = busy_days.filter(|busy| !busy.is_empty()).map(|busy| comfort.of_taken(busy)).sum();
        Self { days, students: students.len(), variants, comfort, base_discomfort }
    }

    #[inline(always)]
    fn position(&self, student: StudentIndex, class: DayClass) -> usize {
        class.index as usize * self.students + student.get()
    }

    /// What `lab` adds to the days of `class`, where it overlaps other labs in so many quanta of each.
    #[inline(always)]
    fn added<const ALL: bool>(&self, day: &Day<W>, class: DayClass, lab: Bits<W>, lab_overlap: u32, cost: &mut Cost) {
        cost.conflicts += i64::from(lab_overlap * class.weight);
        let regular = [(day.busy, class.weight)];
        for &(busy, weight) in if day.variants == 0 { &regular[..] } else { &self.variants[day.variants as usize] } {
            cost.conflicts += i64::from((busy & lab).count() * weight);
            if ALL {
                cost.discomfort += self.comfort.added(busy, day.labs, day.lab_count, lab) * i64::from(weight);
            }
        }
    }

    #[inline(always)]
    fn cost<'a, const ALL: bool>(
        &self,
        student: StudentIndex,
        left: impl Labs<'a>,
        joined: impl Labs<'a>,
        new: &Meetings,
    ) -> Cost {
        let (lab, mut cost) = (Bits::of(new.quanta()), Cost::default());
        for &class in new.classes {
            let mut day = self.days[self.position(student, class)];
            for other in left.clone() {
                if other.is_on(class) {
                    day.remove(Bits::of(other.quanta()));
                }
            }
            for other in joined.clone() {
                if other.is_on(class) {
                    day.add(Bits::of(other.quanta()));
                }
            }
            if ALL || (day.labs | day.busy).meets(lab) {
                self.added::<ALL>(&day, class, lab, (day.labs & lab).count() + (day.doubled & lab).count(), &mut cost);
            }
        }
        cost
    }

    #[inline(always)]
    fn is_taken(&self, student: StudentIndex, new: &Meetings) -> bool {
        let lab = Bits::of(new.quanta());
        for &class in new.classes {
            let day = &self.days[self.position(student, class)];
            if (day.labs | day.busy).meets(lab) {
                return true;
            }
        }
        false
    }

    fn busy_overlap(&self, student: StudentIndex, new: &Meetings) -> i64 {
        let (lab, mut cost) = (Bits::of(new.quanta()), Cost::default());
        for &class in new.classes {
            self.added::<false>(&self.days[self.position(student, class)], class, lab, 0, &mut cost);
        }
        cost.conflicts
    }

    #[inline(always)]
    fn change<'a>(
        &mut self,
        student: StudentIndex,
        meetings: &Meetings,
        is_added: bool,
        others: impl Labs<'a>,
    ) -> Cost {
        let (lab, mut cost) = (Bits::of(meetings.quanta()), Cost::default());
        for &class in meetings.classes {
            let position = self.position(student, class);
            let (mut day, mut lab_overlap) = (self.days[position], 0);
            if day.doubled.meets(lab) {
                // Overlaps may be deeper than a day records, so it is built again from the other labs.
                day.clear();
                for other in others.clone().filter(|other| other.is_on(class)).map(|other| Bits::of(other.quanta())) {
                    lab_overlap += (other & lab).count();
                    day.add(other);
                }
            } else if is_added {
                lab_overlap = (day.labs & lab).count();
            } else {
                day.remove(lab);
            }
            self.added::<true>(&day, class, lab, lab_overlap, &mut cost);
            if is_added {
                day.add(lab);
            }
            self.days[position] = day;
        }
        cost
    }
}

/// Some of a student's sections.
pub trait Labs<'a>: Iterator<Item = &'a Meetings<'a>> + Clone {}

impl<'a, T: Iterator<Item = &'a Meetings<'a>> + Clone> Labs<'a> for T {}

/// The agendas, in the fewest words that hold a day. A whole day of one-minute quanta takes 23.
pub enum Agendas {
    OneWord(Table<1>),
    ThreeWords(Table<3>),
    FiveWords(Table<5>),
    AnyDay(Box<Table<23>>),
}

macro_rules! with_table {
    ($agendas:expr, $table:ident => $body:expr) => {
        match $agendas {
            Agendas::OneWord($table) => $body,
            Agendas::ThreeWords($table) => $body,
            Agendas::FiveWords($table) => $body,
            Agendas::AnyDay($table) => $body,
        }
    };
}

impl Agendas {
    /// The students' busy time, with no labs.
    pub fn new(data: &ProblemData) -> Self {
        match data.problem.calendar().quanta_per_day().div_ceil(64) {
            0..=1 => Self::OneWord(Table::new(data)),
            2..=3 => Self::ThreeWords(Table::new(data)),
            4..=5 => Self::FiveWords(Table::new(data)),
            _ => Self::AnyDay(Table::new(data).into()),
        }
    }

    /// Takes out every lab, and returns the cost that is left.
    pub fn clear(&mut self) -> Cost {
        with_table!(self, table => {
            table.days.iter_mut().filter(|day| day.lab_count > 0).for_each(Day::clear);
            Cost { discomfort: table.base_discomfort, ..Cost::default() }
        })
    }

    /// The overlaps, and with `ALL` the discomfort, that `new` would add for a student who has left their `own` section.
    /// Exact unless three labs overlap.
    #[inline(always)]
    pub fn cost_instead<const ALL: bool>(&self, student: StudentIndex, own: Option<&Meetings>, new: &Meetings) -> Cost {
        match self {
            Self::OneWord(table) => table.cost::<ALL>(student, own.into_iter(), empty(), new),
            _ => self.cost::<ALL>(student, own.into_iter(), empty(), new),
        }
    }

    /// As [`Self::cost_instead`], for a student who has `left` several sections and `joined` others.
    #[inline(never)]
    pub fn cost<'a, const ALL: bool>(
        &self,
        student: StudentIndex,
        left: impl Labs<'a>,
        joined: impl Labs<'a>,
        new: &Meetings,
    ) -> Cost {
        accelerated(
            #[inline(always)]
            || with_table!(self, table => table.cost::<ALL>(student, left, joined, new)),
        )
    }

    /// Whether `new` overlaps any lab or busy time of the student.
    #[inline(always)]
    pub fn is_taken(&self, student: StudentIndex, new: &Meetings) -> bool {
        with_table!(self, table => table.is_taken(student, new))
    }

    /// The overlaps of `new` with the student's busy time alone.
    pub fn busy_overlap(&self, student: StudentIndex, new: &Meetings) -> i64 {
        with_table!(self, table => table.busy_overlap(student, new))
    }

    /// Adds `meetings` to the agenda of a student with these `others`, or takes them out. Returns exactly what they cost.
    pub fn change<'a>(
        &mut self,
        student: StudentIndex,
        meetings: &Meetings,
        is_added: bool,
        others: impl Labs<'a>,
    ) -> Cost {
        accelerated(
            #[inline(always)]
            || with_table!(self, table => table.change(student, meetings, is_added, others)),
        )
    }
}
