//! The public cases and the independent scorers, read in place from `../shared`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::{Finished, skip};

/// The `../shared` folder.
pub struct Shared(PathBuf);

impl Shared {
    /// The folder, or `None` after saying that the test is skipped.
    pub fn find() -> Option<Self> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
        if !folder.join("tools/score.py").is_file() {
            skip("../shared");
            return None;
        }
        has_python("tomllib").then_some(Self(folder))
    }

    /// A file or folder under `cases/`, such as `fer/week09/problem.toml`.
    pub fn case(&self, name: &str) -> String {
        self.0.join("cases").join(name).to_str().unwrap().to_owned()
    }

    /// What `score.py` says of a timetable.
    pub fn score(&self, problem: impl AsRef<Path>, timetable: impl AsRef<Path>) -> Value {
        python([&self.tools().join("score.py"), problem.as_ref(), timetable.as_ref()]).json()
    }

    /// What `score.py` says of each of many timetables, from one start of Python.
    pub fn score_each(&self, problem: &Path, timetables: &[PathBuf]) -> Vec<Value> {
        const SCRIPT: &str = "import json, sys; sys.path.insert(0, sys.argv[1]); from score import *; \
            problem = Problem(sys.argv[2]); \
            print(json.dumps([score(problem, read_timetable(path)) for path in sys.argv[3:]]))";
        let leading = ["-c".into(), SCRIPT.into(), self.tools(), problem.to_owned()];
        serde_json::from_value(python(leading.iter().chain(timetables)).json()).unwrap()
    }

    /// What `itc_score.py` says of a solution.
    pub fn itc_score(&self, instance: impl AsRef<Path>, solution: impl AsRef<Path>) -> Value {
        python([&self.tools().join("itc_score.py"), instance.as_ref(), solution.as_ref()]).json()
    }

    /// The folder of the scorers.
    pub fn tools(&self) -> PathBuf {
        self.0.join("tools")
    }
}

/// Whether `python3` can import `modules`, such as `"openpyxl, icalendar"`. If not, says that the test is skipped.
pub fn has_python(modules: &str) -> bool {
    let output = Command::new("python3").args(["-c", &format!("import {modules}")]).output();
    let found = output.is_ok_and(|output| output.status.success());
    if !found {
        skip(&format!("python3 with {modules}"));
    }
    found
}

/// Runs `python3`, which leaves no compiled files beside the scripts.
pub fn python(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Finished {
    Command::new("python3").arg("-B").args(args).output().unwrap().into()
}
