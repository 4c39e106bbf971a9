//! How large a problem may be. Each limit is far above what a university of 50,000 students needs.

/// Days in the calendar.
pub const DAYS: usize = 1_000;
/// The number of a week in `weeks`.
pub const WEEK: u32 = 1_000;
/// Quanta in the whole calendar: a year of 24-hour days in 5-minute quanta fits.
pub const QUANTA: usize = 120_000;
/// Rooms in a problem.
pub const ROOMS: usize = 10_000;
/// Assets in a problem.
pub const ASSETS: usize = 10_000;
/// Events in a problem.
pub const EVENTS: usize = 20_000;
/// Teachers in a problem.
pub const TEACHERS: usize = 20_000;
/// `[[travel]]` entries in a problem.
pub const TRAVEL: usize = 10_000;
/// `[[limits]]` entries in a problem.
pub const STUDENT_LIMITS: usize = 1_000;
/// The choices of weeks and weekdays of all events, times the calendar's days.
pub const CHOICE_DAYS: usize = 20_000_000;
/// Pins in a problem, and the sections that its events' `min_sections` ask for.
pub const SECTIONS: usize = 200_000;
/// Students in the tables.
pub const STUDENTS: usize = 500_000;
/// (Student, event) pairs.
pub const SEATS: usize = 10_000_000;
/// (Student, meeting) pairs, which are the rows of a timetable.
pub const ATTENDANCES: usize = 10_000_000;
/// (Student, lecture or busy row) pairs on the calendar's days.
pub const COMMITMENTS: usize = 100_000_000;
/// Students times quanta, with each day rounded up to whole words of 64 quanta.
pub const STUDENT_QUANTA: usize = 4_000_000_000;
/// Rooms, assets, teachers and events together, times quanta.
pub const RESOURCE_QUANTA: usize = 200_000_000;
/// Any count, weight or length in a rule. It keeps sums and products of them from overflowing.
pub const NUMBER: u32 = 1_000_000;
