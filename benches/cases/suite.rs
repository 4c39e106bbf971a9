//! Runs a suite, and prints its table row by row.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::case::{self, Case};
use crate::columns::Column;
use crate::derived::Change;
use crate::lab::Lab;
use crate::row::Row;
use crate::trial::{Setup, Variant};
use crate::{Result, made_up};

/// A target that the first valid timetable reaches.
pub const ANY_CONFLICTS: u64 = u32::MAX as u64;

/// One table.
pub struct Suite {
    pub name: &'static str,
    pub title: &'static str,
    /// Where its cases are, within the folder of all cases.
    pub folder: &'static str,
    /// Chooses among them by name.
    pub cases: fn(&str) -> bool,
    /// Each case runs with each change, in each variant. Ratios are to its first row.
    pub changes: &'static [Change],
    pub variants: &'static [Variant],
    pub seeds: u64,
    pub seconds: f64,
    pub target: Target,
    pub objectives: Option<&'static str>,
    /// If not, the cases are too large for the Python scorers.
    pub fits_the_scorers: bool,
    pub columns: &'static [Column],
    /// A sentence on all rows together, but for the baseline's.
    pub conclusion: fn(&[Row]) -> Option<String>,
}

/// The conflicts at which a run stops.
#[derive(Clone, Copy)]
pub enum Target {
    None,
    Valid,
    Conflicts(u64),
    BestKnown,
    Adopted,
}

impl Suite {
    /// `terms` for `terms-quality`.
    pub fn group(&self) -> Option<&'static str> {
        Some(self.name.split_once('-')?.0)
    }

    /// Runs every case with every change, in every variant, with every seed.
    pub fn run(&self, lab: &Lab) -> Result<()> {
        println!("\n## {}\n\n`{}`: {}.\n", self.title, self.name, self.effort(lab));
        let (chosen, runs) = (self.chosen(lab)?, self.runs(lab));
        if chosen.is_empty() {
            println!("No case is chosen.");
            return Ok(());
        }
        let print_row = |case: &str, run: &str, cells: Vec<String>| {
            let run = if runs.len() > 1 { format!(" {run} |") } else { String::new() };
            println!("| {case} |{run} {} |", cells.join(" | "));
        };
        print_row("Case", "Run", self.columns.iter().map(|column| column.heading.to_owned()).collect());
        print_row("---", "---", self.columns.iter().map(|_| "--:".to_owned()).collect());
        let mut rows = Vec::new();
        for (path, changes) in chosen {
            let (original, first) = (Case::open(lab, &path)?, rows.len());
            for change in changes {
                let case = change.apply(lab, &original)?;
                for &(program, variant) in &runs {
                    rows.push(self.measure(lab, &case, program, variant)?);
                    let row = &rows[rows.len() - 1];
                    let cell = |column: &Column| (column.cell)(row, &rows[first]).unwrap_or("–".into());
                    let run = if row.is_baseline { "baseline".to_owned() } else { variant.label() };
                    print_row(&change.name_of(&case.name), &run, self.columns.iter().map(cell).collect());
                }
            }
        }
        rows.retain(|row| !row.is_baseline);
        (self.conclusion)(&rows).inspect(|sentence| println!("\n{sentence}"));
        Ok(())
    }

    /// Makes the suite's cases, and prints where their problem files are.
    pub fn write_cases(&self, lab: &Lab) -> Result<()> {
        for (path, changes) in self.chosen(lab)? {
            let original = Case::open(lab, &path)?;
            for change in changes {
                println!("{}: {}", self.name, change.apply(lab, &original)?.problem.display());
            }
        }
        Ok(())
    }

    fn effort(&self, lab: &Lab) -> String {
        let seeds = match lab.options.seeds(self) {
            1 => "seed 1".to_owned(),
            seeds => format!("seeds 1 to {seeds}"),
        };
        match self.variants {
            [Variant::Explain] => "`labweave explain PROBLEM`".to_owned(),
            [Variant::Generations(generations)] => format!("{seeds}, {generations} generations a run"),
            _ => format!("{seeds}, at most {} s a run", lab.options.seconds(self)),
        }
    }

    /// The cases that the suite has and the options want, each with its changes.
    fn chosen(&self, lab: &Lab) -> Result<Vec<(PathBuf, Vec<Change>)>> {
        let paths = match self.folder {
            made_up::FOLDER => made_up::write_all(lab)?,
            folder => case::find(&lab.cases.join(folder))?,
        };
        let with_changes = |path: PathBuf| {
            let name = case::name_of(&path);
            let is_wanted = |change: &Change| (self.cases)(&name) && lab.options.wants(&change.name_of(&name));
            let changes = Vec::from_iter(self.changes.iter().copied().filter(is_wanted));
            (!changes.is_empty()).then_some((path, changes))
        };
        Ok(paths.into_iter().filter_map(with_changes).take(lab.options.most_cases()).collect())
    }

    /// The program and the variant of each of a case's rows. A baseline runs the first variant, for the whole time.
    fn runs<'a>(&self, lab: &'a Lab) -> Vec<(&'a Path, Variant)> {
        let first = if let Variant::TimeDividedBy(_) = self.variants[0] { Variant::Default } else { self.variants[0] };
        let baseline = lab.options.baseline.as_deref().map(|program| (program, first));
        baseline.into_iter().chain(self.variants.iter().map(|&variant| (&*lab.options.program, variant))).collect()
    }

    fn measure<'a>(&self, lab: &'a Lab, case: &Case, program: &Path, variant: Variant) -> Result<Row<'a>> {
        let check = |timetable| case.check(lab, timetable, self.fits_the_scorers);
        let adopted = case.adopted.as_deref().map_or(Ok(Value::Null), check)?;
        let lacks = || format!("nothing gives the target of {}; name one with --target", case.name);
        let target = match (lab.options.target, self.target) {
            (Some(target), _) | (None, Target::Conflicts(target)) => Some(target),
            (None, Target::None) => None,
            (None, Target::Valid) => Some(ANY_CONFLICTS),
            (None, Target::BestKnown) => Some(lab.known.best(&case.name, "Conflicts").ok_or_else(lacks)? as u64),
            (None, Target::Adopted) => Some(adopted["conflicts"].as_u64().ok_or_else(lacks)?),
        };
        let setup = Setup { case, variant, suite: self, program, target };
        Ok(Row {
            trials: (1..=lab.options.seeds(self)).map(|seed| setup.run(lab, seed)).collect::<Result<_>>()?,
            case: case.name.clone(),
            known: &lab.known,
            is_baseline: program != lab.options.program,
            overview: case.overview(lab)?,
            adopted,
            target,
            time_limit: setup.time_limit(lab),
        })
    }
}
