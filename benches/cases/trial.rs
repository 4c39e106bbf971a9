//! One checked run of one solver on one case.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::Result;
use crate::case::Case;
use crate::lab::Lab;
use crate::process::measure;
use crate::suite::Suite;

/// One way to run a case. Each makes a row of a table.
#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Default,
    Algorithm(&'static str),
    Threads(usize),
    /// `hybrid` with a population of one.
    LocalSearchAlone,
    /// With `--from` the adopted timetable.
    Repair,
    /// The CP-SAT model.
    Peer,
    /// `explain` in place of `solve`. It has no seed and no time limit.
    Explain,
    /// `explain` with a limit of so many seconds.
    ExplainWithin(u32),
    /// `check` of the problem alone.
    Check,
    /// In a part of the suite's time.
    TimeDividedBy(u32),
    /// For so many generations, however long they take.
    Generations(u32),
    /// Where an older build reports no bound on staff minutes, its `explain` gives one.
    WithFloor,
}

/// What to run.
pub struct Setup<'a> {
    pub case: &'a Case,
    pub variant: Variant,
    pub suite: &'a Suite,
    pub program: &'a Path,
    pub target: Option<u64>,
}

/// What one run gave.
pub struct Trial {
    pub seconds: f64,
    pub peak_megabytes: Option<f64>,
    /// The keys of `solve --json` or `explain --json`. Null if the run found no timetable.
    pub report: Value,
}

impl Variant {
    /// What the table calls it.
    pub fn label(self) -> String {
        match self {
            Self::Default | Self::Repair | Self::Generations(_) | Self::WithFloor => "hybrid".to_owned(),
            Self::Algorithm(name) => name.to_owned(),
            Self::Threads(threads) => format!("--threads {threads}"),
            Self::LocalSearchAlone => "its local search alone".to_owned(),
            Self::TimeDividedBy(parts) => format!("hybrid, 1/{parts} of the time"),
            Self::Check => "check".to_owned(),
            Self::Peer => "CP-SAT".to_owned(),
            Self::Explain | Self::ExplainWithin(_) => "explain".to_owned(),
        }
    }
}

impl Setup<'_> {
    /// Runs with `seed`. It is an error if the checker refuses the timetable, or scores it otherwise.
    pub fn run(&self, lab: &Lab, seed: u64) -> Result<Trial> {
        let out = lab.scratch("timetable.csv");
        if out.exists() {
            fs::remove_file(&out)?;
        }
        let finished = measure(&mut match self.variant {
            Variant::Peer => self.peer(lab)?,
            Variant::Check => self.command(lab, "check"),
            Variant::Explain | Variant::ExplainWithin(_) => self.command(lab, "explain"),
            _ => self.solve(lab, seed)?,
        })?;
        let verdict = || self.accepted(self.case.check(lab, &out, self.suite.fits_the_scorers)?, seed);
        let mut report = match (finished.status, self.variant) {
            (Some(0), Variant::Check | Variant::Explain | Variant::ExplainWithin(_)) => finished.json()?,
            (Some(0), Variant::Peer) => verdict()?,
            (Some(0), _) => self.agreed(finished.json()?, verdict()?, seed)?,
            // A Python script that crashes exits with 1 too, but prints no result.
            (Some(1), _) if !finished.stdout.is_empty() => Value::Null,
            // An older build may not know the problem's keys.
            (Some(2), _) if self.program != lab.options.program => Value::Null,
            _ => return Err(finished.complaint.into()),
        };
        if self.variant == Variant::WithFloor && report.is_object() && report["staff_bound"].is_null() {
            report["staff_bound"] = measure(self.command(lab, "explain").arg(&out))?.json()?["staff_floor"].take();
        }
        Ok(Trial { seconds: finished.seconds, peak_megabytes: finished.peak_megabytes, report })
    }

    /// The seconds that the command is given.
    pub fn time_limit(&self, lab: &Lab) -> Option<f64> {
        match self.variant {
            Variant::Check | Variant::Explain | Variant::Generations(_) => None,
            Variant::ExplainWithin(seconds) => Some(seconds.into()),
            Variant::TimeDividedBy(parts) => Some(lab.options.seconds(self.suite) / f64::from(parts)),
            _ => Some(lab.options.seconds(self.suite)),
        }
    }

    fn command(&self, lab: &Lab, subcommand: &str) -> Command {
        let mut command = lab.command(self.program, subcommand);
        command.arg(&self.case.problem).arg("--json");
        command.args(self.time_limit(lab).map(|seconds| format!("--time-limit={seconds}")));
        command
    }

    fn solve(&self, lab: &Lab, seed: u64) -> Result<Command> {
        let threads = if let Variant::Threads(threads) = self.variant { threads } else { lab.options.threads };
        let mut command = self.command(lab, "solve");
        command.arg("--out").arg(lab.scratch("timetable.csv"));
        command.args([format!("--seed={seed}"), format!("--threads={threads}")]);
        if let Some(published) = &self.case.published {
            command.arg("--from").arg(published);
        }
        command.args(self.target.map(|target| format!("--target={target}")));
        command.args(self.suite.objectives.map(|objectives| format!("--objectives={objectives}")));
        command.args(&lab.options.solve);
        match self.variant {
            Variant::Algorithm(name) => command.args(["--algorithm", name]),
            Variant::Repair => command.arg("--from").arg(self.case.adopted.as_ref().ok_or("nothing was adopted")?),
            Variant::Generations(generations) => command.arg(format!("--generations={generations}")),
            Variant::LocalSearchAlone => {
                fs::write(lab.scratch("alone.toml"), "[search]\nhybrid_population = 1\n")?;
                command.arg("--config").arg(lab.scratch("alone.toml"))
            }
            _ => &mut command,
        };
        Ok(command)
    }

    fn peer(&self, lab: &Lab) -> Result<Command> {
        let mut command = lab.tool("cpsat_peer.py")?;
        command.arg(&self.case.problem).arg(lab.scratch("timetable.csv"));
        command.args([lab.options.seconds(self.suite).to_string(), lab.options.threads.to_string()]);
        Ok(command)
    }

    fn accepted(&self, verdict: Value, seed: u64) -> Result<Value> {
        if verdict["valid"] == true {
            return Ok(verdict);
        }
        Err(format!("{}, seed {seed}: the checker refuses the timetable: {verdict}", self.case.name).into())
    }

    fn agreed(&self, report: Value, verdict: Value, seed: u64) -> Result<Value> {
        let mut scores = verdict.as_object().into_iter().flatten();
        match scores.find(|&(key, value)| report[key] != *value) {
            None => Ok(report),
            Some((key, value)) => {
                Err(format!("{}, seed {seed}: `{key}` is {value}, not {}", self.case.name, report[key]).into())
            }
        }
    }
}
