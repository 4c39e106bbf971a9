//! Takes over the terminal, and gives it back whatever happens.

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use crossbeam_channel::{Receiver, Sender};
use crossterm::event::{self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute, style};
use ratatui::backend::CrosstermBackend;

/// Enough for a whole frame, so that it reaches the terminal in one write.
const FRAME_BYTES: usize = 1 << 17;

static TAKEN: AtomicBool = AtomicBool::new(false);

/// What comes from the terminal's side.
pub enum Incoming {
    Event(event::Event),
    /// The terminal is gone, or a signal asks the program to end.
    Hangup,
}

/// The terminal in raw mode, on its alternate screen, until this is dropped.
pub struct Terminal {
    /// Never dropped, since its own clean-up panics on a terminal that has hung up.
    pub screen: ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    pub incoming: Receiver<Incoming>,
}

impl Terminal {
    /// Takes over the terminal, and starts listening to it and to signals.
    pub fn take() -> io::Result<Self> {
        let (sender, incoming) = crossbeam_channel::unbounded();
        listen_to_signals(sender.clone())?;
        let backend = CrosstermBackend::new(BufWriter::with_capacity(FRAME_BYTES, io::stdout()));
        let terminal = Self { screen: ManuallyDrop::new(ratatui::Terminal::new(backend)?), incoming };
        restore_on_panic();
        enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
        // Some consoles lack it, and then pasted text arrives as keys.
        execute!(io::stdout(), EnableBracketedPaste).ok();
        thread::spawn(move || {
            while event::read().is_ok_and(|event| sender.send(Incoming::Event(event)).is_ok()) {}
            sender.send(Incoming::Hangup).ok();
        });
        Ok(terminal)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Errors are ignored: the terminal may be gone, and each step is worth trying without the others.
fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        execute!(io::stdout(), DisableBracketedPaste).ok();
        execute!(io::stdout(), DisableMouseCapture, style::ResetColor, LeaveAlternateScreen, cursor::Show).ok();
        disable_raw_mode().ok();
    }
}

/// A panic of this thread is printed on the restored terminal. Those of workers reach the screen as reports.
fn restore_on_panic() {
    let (print, drawing_thread) = (panic::take_hook(), thread::current().id());
    panic::set_hook(Box::new(move |info| {
        if thread::current().id() == drawing_thread {
            restore();
        }
        if !TAKEN.load(Ordering::SeqCst) {
            print(info);
        }
    }));
}

#[cfg(unix)]
fn listen_to_signals(sender: Sender<Incoming>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    thread::spawn(move || signals.forever().try_for_each(|_| sender.send(Incoming::Hangup)).ok());
    Ok(())
}

#[cfg(not(unix))]
fn listen_to_signals(_: Sender<Incoming>) -> io::Result<()> {
    Ok(())
}
