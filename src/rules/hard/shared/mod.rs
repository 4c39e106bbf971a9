//! What several rules need.

pub mod availability;
pub mod duty;
pub mod extent;
pub mod seats;
pub mod shortage;
