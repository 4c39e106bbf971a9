//! What a timetabling problem and a timetable are. Knows nothing of files or search.
//!
//! A problem has two forms. [`Spec`] and [`Tables`] hold what the user wrote, with text ids.
//! [`Problem`] is built from them, with typed indices and bit sets of time. Likewise a [`Listing`]
//! is a timetable as a file states it, and a [`Timetable`] is one in a problem's indices.

mod build;
mod calendar;
mod clock;
mod days;
mod ids;
pub mod limits;
mod listing;
mod preferences;
mod problem;
mod scores;
mod section_names;
mod spec;
mod spelling;
mod tables;
mod time_set;
mod times;
mod timetable;
mod validation;
mod window;
pub mod words;

pub use build::greatest_common_divisor;
pub use calendar::{Calendar, Slot};
pub use clock::Clock;
pub use days::{Days, Weekdays, Weeks};
pub(crate) use ids::index_type;
pub use ids::{AssetIndex, DayIndex, EventIndex, Id, RoomIndex, SiteIndex, StudentIndex, TeacherIndex};
pub use jiff::civil::{Date, Weekday};
pub use listing::{ListedMeeting, Listing};
pub use preferences::rank_cost;
pub use problem::*;
pub use scores::{Objective, Objectives, Rank, Scores, Ties};
pub use spec::*;
pub use spelling::{did_you_mean, fold, nearest};
pub use tables::*;
pub use time_set::TimeSet;
pub use timetable::{Place, Section, Timetable};
pub use validation::*;
pub use window::*;
