//! Lower bounds, causes and ways out. Knows nothing of files or the terminal.

/// Why conflicts remain, or why no timetable exists.
#[derive(Clone, Debug)]
pub struct Cause {
    /// One sentence in the coordinator's words.
    pub text: String,
}
