//! Guesses what a misspelt name was meant to be.

/// Longer names are no slips of the hand, and comparing them would be slow.
const LONGEST_NAME: usize = 100;

/// The candidate that `name` most likely is a slip for, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let folded = fold(name);
    let allowed = (folded.chars().count() / 3).clamp(1, 4);
    let distance = |candidate: &str| {
        let other = fold(candidate);
        let comparable = folded.len().abs_diff(other.len()) <= 2 * allowed && other.len() <= LONGEST_NAME;
        let edits = comparable.then(|| strsim::osa_distance(&folded, &other)).filter(|&edits| edits <= allowed);
        let extends = |long: &str, short: &str| short.len() >= 4 && (long.starts_with(short) || long.ends_with(short));
        edits.or((extends(&folded, &other) || extends(&other, &folded)).then_some(allowed + 1))
    };
    let close = candidates.into_iter().filter_map(|candidate| Some((distance(candidate)?, candidate)));
    close.min().map(|(_, candidate)| candidate)
}

/// "did you mean `x`?" if a candidate is close to `name`.
pub fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(name, candidates).map(|meant| format!("did you mean `{meant}`?"))
}

/// What is left of an id without its letter case and leading zeros.
pub fn fold(id: &str) -> String {
    id.trim().trim_start_matches('0').to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_slips_and_nothing_else() {
        let names = ["minutes", "span_minutes", "workplaces", "quantum_minutes", "0001234"];
        for (typed, meant) in [("mintues", "minutes"), ("WORKPLACE", "workplaces"), ("1234", "0001234")] {
            assert_eq!(nearest(typed, names), Some(meant));
        }
        assert_eq!(nearest("quantum", names), Some("quantum_minutes"));
        assert_eq!(nearest("colour", names), None);
    }
}
