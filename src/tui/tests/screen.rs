//! The screen without a terminal, on a copy of a small made-up week or term.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{Event, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use crate::engine::{Job, Limits, News, Progress, Report};
use crate::files::{Config, ProblemFile};
use crate::model::{Objectives, Scores, Timetable};
use crate::rules;
use crate::search::{PARAMETERS, Params, Solution};
use crate::tui::app::App;
use crate::tui::keys::Chord;
use crate::tui::work::BackgroundTask;
use crate::tui::{Launch, panels};

/// How a made-up search stands after so many generations.
pub fn progress(generation: u64) -> Progress {
    let excess = 400.0 / (generation + 1) as f64;
    Progress {
        generation,
        children: generation * 6,
        elapsed: Duration::from_millis(generation * 100),
        means: [20.0 + excess, 0.0, 900.0 + excess, 0.0, 150.0 + excess],
        mutation_level: 2,
        stagnation_threshold: 8,
        stagnant_generations: 3,
    }
}

/// The screen, its last frame, and the folder of its problem.
pub struct TestScreen {
    pub app: App,
    pub frame: Buffer,
    folder: TempDir,
}

impl TestScreen {
    /// The week with its fixed timetable of 20 conflicts, at 80 by 24.
    pub fn solved() -> Self {
        Self::edited(|text| text).with_timetable()
    }

    /// The week before any timetable is found, with `edit` made to the text of each file.
    pub fn edited(edit: impl Fn(String) -> String) -> Self {
        Self::copy_of("week", edit)
    }

    /// The term with its fixed timetable, at 80 by 24.
    pub fn term() -> Self {
        Self::term_edited(|text| text)
    }

    /// The same, with `edit` made to the text of each file.
    pub fn term_edited(edit: impl Fn(String) -> String) -> Self {
        Self::copy_of("term", edit).with_timetable()
    }

    /// The screen as it opens the next time on the same files.
    pub fn restarted(self) -> Self {
        Self::of(ProblemFile::load(self.folder.path()).unwrap(), self.folder)
    }

