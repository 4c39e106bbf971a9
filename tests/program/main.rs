//! Tests of the built program, as a user runs it. One binary keeps linking quick.

// Until every module of tests has landed.
#![allow(dead_code, unused_imports)]

mod agreement;
mod commands;
mod explain;
#[cfg(unix)]
mod interrupting;
mod itc;
mod publishing;
mod screen;
mod solve;
mod support;
