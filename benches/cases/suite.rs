//! Runs a suite, and prints its table row by row.

use serde_json::Value;

use crate::Result;
use crate::case::{self, Case};
use crate::columns::{Column, Row};
use crate::lab::Lab;
use crate::trial::{Setup, Variant};

/// One table.
pub struct Suite {
    pub name: &'static str,
    pub title: &'static str,
    /// Where its cases are, within the folder of all cases.
    pub folder: &'static str,
    /// Chooses among them by name.
    pub cases: fn(&str) -> bool,
    /// Ratios are to a case's first variant.
    pub variants: &'static [Variant],
    pub seeds: u64,
    pub seconds: f64,
    pub target: Target,
    pub objectives: Option<&'static str>,
    pub columns: &'static [Column],
    /// A sentence on all rows together.
    pub conclusion: fn(&[Row]) -> Option<String>,
}

/// The conflicts at which a run stops.
#[derive(Clone, Copy)]
pub enum Target {
    None,
    Zero,
    BestKnown,
    Adopted,
}

impl Suite {
    /// Runs every case in every variant with every seed.
    pub fn run(&self, lab: &Lab) -> Result<()> {
        let (seeds, seconds) = (lab.options.seeds(self), lab.options.seconds(self));
        let runs = match (self.variants, seeds) {
            ([Variant::Explain], _) => "`labweave explain PROBLEM`".to_owned(),
            (_, 1) => format!("seed 1, at most {seconds} s a run"),
            _ => format!("seeds 1 to {seeds}, at most {seconds} s a run"),
        };
        println!("\n## {}\n\n`{}`: {runs}.\n", self.title, self.name);
        let mut paths = case::find(&lab.cases.join(self.folder))?;
        paths.retain(|path| (self.cases)(&case::name_of(path)) && lab.options.wants(&case::name_of(path)));
        paths.truncate(lab.options.most_cases());
        if paths.is_empty() {
            println!("No case is chosen.");
            return Ok(());
        }
        self.print_row("Case", "Run", self.columns.iter().map(|column| column.heading.to_owned()));
        self.print_row("---", "---", self.columns.iter().map(|_| "--:".to_owned()));
        let mut rows = Vec::new();
        for path in paths {
            let (case, first) = (Case::open(lab, &path)?, rows.len());
            for &variant in self.variants {
                rows.push(self.measure(lab, &case, variant)?);
                let cell = |column: &Column| (column.cell)(&rows[rows.len() - 1], &rows[first]).unwrap_or("–".into());
                self.print_row(&case.name, &variant.label(), self.columns.iter().map(cell));
            }
        }
        (self.conclusion)(&rows).inspect(|sentence| println!("\n{sentence}"));
        Ok(())
    }

    fn measure<'a>(&self, lab: &'a Lab, case: &Case, variant: Variant) -> Result<Row<'a>> {
        let case = match variant {
            Variant::Scaled(times) if times > 1 => case.scaled(lab, times)?,
            _ => case.clone(),
        };
        let adopted = if case.adopted().exists() { case.check(lab, &case.adopted())? } else { Value::Null };
        let lacks = || format!("nothing gives the target of {}; name one with --target", case.name);
        let target = match (lab.options.target, self.target) {
            (Some(target), _) => Some(target),
            (None, Target::None) => None,
            (None, Target::Zero) => Some(0),
            (None, Target::BestKnown) => Some(lab.known.best(&case.name, "Conflicts").ok_or_else(lacks)? as u64),
            (None, Target::Adopted) => Some(adopted["conflicts"].as_u64().ok_or_else(lacks)?),
        };
        let setup =
            Setup { case: &case, variant, seconds: lab.options.seconds(self), target, objectives: self.objectives };
        let trials = (1..=lab.options.seeds(self)).map(|seed| setup.run(lab, seed)).collect::<Result<_>>()?;
        Ok(Row { overview: case.overview(lab)?, case: case.name, known: &lab.known, adopted, target, trials })
    }

    fn print_row(&self, case: &str, variant: &str, cells: impl Iterator<Item = String>) {
        let variant = if self.variants.len() > 1 { format!(" {variant} |") } else { String::new() };
        println!("| {case} |{variant} {} |", cells.collect::<Vec<_>>().join(" | "));
    }
}
