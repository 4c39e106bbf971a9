//! What a timetabling problem and a timetable are. Knows nothing of files or search.
//!
//! A problem has two forms. [`Spec`] and [`Tables`] hold what the user wrote, with text ids.
//! [`Problem`] is built from them, with typed indices and bit sets of time. Likewise a [`Listing`]
//! is a timetable as a file states it, and a [`Timetable`] is one in a problem's indices.

mod build;
mod calendar;
mod clock;
mod ids;
pub mod limits;
mod listing;
mod problem;
mod scores;
mod spec;
mod spelling;
mod tables;
mod time_set;
mod timetable;
mod validation;
mod window;
pub mod words;

pub use calendar::{Calendar, Slot};
pub use clock::Clock;
pub(crate) use ids::index_type;
pub use ids::{AssetIndex, DayIndex, EventIndex, Id, RoomIndex, StudentIndex};
pub use jiff::civil::{Date, Weekday};
pub use listing::{ListedSection, Listing};
pub use problem::{Asset, Commitment, CommitmentKind, Event, Order, Pin, Problem, Room, RoomUse, Student, Team};
pub use scores::{Objective, Objectives, Rank, Scores};
pub use spec::{AssetSpec, AssetUnit, Comfort, EventSpec, OrderSpec, PerRoom, PinSpec, RoomSpec, Spec};
pub use spelling::{did_you_mean, fold, nearest};
pub use tables::{BusyRow, EnrolmentRow, LectureRow, RosterRow, Tables, TeamRow};
pub use time_set::TimeSet;
pub use timetable::{Place, Section, Timetable};
pub use validation::{Entry, Fault};
pub use window::{Availability, DayPattern, Window};
