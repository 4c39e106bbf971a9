//! Random keys, clicks and sizes, while a brief search answers each rerun.

use crossterm::event::{Event, MouseButton, MouseEventKind};
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

use super::screen::{key, mouse};
use super::{TestScreen, progress};
use crate::engine::{Ending, News};
use crate::rules;
use crate::search::{Control, solve_briefly};
use crate::tui::keys::{Action, TABLE};

const SEEDS: u64 = 16;
const EVENTS: u64 = 400;

/// Changes to the problem file that give the screen other shapes to draw.
const SHAPES: [(&str, &str); 6] = [
    ("", ""),
    ("quantum_minutes = 15", "quantum_minutes = 5\nopens = \"00:00\"\ncloses = \"24:00\""),
    ("quantum_minutes = 15", "quantum_minutes = 60\nopens = \"08:00\"\ncloses = \"17:30\""),
    ("\"2030-01-11\"", "\"2030-01-11\", \"2030-01-12\", \"2030-01-13\", \"2030-01-14\", \"2030-06-03\""),
    ("\"2030-01-07\", ", ""),
    ("A102", "A room with a very long name, 長い名前の部屋"),
];

fn one_of<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.random_range(0..items.len())]
}

fn random_event(rng: &mut Rng, screen: &TestScreen) -> Event {
    use MouseEventKind::{Down, Drag, ScrollDown, ScrollLeft, ScrollUp};
    let (named, area) = (|name: &str| key(name.parse().unwrap()), screen.frame.area);
    // A random path could lead out of the test's folder, so only the proposed one is taken.
    if screen.app.hints().iter().any(|hint| hint.label == "write") {
        return named(one_of(rng, &["enter", "esc"]));
    }
    match rng.random_range(0..100) {
        0..15 => {
            let kind =
                one_of(rng, &[Down(MouseButton::Left), Drag(MouseButton::Left), ScrollUp, ScrollDown, ScrollLeft]);
            mouse(kind, (rng.random_range(0..=area.width), rng.random_range(0..=area.height)).into())
        }
        15..18 => Event::Paste(one_of(rng, &["0", "4294967295", "Mon", "A101", "山\u{1b}\n", "09:00"]).to_owned()),
        18..50 => {
            named(one_of(rng, &["enter", "enter", "esc", "esc", "down", "down", "n", "1", "backspace", "ctrl-c"]))
        }
        _ => {
            let action: Action = TABLE[rng.random_range(0..TABLE.len())].action;
            key(one_of(rng, screen.app.keys.of(action)))
        }
    }
}

fn search(screen: &mut TestScreen, generation: u64) {
    let work = &screen.app.work;
    let draft = work.shown.listing().resolve(work.problem());
    let found = solve_briefly(work.problem(), &draft, generation, 1, &Control::default());
    screen.report(News::Progress(progress(generation)));
    screen.report(found.map_or(News::Ended(Ending::Stuck(Vec::new())), News::Best));
}

#[test]
fn nothing_panics_and_the_timetable_on_screen_stays_valid() {
    let mut runs = 0;
    for seed in 0..SEEDS {
        let (rng, (from, to)) = (&mut Rng::seed_from_u64(seed), SHAPES[seed as usize / 2 % SHAPES.len()]);
        let edit = |text: String| if text.starts_with('#') { text.replace(from, to) } else { text };
        let mut screen = if seed % 2 == 0 { TestScreen::edited(edit) } else { TestScreen::term() };
        for number in 0..EVENTS {
            match rng.random_range(0..100) {
                0 => drop(screen.resize(rng.random_range(0..90), rng.random_range(0..30)).resize(80, 24)),
                1 => drop(screen.resize(rng.random_range(80..220), rng.random_range(24..70))),
                2 => screen.run_tasks(),
                3..6 => search(&mut screen, number),
                // Keys that are typed ahead arrive with no frame between them.
                6..40 => drop(screen.app.handle(random_event(rng, &screen))),
                _ => drop(screen.send(random_event(rng, &screen))),
            }
            let shown = &screen.app.work.shown;
            if shown.scores.is_some() {
                assert_eq!(rules::violations(&shown.problem, &shown.timetable), [], "seed {seed}, event {number}");
                let recount = rules::scores(&shown.problem, &shown.timetable, None);
                assert_eq!(
                    shown.scores.map(|own| own.conflicts),
                    Some(recount.conflicts),
                    "seed {seed}, event {number}"
                );
            }
        }
        runs += screen.app.work.run.number;
    }
    assert!(runs > SEEDS * 3, "only {runs} runs: the keys hardly change anything");
}
