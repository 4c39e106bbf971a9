//! Writes the sources of a new problem file.

use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

use super::draft::{Certainty, SourceDraft, one_or_list};
use crate::files::patterns;

/// The `[[tables.NAME]]` entries of `drafts`, for a problem file in `folder`. Files that are read alike share one.
pub fn sources(drafts: &[SourceDraft], folder: &Path) -> String {
    let mut alike: Vec<Vec<&SourceDraft>> = Vec::new();
    for draft in drafts.iter().filter(|draft| draft.table.is_some()) {
        let is_alike = |other: &SourceDraft| {
            (other.table, other.keys().to_string(), is_open(other))
                == (draft.table, draft.keys().to_string(), is_open(draft))
        };
        match alike.iter_mut().find(|group| is_alike(group[0])) {
            Some(group) => group.push(draft),
            None => alike.push(vec![draft]),
        }
    }
    alike.iter().map(|group| source(group, folder)).collect()
}

/// Whether a setting has to be filled in before the source can be read.
pub fn is_open(draft: &SourceDraft) -> bool {
    draft.findings.iter().any(|finding| finding.certainty == Certainty::Open)
}

fn source(group: &[&SourceDraft], folder: &Path) -> String {
    let (first, mut text) = (group[0], String::from("\n"));
    for finding in first.findings.iter().filter(|finding| finding.certainty != Certainty::Understood) {
        let label = if finding.certainty == Certainty::Open { "TO DO" } else { "GUESSED" };
        let _ = writeln!(text, "# {label}: {}", finding.text.replace(char::is_control, " "));
    }
    let files: Vec<&Path> = group.iter().map(|draft| &*draft.sample.location.file).collect();
    let paths: Vec<String> = as_pattern(&files).map_or_else(
        || files.iter().map(|file| relative(file, folder)).collect(),
        |pattern| vec![relative(&pattern, folder)],
    );
    let mut entry = format!(
        "[[tables.{}]]\nfile = {}\n",
        first.table.unwrap_or_default(),
        one_or_list(paths.iter().map(String::as_str))
    );
    for (key, value) in &first.keys() {
        let _ = writeln!(entry, "{key} = {}", value.to_string().trim());
    }
    text + &if is_open(first) { entry.lines().map(|line| format!("# {line}\n")).collect() } else { entry }
}

/// The pattern that matches just these `files`, so that one added to their folder is read too.
fn as_pattern(files: &[&Path]) -> Option<PathBuf> {
    let pattern = files[0].with_file_name(format!("*.{}", files[0].extension()?.to_str()?));
    let matched = patterns::matches(&pattern).ok()??;
    let is_among = |file: &PathBuf| {
        files.iter().any(|own| own.file_name() == file.file_name() && own.parent() == pattern.parent())
    };
    (files.len() > 1 && matched.len() == files.len() && matched.iter().all(is_among)).then_some(pattern)
}

/// The way from `folder` to `file`, with slashes. It is absolute if they share no more than the root.
fn relative(file: &Path, folder: &Path) -> String {
    let real = |folder: &Path| Path::new(".").join(folder).canonicalize().unwrap_or_else(|_| folder.to_owned());
    let (target, start) =
        (real(file.parent().unwrap_or(file)).join(file.file_name().unwrap_or_default()), real(folder));
    let shared = target.components().zip(start.components()).take_while(|(own, other)| own == other).count();
    if !target.components().take(shared).any(|part| matches!(part, Component::Normal(_))) {
        return target.to_string_lossy().into();
    }
    let steps = start.components().skip(shared).map(|_| Component::ParentDir).chain(target.components().skip(shared));
    steps.map(|step| step.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}
