//! Runs a process to its end, and measures it.

use std::io::{self, Read, Seek};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use serde_json::Value;

use crate::Result;

/// A finished process.
pub struct Measured {
    /// `None` if a signal killed it.
    pub status: Option<i32>,
    pub seconds: f64,
    /// `None` where the system does not tell.
    pub peak_megabytes: Option<f64>,
    pub stdout: String,
    /// The command and its standard error, for when it has failed.
    pub complaint: String,
}

/// Runs `command`.
pub fn measure(command: &mut Command) -> Result<Measured> {
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdin(Stdio::null()).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let began = Instant::now();
    let child = command.spawn().map_err(|error| format!("{command:?}: {error}"))?;
    let (status, peak_megabytes) = wait(child)?;
    Ok(Measured {
        seconds: began.elapsed().as_secs_f64(),
        status,
        peak_megabytes,
        stdout: text_of(stdout)?,
        complaint: format!("{command:?}\n{}", text_of(stderr)?),
    })
}

/// Runs `command`, which must succeed.
pub fn succeed(command: &mut Command) -> Result<()> {
    let finished = measure(command)?;
    if finished.status == Some(0) { Ok(()) } else { Err(finished.complaint.into()) }
}

impl Measured {
    /// The JSON that the process printed.
    pub fn json(&self) -> Result<Value> {
        serde_json::from_str(&self.stdout).map_err(|_| self.complaint.as_str().into())
    }
}

/// The exit status and the peak memory, which the standard library's `wait` does not give.
#[cfg(unix)]
fn wait(child: Child) -> io::Result<(Option<i32>, Option<f64>)> {
    /// Linux counts peak memory in kilobytes, and macOS in bytes.
    const BYTES_PER_UNIT: f64 = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    // SAFETY: `rusage` is plain integers, so zeros are a valid value.
    let (mut status, mut usage) = (0, unsafe { std::mem::zeroed::<libc::rusage>() });
    // SAFETY: both pointers are to live locals, and the process is a child that nobody has waited for.
    if unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) } < 0 {
        return Err(io::Error::last_os_error());
    }
    let megabytes = usage.ru_maxrss as f64 * BYTES_PER_UNIT / 1e6;
    Ok((libc::WIFEXITED(status).then(|| libc::WEXITSTATUS(status)), Some(megabytes)))
}

#[cfg(not(unix))]
fn wait(mut child: Child) -> io::Result<(Option<i32>, Option<f64>)> {
    Ok((child.wait()?.code(), None))
}

fn text_of(mut file: std::fs::File) -> io::Result<String> {
    let mut text = String::new();
    file.rewind()?;
    file.read_to_string(&mut text)?;
    Ok(text)
}
