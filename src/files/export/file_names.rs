//! File names for ids: inside their folder, valid on every system, and distinct on a case-blind disk.

use rustc_hash::{FxHashMap, FxHashSet};

use super::digest::short_digest;

/// In characters. At four bytes each, a name stays under the usual limit of 255 bytes.
const LONGEST_STEM: usize = 48;

/// A file name with `extension` for each of `ids`.
///
/// A plain id is its own name. Any other keeps its letters and digits, and gains `~` and a digest.
pub fn file_names(ids: &[&str], extension: &str) -> Vec<String> {
    let mut spellings = FxHashMap::<String, usize>::default();
    ids.iter().for_each(|id| *spellings.entry(id.to_ascii_lowercase()).or_default() += 1);
    let mut digests = FxHashSet::default();
    let name = |id: &&str| {
        if is_plain(id) && spellings[&id.to_ascii_lowercase()] == 1 {
            return format!("{id}.{extension}");
        }
        let mut digest = short_digest(id);
        while !digests.insert(digest.clone()) {
            digest.push('0');
        }
        let stem: String = id.chars().take(LONGEST_STEM).map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
        format!("{stem}~{digest}.{extension}")
    };
    ids.iter().map(name).collect()
}

fn is_plain(id: &str) -> bool {
    id.len() <= LONGEST_STEM
        && id.starts_with(|c: char| c.is_ascii_alphanumeric())
        && id.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
        && !names_a_windows_device(id)
}

fn names_a_windows_device(id: &str) -> bool {
    let stem = id.split('.').next().unwrap_or(id).to_ascii_uppercase();
    matches!(
        stem.as_bytes(),
        b"CON" | b"PRN" | b"AUX" | b"NUL" | [b'C', b'O', b'M', b'0'..=b'9'] | [b'L', b'P', b'T', b'0'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn plain_ids_are_their_own_names() {
        assert_eq!(file_names(&["0001234", "DL-5", "B1.02"], "ics"), ["0001234.ics", "DL-5.ics", "B1.02.ics"]);
    }

    #[test]
    fn other_ids_stay_readable() {
        let names = file_names(&["../up", "com1.x", "Šarić", "lab", "LAB"], "ics");
        let stems: Vec<_> = names.iter().map(|name| name.split_once('~').unwrap().0).collect();
        assert_eq!(stems, ["___up", "com1_x", "Šarić", "lab", "LAB"]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), ..ProptestConfig::default() })]

        #[test]
        fn distinct_ids_get_distinct_safe_names(
            ids in prop::collection::btree_set("[aAšŠ./\\\\:~_ \n]{0,3}|𠮷{60}[ab]", 1..40),
        ) {
            let names = file_names(&ids.iter().map(String::as_str).collect::<Vec<_>>(), "ics");
            let case_blind: FxHashSet<_> = names.iter().map(|name| name.to_lowercase()).collect();
            prop_assert_eq!(case_blind.len(), ids.len());
            for name in names {
                prop_assert!(name.len() < 255 && !name.starts_with('.') && !name.contains(['/', '\\', ':', '\n']));
            }
        }
    }
}
