//! The figures to beat, read from the tables of the cases' README.

/// The rows of every Markdown table.
pub struct Known(Vec<Vec<String>>);

impl Known {
    /// Reads the tables of `readme`.
    pub fn parse(readme: &str) -> Self {
        let rows = readme.lines().filter_map(|line| line.trim().strip_prefix('|'));
        Self(rows.map(|row| row.split('|').map(|cell| cell.trim().to_owned()).collect()).collect())
    }

    /// The first "best known" figure of `case` from the column whose heading starts with `score`.
    pub fn best(&self, case: &str, score: &str) -> Option<f64> {
        let headings = self.row(|first| first == "Case")?;
        let mut columns = headings.iter().zip(self.row(|first| first == case)?);
        columns.find(|(heading, _)| heading.starts_with(score))?;
        number(columns.find(|(heading, _)| *heading == "best known")?.1)
    }

    /// The soft cost that `author` published for the instance whose number ends the name `case`.
    pub fn published(&self, case: &str, author: &str) -> Option<f64> {
        let instance = case.rsplit('-').next()?;
        let column = self.row(|first| first == "Instance")?.iter().position(|heading| heading == instance)?;
        number(self.row(|first| first.starts_with(author))?.get(column)?)
    }

    fn row(&self, is_wanted: impl Fn(&str) -> bool) -> Option<&[String]> {
        self.0.iter().find(|row| is_wanted(&row[0])).map(Vec::as_slice)
    }
}

fn number(cell: &str) -> Option<f64> {
    cell.replace(['*', ','], "").parse().ok()
}
