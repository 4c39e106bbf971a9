//! What the tests of the built program share.

mod sandbox;
pub mod shared;

pub use sandbox::{Finished, PROGRAM, Sandbox};

/// Something that a test needs from outside the repository is absent. That is a failure under CI only.
pub fn skip(missing: &str) {
    use std::io::Write;

    assert!(std::env::var_os("CI").is_none(), "{missing} is absent, and CI is set");
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    // Not `eprintln!`, which the test harness hides when a test passes.
    writeln!(std::io::stderr(), "skipped {test}: {missing} is absent").unwrap();
}
