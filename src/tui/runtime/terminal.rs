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
    /// A signal asks the program to stop for a while, and give the terminal back to the shell.
    #[cfg_attr(not(unix), allow(dead_code))]
    Suspend,
    /// The program runs again after it was stopped.
    #[cfg_attr(not(unix), allow(dead_code))]
    Resumed,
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
        enter()?;
        // Windows has no bracketed paste, so pasted text would run as keys.
        let read = || if cfg!(windows) { super::paste::read_burst() } else { event::read().map(|one| vec![one]) };
        thread::spawn(move || {
            let send_all = |events: Vec<_>| events.into_iter().all(|one| sender.send(Incoming::Event(one)).is_ok());
            while read().is_ok_and(send_all) {}
            sender.send(Incoming::Hangup).ok();
        });
        Ok(terminal)
    }

    /// Gives the terminal back, and stops the process until the shell continues it.
    pub fn suspend(&mut self) {
        restore();
        #[cfg(unix)]
        signal_hook::low_level::raise(signal_hook::consts::SIGSTOP).ok();
    }

    /// Takes the terminal again after a stop, and has the next frame drawn whole.
    pub fn resume(&mut self) -> io::Result<()> {
        // After a stop that could not be caught, the shell has changed the modes behind our back.
        restore();
        enter()?;
        let size = self.screen.size()?;
        self.screen.resize(size.into())
    }
}

fn enter() -> io::Result<()> {
    enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // Some consoles lack it.
    execute!(io::stdout(), EnableBracketedPaste).ok();
    Ok(())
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
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    let meaning = |signal| match signal {
        SIGTSTP => Incoming::Suspend,
        SIGCONT => Incoming::Resumed,
        _ => Incoming::Hangup,
    };
    thread::spawn(move || signals.forever().try_for_each(|signal| sender.send(meaning(signal))).ok());
    Ok(())
}

#[cfg(not(unix))]
fn listen_to_signals(_: Sender<Incoming>) -> io::Result<()> {
    Ok(())
}

#[cfg(all(test, unix))]
mod tests {
    use crate::tui::tests::pty::PseudoTerminal;

    const IS_CHILD: &str = "LABWEAVE_TEST_PANICS";

    /// Runs itself again in a pseudo-terminal, and there it takes the terminal and panics.
    #[test]
    fn a_panic_is_printed_on_the_restored_terminal() {
        if std::env::var_os(IS_CHILD).is_some() {
            std::mem::forget(super::Terminal::take().unwrap());
            panic!("out of cheese");
        }
        let mut command = std::process::Command::new(std::env::current_exe().unwrap());
        command.args(["a_panic_is_printed_on_the_restored_terminal", "--nocapture"]);
        command.env(IS_CHILD, "1").env("RUST_BACKTRACE", "0").current_dir(std::env::temp_dir());
        let mut terminal = PseudoTerminal::open(&command, 100, 40);
        assert!(!terminal.ended().success());
        terminal.wait_until_restored().wait_for("out of cheese");
    }
}
