//! The real program in a pseudo-terminal, and what that terminal shows. The tests use it too.

use std::io::{Read, Write};
use std::num::NonZero;
use std::process::Command;
use std::sync::{Arc, Condvar, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

/// Long enough for a loaded machine. Only a failure waits for it.
const PATIENCE: Duration = Duration::from_secs(120);

/// A running program. It is killed when this is dropped.
pub struct PseudoTerminal {
    child: Box<dyn Child + Send + Sync>,
    pty: Box<dyn MasterPty + Send>,
    keyboard: Arc<Mutex<Box<dyn Write + Send>>>,
    display: Arc<(Mutex<vt100::Parser>, Condvar)>,
}

impl PseudoTerminal {
    /// Starts `command` on a terminal of so many columns and rows.
    pub fn open(command: &Command, cols: u16, rows: u16) -> Self {
        let mut builder = CommandBuilder::new(command.get_program());
        builder.args(command.get_args());
        builder.cwd(command.get_current_dir().expect("a working folder"));
        builder.env("TERM", "xterm-256color");
        builder.env_remove("NO_COLOR");
        command.get_envs().for_each(|(name, value)| builder.env(name, value.unwrap_or_default()));
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let display = Arc::new((Mutex::new(vt100::Parser::new(cells(rows), cells(cols), 0)), Condvar::new()));
        let (mut output, shared) = (pair.master.try_clone_reader().unwrap(), Arc::clone(&display));
        let keyboard = Arc::new(Mutex::new(pair.master.take_writer().unwrap()));
        let answers = Arc::downgrade(&keyboard);
        thread::spawn(move || {
            let mut bytes = vec![0; 1 << 16];
            while let Ok(length @ 1..) = output.read(&mut bytes) {
                shared.0.lock().unwrap().process(&bytes[..length]);
                shared.1.notify_all();
                // The pseudo-console of Windows starts nothing until it is told where the cursor is.
                if bytes[..length].windows(4).any(|part| part == b"\x1b[6n")
                    && let Some(keyboard) = answers.upgrade()
                {
                    keyboard.lock().unwrap().write_all(b"\x1b[1;1R").ok();
                }
            }
        });
        let child = pair.slave.spawn_command(builder).unwrap();
        Self { child, pty: pair.master, keyboard, display }
    }

    /// The program's process id.
    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    /// Types `keys`.
    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.lock().unwrap().write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Changes the terminal's size.
    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.display.0.lock().unwrap().set_size(cells(rows), cells(cols));
        self.pty.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    /// What the terminal shows now.
    pub fn screen(&self) -> vt100::Screen {
        self.display.0.lock().unwrap().screen().clone()
    }

    /// Waits until the terminal shows `text`.
    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |screen| screen.contents().contains(text))
    }

    /// Waits until the screen is as `wanted`, which `what` names.
    #[track_caller]
    pub fn wait_until(&mut self, what: &str, wanted: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let (parser, changed) = &*self.display;
        let waited = changed.wait_timeout_while(parser.lock().unwrap(), PATIENCE, |own| !wanted(own.screen()));
        let timed_out = waited.unwrap().1.timed_out();
        assert!(!timed_out, "waited in vain for `{what}`:\n{}", self.screen().contents());
        self
    }

    /// Waits for the program to end.
    #[track_caller]
    pub fn ended(&mut self) -> ExitStatus {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(status) = self.child.try_wait().unwrap() {
                return status;
            }
            assert!(Instant::now() < deadline, "the program goes on:\n{}", self.screen().contents());
            thread::sleep(Duration::from_millis(5));
        }
    }

    /// Waits until the terminal is as a shell expects it: on its main screen, echoing and editing lines.
    #[cfg(unix)]
    #[track_caller]
    pub fn wait_until_restored(&mut self) -> &mut Self {
        self.wait_until("the terminal as it was", |screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && !screen.bracketed_paste()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        });
        let (cooked, deadline) = (libc::ECHO | libc::ICANON, Instant::now() + PATIENCE);
        while self.pty.get_termios().is_none_or(|modes| modes.local_flags.bits() & cooked != cooked) {
            assert!(Instant::now() < deadline, "the terminal stays in raw mode");
            thread::sleep(Duration::from_millis(5));
        }
        self
    }
}

fn cells(count: u16) -> NonZero<u16> {
    NonZero::new(count).expect("a terminal has cells")
}

impl Drop for PseudoTerminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            self.child.kill().and_then(|()| self.child.wait()).ok();
        }
    }
}
