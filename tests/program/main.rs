//! Tests of the built program, as a user runs it. One binary keeps linking quick.

// Until every module of tests has landed.
#![allow(dead_code, unused_imports)]

mod agreement;
mod publishing;
mod support;
