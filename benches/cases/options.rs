//! The benchmark's command line.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};

use crate::suite::Suite;
use crate::suites::{self, FOLDER};

const QUICK_CASES: usize = 2;
const QUICK_SEEDS: u64 = 2;
const QUICK_SECONDS: f64 = 1.0;

/// Runs labweave over cases and seeds, checks each result, and prints Markdown tables.
#[derive(clap::Parser)]
#[command(bin_name = "cargo bench --bench cases --")]
pub struct Options {
    /// What to run; `terms` is every suite that starts with `terms-`, and so on
    /// [default: `folder` if --cases is given, or else all the others]
    #[arg(value_parser = suite_names())]
    suites: Vec<String>,
    /// A folder with problem.toml and .tim files, at any depth [default: ../shared/cases]
    #[arg(long, value_name = "DIR")]
    pub cases: Option<PathBuf>,
    /// The folder of score.py and the other tools [default: `tools` beside the cases; without it, `check` checks]
    #[arg(long, value_name = "DIR")]
    pub tools: Option<PathBuf>,
    /// Only the cases whose names contain one of these; a derived case is named as `week05-fewer-days`
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    only: Vec<String>,
    /// Seeds 1 to N, whatever the suite says
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    seeds: Option<u64>,
    /// The time limit of each run, whatever the suite says
    #[arg(long)]
    seconds: Option<f64>,
    /// The conflicts at which each run stops, whatever the suite says
    #[arg(long, value_name = "CONFLICTS")]
    pub target: Option<u64>,
    /// The threads of each run
    #[arg(long, value_name = "N", default_value_t = 2)]
    pub threads: usize,
    /// Two cases of each suite, two seeds and one second a run
    #[arg(long)]
    quick: bool,
    /// The program to measure
    #[arg(long, value_name = "FILE", default_value = env!("CARGO_BIN_EXE_labweave"), hide_default_value = true)]
    pub program: PathBuf,
    /// Another build, such as a release, which runs first on each case
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Check with `labweave check`, which is quicker than the scorers
    #[arg(long)]
    pub own_checker: bool,
    /// Write the suites' imported, derived and made-up cases into this folder, and measure nothing
    #[arg(long, value_name = "DIR")]
    pub write: Option<PathBuf>,
    /// More options for `solve`, such as "--config tuned.toml"
    #[arg(long, value_name = "OPTIONS", value_delimiter = ' ', allow_hyphen_values = true)]
    pub solve: Vec<String>,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Options {
    /// The suites to run, in order.
    pub fn chosen_suites(&self) -> Vec<&'static Suite> {
        if self.suites.is_empty() {
            return suites::all().filter(|suite| (suite.name == FOLDER.name) == self.cases.is_some()).collect();
        }
        let named = |name| suites::all().filter(move |suite| suite.name == name || suite.group() == Some(name));
        self.suites.iter().map(String::as_str).flat_map(named).collect()
    }

    /// Whether the case called `name` is to run.
    pub fn wants(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| name.contains(part))
    }

    /// The most cases of one suite.
    pub fn most_cases(&self) -> usize {
        if self.quick { QUICK_CASES } else { usize::MAX }
    }

    /// How many seeds `suite` runs.
    pub fn seeds(&self, suite: &Suite) -> u64 {
        self.seeds.unwrap_or(if self.quick { suite.seeds.min(QUICK_SEEDS) } else { suite.seeds })
    }

    /// The time limit of `suite`'s runs.
    pub fn seconds(&self, suite: &Suite) -> f64 {
        self.seconds.unwrap_or(if self.quick { QUICK_SECONDS } else { suite.seconds })
    }
}

fn suite_names() -> PossibleValuesParser {
    let mut groups = Vec::from_iter(suites::all().filter_map(Suite::group));
    groups.dedup();
    let suites = suites::all().map(|suite| PossibleValue::new(suite.name).help(suite.title));
    PossibleValuesParser::new(suites.chain(groups.into_iter().map(PossibleValue::new)))
}
