//! The time from a key to its answer on the terminal, while the search runs.

use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::terminal::PseudoTerminal;
use crate::{Bench, Row};

const ESCAPE: &str = "\x1b";
const MAIN_SCREEN: &str = "q quit";
/// A quick typist's pace, which also keeps keys out of step with the frames.
const BETWEEN_KEYS: Duration = Duration::from_millis(83);

/// A round through the screen: each key, and the texts of which its answer shows one. It needs a conflict.
const ROUND: &[(&str, &str)] = &[
    ("+", "┃ day "),
    ("+", "┃ quanta"),
    ("-", "┃ day "),
    ("-", "┃ week |┃ wk |┃ typical"),
    ("}", "┃ week |┃ wk "),
    (ESCAPE, "┃ week |┃ typical"),
    ("?", "Pause or resume"),
    (ESCAPE, MAIN_SCREEN),
    ("/", "Find a person"),
    ("~", " 0 found"),
    (ESCAPE, MAIN_SCREEN),
    ("\t", "in grid"),
    ("\r", "busy time  Esc"),
    (ESCAPE, MAIN_SCREEN),
    ("e", "Edit event"),
    (ESCAPE, MAIN_SCREEN),
    ("p", "✓ Pinned"),
    ("u", "✓ Undone"),
    ("c", "m move|close/open"),
    ("\r", "Esc back"),
    (ESCAPE, MAIN_SCREEN),
    ("m", "move here|no section here"),
    (ESCAPE, MAIN_SCREEN),
    ("x", "extend"),
    (ESCAPE, MAIN_SCREEN),
    ("E", "┏ Rules"),
    (ESCAPE, MAIN_SCREEN),
    ("t", "Tune the search"),
    (ESCAPE, MAIN_SCREEN),
    ("b", "best of each run"),
    (ESCAPE, MAIN_SCREEN),
    ("r", "✓ Rerun"),
];

/// How soon keys are answered.
pub fn answers(bench: &Bench) -> Vec<Row> {
    let (mut terminal, mut timed) = (bench.searching(), Vec::new());
    let end = Instant::now() + bench.seconds(90);
    while Instant::now() < end {
        timed.extend(ROUND.iter().filter_map(|&(key, answer)| Some((time(&mut terminal, key, answer)?, key))));
    }
    timed.sort();
    let (times, keys): (Vec<_>, Vec<_>) = timed.into_iter().unzip();
    let what = |part: &str| format!("Key answered, {part} of {} keys", times.len());
    let slowest = format!("slowest (`{}`)", keys[keys.len() - 1].escape_default());
    vec![
        [what("median"), percentile(&times, 50), String::new()],
        [what("99%"), percentile(&times, 99), "50 ms".to_owned()],
        [what(&slowest), percentile(&times, 100), String::new()],
    ]
}

/// How soon the screen says that the search stands still.
pub fn pauses(bench: &Bench) -> Vec<Row> {
    let (mut terminal, mut times) = (bench.searching(), Vec::new());
    let end = Instant::now() + bench.seconds(20);
    while Instant::now() < end {
        times.extend(time(&mut terminal, " ", "paused"));
        time(&mut terminal, " ", "running");
    }
    times.sort();
    vec![[format!("Pause takes hold, slowest of {}", times.len()), percentile(&times, 100), "100 ms".to_owned()]]
}

/// There is no time where the answer showed already, as when the search took a section from under the cursor.
fn time(terminal: &mut PseudoTerminal, key: &str, answer: &str) -> Option<Duration> {
    sleep(BETWEEN_KEYS);
    let is_answered = |screen: &vt100::Screen| answer.split('|').any(|text| screen.contents().contains(text));
    let (was_answered, pressed) = (is_answered(&terminal.screen()), Instant::now());
    terminal.send(key).wait_until(answer, is_answered);
    (!was_answered).then(|| pressed.elapsed())
}

fn percentile(sorted: &[Duration], percent: usize) -> String {
    format!("{:.1} ms", sorted[(sorted.len() * percent).div_ceil(100) - 1].as_secs_f64() * 1000.0)
}