    fn copy_of(name: &str, edit: impl Fn(String) -> String) -> Self {
        let (folder, tests) = (TempDir::new().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).join("src/tui/tests"));
        for file in fs::read_dir(tests.join(name)).unwrap().map(Result::unwrap) {
            // Git may check the files out with the line ends of Windows.
            let text = fs::read_to_string(file.path()).unwrap().replace("\r\n", "\n");
            fs::write(folder.path().join(file.file_name()), edit(text)).unwrap();
        }
        Self::of(ProblemFile::load(folder.path()).unwrap(), folder)
    }

    /// The screen as it opens on `file`. It has a folder to write in.
    pub fn of(file: ProblemFile, folder: TempDir) -> Self {
        // Not the defaults, so that tuning those changes no snapshot.
        let mut params = Params::default();
        PARAMETERS.iter().for_each(|parameter| parameter.set(&mut params, parameter.min).unwrap());
        let (problem, objectives, limits) = (Arc::clone(file.problem()), Objectives::default(), Limits::default());
        let job = Job { problem, published: None, objectives, params, seed: 1, threads: 1, limits };
        let app = App::new(Launch { file, config: Config::default(), job, out: None }, false).unwrap();
        let mut screen = Self { app, frame: Buffer::default(), folder };
        screen.resize(80, 24);
        screen
    }

    /// The same, once a made-up search has come down to the fixed timetable.
    pub fn with_timetable(mut self) -> Self {
        let Solution { timetable, scores } = self.solution(self.fixed_timetable());
        for generation in 0..=40 {
            let scores = Scores { conflicts: scores.conflicts + 30 / (generation + 1), ..scores };
            self.report(News::Progress(progress(generation)));
            self.report(News::Best(Solution { timetable: Arc::clone(&timetable), scores }));
        }
        self.report(News::Bound(8));
        // The look for its causes is slow, and a test that needs them makes them up.
        self.draw().app.work.tasks.clear();
        self
    }

    /// The fixed timetable, as far as the edited problem has a place for it.
    pub fn fixed_timetable(&self) -> Timetable {
        self.app.work.file.read_timetable(&self.path("fixed.csv")).unwrap().resolve(self.app.work.problem())
    }

    /// `timetable` with its scores.
    pub fn solution(&self, timetable: Timetable) -> Solution {
        let work = &self.app.work;
        let scores = rules::scores(work.problem(), &timetable, work.job.published.as_deref());
        Solution { timetable: Arc::new(timetable), scores }
    }

    /// Where `name` lies in the problem's folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The text of a file in the problem's folder.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Delivers news of the current run.
    pub fn report(&mut self, news: News) {
        self.app.work.receive(Report { run: self.app.work.run.number, news });
    }

    /// Runs the background tasks that wait, on this thread.
    pub fn run_tasks(&mut self) {
        let tasks = std::mem::take(&mut self.app.work.tasks);
        // Advice that nobody wants waits during a pause, which on this thread would never end.
        self.app.work.seek_advice(true);
        self.run(tasks);
    }

    fn run(&mut self, tasks: Vec<BackgroundTask>) {
        let (sender, results) = crossbeam_channel::unbounded();
        tasks.into_iter().for_each(|task| task(&|result| sender.send(result).unwrap()));
        results.try_iter().for_each(|result| self.app.receive(result));
    }

    /// Presses keys, which are named as in the config and separated by spaces.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split(' ') {
            self.send(key(name.parse().unwrap()));
        }
        self
    }

    /// Types `text`, a key at a time.
    pub fn type_in(&mut self, text: &str) -> &mut Self {
        for letter in text.chars() {
            self.send(key(letter.to_string().parse().unwrap()));
        }
        self
    }

    /// Goes to the first thing that the finder has for `text`.
    pub fn find(&mut self, text: &str) -> &mut Self {
        self.press("/").send(Event::Paste(text.to_owned())).press("enter")
    }

    /// Sets the field `name` of the open form.
    pub fn fill(&mut self, name: &str, value: &str) -> &mut Self {
        let is_reached = |_: &u32| self.press("tab").text().contains(&format!("▸ {name} "));
        (0..40).find(is_reached).unwrap_or_else(|| panic!("no field {name}"));
        self.press("ctrl-u").type_in(value)
    }

    /// Clicks on the first place that shows `text`.
    pub fn click(&mut self, text: &str) -> &mut Self {
        self.point(MouseEventKind::Down(MouseButton::Left), text)
    }

    /// Uses the mouse on the first place that shows `text`.
    pub fn point(&mut self, kind: MouseEventKind, text: &str) -> &mut Self {
        let shown = self.text();
        let found = (0..).zip(shown.lines()).find_map(|(y, line)| Some((line[..line.find(text)?].width() as u16, y)));
        self.send(mouse(kind, found.unwrap_or_else(|| panic!("no `{text}` in:\n{shown}")).into()))
    }

    /// Changes the terminal's size.
    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.frame.resize(Rect::new(0, 0, width, height));
        self.send(Event::Resize(width, height))
    }

    /// Delivers an event, and draws.
    pub fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(event);
        self.draw()
    }

    /// Draws a frame, as the runtime does.
    pub fn draw(&mut self) -> &mut Self {
        self.app.catch_up();
        if let Some(preparation) = self.app.work.preparation.take() {
            self.run(vec![preparation]);
            self.app.catch_up();
        }
        self.frame.reset();
        let drawn = panels::draw(&self.app, &mut self.frame);
        self.app.remember(self.frame.area, drawn);
        self
    }

    /// The last frame as text.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for row in self.frame.area.rows() {
            let (mut line, mut x) = (String::new(), 0);
            while x < row.width {
                let symbol = self.frame[(x, row.y)].symbol();
                line += symbol;
                x += symbol.width() as u16;
            }
            text = text + line.trim_end() + "\n";
        }
        text
    }

    /// Asserts that the last frame has `text`.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.text().contains(text), "no `{text}` in:\n{}", self.text());
        self
    }

    /// Asserts that the last frame does not have `text`.
    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.text().contains(text), "`{text}` in:\n{}", self.text());
        self
    }
}

/// The event of a key press.
pub fn key(chord: Chord) -> Event {
    Event::Key(KeyEvent::new(chord.code, if chord.ctrl { KeyModifiers::CONTROL } else { KeyModifiers::NONE }))
}

/// The event of using the mouse.
pub fn mouse(kind: MouseEventKind, Position { x, y }: Position) -> Event {
    Event::Mouse(MouseEvent { kind, column: x, row: y, modifiers: KeyModifiers::NONE })
}
