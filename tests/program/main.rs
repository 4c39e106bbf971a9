//! Tests of the built program, as a user runs it. One binary keeps linking quick.

mod agreement;
mod commands;
mod explain;
mod faults;
mod files;
#[cfg(unix)]
mod interrupting;
mod itc;
mod publishing;
mod released;
mod screen;
mod solve;
mod support;
mod terms;
mod waiting;
