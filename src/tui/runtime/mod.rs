//! Connects the screen's state to the terminal, the engine and the other threads.

mod autosave;
mod autosave_file;
mod paste;
mod tasks;
mod terminal;
mod unsaved_work;

use std::io;
use std::time::{Duration, Instant};

use autosave::Autosave;
use crossbeam_channel::{at, never, select_biased, tick};
use tasks::TaskRunner;
use terminal::{Incoming, Terminal};

use super::app::App;
use super::dialogs::Exit;
use super::panels;
use super::work::TaskResult;
use crate::engine::{Engine, News, Start};

/// News of the search is drawn no more often, which leaves the processor to it. Keys are drawn at once.
const FRAME: Duration = Duration::from_millis(100);
/// How often the problem's files are looked at.
const WATCH: Duration = Duration::from_secs(2);
/// So many waiting keys are taken before a frame is drawn.
const KEYS_A_FRAME: usize = 256;

struct Runtime {
    app: App,
    engine: Engine,
    tasks: TaskRunner,
    autosave: Autosave,
    terminal: Terminal,
    drawn_at: Instant,
    /// When the next frame is due, if anything has changed.
    frame_due: Option<Instant>,
}

/// Runs `app` on the terminal until it exits.
pub fn run(mut app: App) -> io::Result<()> {
    let terminal = Terminal::take()?;
    let engine = Engine::start(app.work.job.clone(), Start::Scratch, false);
    let tasks = TaskRunner::new();
    let autosave = Autosave::start(&mut app, tasks.sender());
    let mut runtime = Runtime { app, engine, tasks, autosave, terminal, drawn_at: Instant::now(), frame_due: None };
    let outcome = runtime.serve();
    runtime.finish();
    outcome
}

impl Runtime {
    fn serve(&mut self) -> io::Result<()> {
        let (mut reports, watch) = (self.engine.reports().clone(), tick(WATCH));
        self.draw()?;
        while self.app.exit.is_none() {
            select_biased! {
                recv(self.terminal.incoming) -> incoming => self.take_input(incoming.unwrap_or(Incoming::Hangup))?,
                recv(self.frame_due.map_or_else(never, at)) -> _ => self.draw()?,
                recv(reports) -> report => match report {
                    Ok(report) => {
                        let at_rest = matches!(report.news, News::Paused | News::Ended(_));
                        self.app.work.receive(report);
                        self.draw_within(if at_rest { Duration::ZERO } else { FRAME });
                    }
                    Err(_) => {
                        reports = never();
                        self.receive(TaskResult::Failed("The search has stopped for good. Save, and start again".to_owned()));
                    }
                },
                recv(self.tasks.results) -> result => result.into_iter().for_each(|result| self.receive(result)),
                recv(watch) -> _ => self.tasks.watch(&self.app.work),
            }
        }
        Ok(())
    }

    /// Takes all that was typed ahead, then draws once. Other threads are told after that, or they would delay it.
    fn take_input(&mut self, first: Incoming) -> io::Result<()> {
        let (waiting, mut changed) = (self.terminal.incoming.clone(), false);
        for incoming in [first].into_iter().chain(waiting.try_iter().take(KEYS_A_FRAME)) {
            match incoming {
                _ if self.app.exit.is_some() => break,
                Incoming::Event(event) => changed |= self.app.handle(event),
                Incoming::Hangup => self.app.exit = Some(Exit::Abrupt),
                Incoming::Suspend => self.terminal.suspend(),
                Incoming::Resumed => {
                    self.terminal.resume()?;
                    changed = true;
                }
            }
        }
        if changed && self.app.exit.is_none() {
            self.draw()?;
        }
        self.dispatch();
        Ok(())
    }

    fn receive(&mut self, result: TaskResult) {
        let is_awaited =
            matches!(result, TaskResult::PlacesFound) || !self.app.work.run.is_running() || !self.app.work.is_current();
        self.app.receive(result);
        self.draw_within(if is_awaited { Duration::ZERO } else { FRAME });
    }

    /// Asks for a frame no later than `delay` after the last one.
    fn draw_within(&mut self, delay: Duration) {
        self.frame_due = self.frame_due.into_iter().chain([self.drawn_at + delay]).min();
    }

    fn draw(&mut self) -> io::Result<()> {
        let app = &mut self.app;
        app.catch_up();
        self.terminal.screen.draw(|frame| {
            let drawn = panels::draw(app, frame.buffer_mut());
            drawn.caret.into_iter().for_each(|caret| frame.set_cursor_position(caret));
            app.remember(frame.area(), drawn);
        })?;
        (self.drawn_at, self.frame_due) = (Instant::now(), None);
        self.dispatch();
        self.autosave.follow(&self.app);
        Ok(())
    }

    fn dispatch(&mut self) {
        self.app.work.run.commands.drain(..).for_each(|command| self.engine.send(command));
        let work = &mut self.app.work;
        work.preparation.take().into_iter().chain(work.tasks.drain(..)).for_each(|task| self.tasks.start(task));
    }

    /// Writes the autosave first, since after a hang-up the program may be killed at any moment.
    fn finish(mut self) {
        self.autosave.finish(&self.app);
        drop(self.terminal);
        while self.app.work.exports_under_way > 0
            && let Ok(result) = self.tasks.results.recv()
        {
            if matches!(result, TaskResult::Failed(_)) {
                break;
            }
            self.app.receive(result);
        }
    }
}
