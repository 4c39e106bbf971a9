//! One checked run of one solver on one case.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::Result;
use crate::case::Case;
use crate::lab::Lab;
use crate::process::measure;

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
    /// On a university so many times the size.
    Scaled(u32),
    /// The CP-SAT model.
    Peer,
    /// `explain` in place of `solve`. It has no seed and no time limit.
    Explain,
}

/// What to run.
pub struct Setup<'a> {
    pub case: &'a Case,
    pub variant: Variant,
    pub seconds: f64,
    pub target: Option<u64>,
    pub objectives: Option<&'static str>,
}

/// What one run gave.
pub struct Trial {
    pub seconds: f64,
    pub peak_megabytes: f64,
    /// The keys of `solve --json` or `explain --json`. Null if the run found no timetable.
    pub report: Value,
}

impl Variant {
    /// What the table calls it.
    pub fn label(self) -> String {
        match self {
            Self::Default | Self::Repair => "hybrid".to_owned(),
            Self::Algorithm(name) => name.to_owned(),
            Self::Threads(threads) => format!("--threads {threads}"),
            Self::LocalSearchAlone => "its local search alone".to_owned(),
            Self::Scaled(times) => format!("× {times}"),
            Self::Peer => "CP-SAT".to_owned(),
            Self::Explain => "explain".to_owned(),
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
        let finished = match self.variant {
            Variant::Peer => measure(&mut self.peer(lab)?),
            Variant::Explain => measure(lab.labweave("explain").arg(&self.case.problem).arg("--json")),
            _ => measure(&mut self.solve(lab, seed)?),
        }?;
        let report = match finished.status {
            Some(0) if self.variant == Variant::Explain => finished.json()?,
            Some(0) if self.variant == Variant::Peer => self.accepted(self.case.check(lab, &out)?, seed)?,
            Some(0) => self.agreed(finished.json()?, self.accepted(self.case.check(lab, &out)?, seed)?, seed)?,
            // A Python script that crashes exits with 1 too, but prints no result.
            Some(1) if !finished.stdout.is_empty() => Value::Null,
            _ => return Err(finished.complaint.into()),
        };
        Ok(Trial { seconds: finished.seconds, peak_megabytes: finished.peak_megabytes, report })
    }

    fn solve(&self, lab: &Lab, seed: u64) -> Result<Command> {
        let threads = if let Variant::Threads(threads) = self.variant { threads } else { lab.options.threads };
        let mut command = lab.labweave("solve");
        command.arg(&self.case.problem).arg("--json").arg("--out").arg(lab.scratch("timetable.csv"));
        command.args([
            format!("--seed={seed}"),
            format!("--threads={threads}"),
            format!("--time-limit={}", self.seconds),
        ]);
        command.args(self.target.map(|target| format!("--target={target}")));
        command.args(self.objectives.map(|objectives| format!("--objectives={objectives}")));
        command.args(&lab.options.solve);
        match self.variant {
            Variant::Algorithm(name) => command.args(["--algorithm", name]),
            Variant::Repair => command.arg("--from").arg(self.case.adopted()),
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
        command.args([self.seconds.to_string(), lab.options.threads.to_string()]);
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
