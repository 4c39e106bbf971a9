//! Finds cases, makes them ready to solve, and checks their timetables.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::Result;
use crate::lab::Lab;
use crate::process::{measure, succeed};

/// A problem to solve.
#[derive(Clone)]
pub struct Case {
    pub name: String,
    pub problem: PathBuf,
    /// The timetable that the faculty adopted, or a reference.
    pub adopted: Option<PathBuf>,
    /// The timetable that `solve` starts `--from`.
    pub published: Option<PathBuf>,
    /// The `.tim` file that it was imported from.
    instance: Option<PathBuf>,
}

/// Every `problem.toml` and `.tim` file under `folder`, with numbers in their natural order.
pub fn find(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir().map_err(|error| format!("{}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(find(&path)?);
        } else if path.ends_with("problem.toml") || is_instance(&path) {
            found.push(path);
        }
    }
    found.sort_by_cached_key(|path| {
        let name = name_of(path);
        (name.replace(char::is_numeric, ""), name.len(), name)
    });
    Ok(found)
}

/// An instance is called after its file, and a problem after its folder.
pub fn name_of(path: &Path) -> String {
    let name = if is_instance(path) { path.file_stem() } else { path.parent().and_then(Path::file_name) };
    name.unwrap_or_default().to_string_lossy().into_owned()
}

fn is_instance(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "tim")
}

impl Case {
    /// The case whose problem file is `problem`.
    pub fn at(name: &str, problem: PathBuf) -> Self {
        let beside = ["adopted.csv", "reference.csv"].map(|file| problem.with_file_name(file));
        let adopted = beside.into_iter().find(|path| path.exists());
        Self { name: name.to_owned(), problem, adopted, published: None, instance: None }
    }

    /// The case at `path`, imported if it is an instance.
    pub fn open(lab: &Lab, path: &Path) -> Result<Self> {
        let name = name_of(path);
        if !is_instance(path) {
            return Ok(Self::at(&name, path.to_owned()));
        }
        let (folder, imported) = (lab.case_folder(&name)?, tempfile::tempdir_in(lab.scratch(""))?);
        // `import` replaces no file, and an earlier suite may have had this instance.
        succeed(lab.labweave("import").arg(path).arg("--out").arg(imported.path()))?;
        for file in imported.path().read_dir()? {
            file.and_then(|file| std::fs::copy(file.path(), folder.join(file.file_name())))?;
        }
        Ok(Self { instance: Some(path.to_owned()), ..Self::at(&name, folder.join("problem.toml")) })
    }

    /// What `check` says of the problem alone.
    pub fn overview(&self, lab: &Lab) -> Result<Value> {
        measure(lab.labweave("check").arg(&self.problem).arg("--json"))?.json()
    }

    /// What the checker says of `timetable`, under the keys of `check --json`.
    pub fn check(&self, lab: &Lab, timetable: &Path, fits_the_scorers: bool) -> Result<Value> {
        match (lab.tools.as_ref().filter(|_| fits_the_scorers && !lab.options.own_checker), &self.instance) {
            (None, _) => measure(lab.labweave("check").arg(&self.problem).arg(timetable).arg("--json"))?.json(),
            (Some(_), None) => measure(lab.tool("score.py")?.arg(&self.problem).arg(timetable))?.json(),
            (Some(_), Some(instance)) => {
                let (mut export, solution) = (lab.labweave("export"), lab.scratch("solution.sln"));
                succeed(export.arg(&self.problem).arg(timetable).args(["--format", "itc", "--out"]).arg(&solution))?;
                let score = measure(lab.tool("itc_score.py")?.arg(instance).arg(solution))?.json()?;
                let mut verdict = json!({ "valid": score["broken_rules"] == 0, "conflicts": score["conflicts"] });
                // The competition counts two events at once as one, so its soft cost is ours only without conflicts.
                if score["conflicts"] == 0 {
                    verdict["discomfort"] = score["soft_cost"].clone();
                }
                Ok(verdict)
            }
        }
    }
}
