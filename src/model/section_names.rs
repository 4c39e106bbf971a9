//! The names in a timetable's `section` column.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Id, Problem, Section, StudentIndex, Timetable};

impl Timetable {
    /// A name for each section, unique within its event.
    ///
    /// A section keeps a name that it has. A kept group takes the name that it has in an earlier event of its label.
    /// The rest are `G1`, `G2` and so on, in time order.
    pub fn section_names(&self, problem: &Problem) -> Vec<Id> {
        let mut groups: FxHashMap<(&Id, StudentIndex), Id> = FxHashMap::default();
        let mut used_in_label: FxHashMap<&Id, FxHashSet<Id>> = FxHashMap::default();
        let mut all = Vec::with_capacity(self.sections().len());
        for sections in self.sections().chunk_by(|one, next| one.event == next.event) {
            let label = problem.events[sections[0].event].spec.same_groups.as_ref();
            let mut used = FxHashSet::default();
            let mut claim = |name: Option<&Id>| name.filter(|&name| used.insert(name.clone())).cloned();
            let mut names: Vec<_> = sections.iter().map(|section| claim(section.name.as_ref())).collect();
            for (name, section) in names.iter_mut().zip(sections).filter(|(name, _)| name.is_none()) {
                *name = section.students.iter().find_map(|&student| claim(groups.get(&(label?, student))));
            }
            used.extend(label.and_then(|label| used_in_label.get(label)).into_iter().flatten().cloned());
            let mut fresh = (1..).map(|number| Id::from(format!("G{number}"))).filter(|name| !used.contains(name));
            let names: Vec<_> = names.into_iter().filter_map(|name| name.or_else(|| fresh.next())).collect();
            if let Some(label) = label {
                for (name, section) in names.iter().zip(sections) {
                    used_in_label.entry(label).or_default().insert(name.clone());
                    groups.extend(section.students.iter().map(|&student| ((label, student), name.clone())));
                }
            }
            all.extend(names);
        }
        all
    }

    /// The same timetable, in which each section has the name of the most similar one in `earlier`.
    pub fn named_after(&self, problem: &Problem, earlier: &Self) -> Self {
        let mut sections = self.sections().to_vec();
        sections.iter_mut().for_each(|section| section.name = None);
        let mut named_labels = FxHashSet::default();
        for ours in sections.chunk_by_mut(|one, next| one.event == next.event) {
            let theirs = earlier.sections_of(ours[0].event);
            // A label's later events follow its first, so that a kept group has one name.
            let label = problem.events[ours[0].event].spec.same_groups.as_ref();
            if !theirs.is_empty() && label.is_none_or(|label| named_labels.insert(label)) {
                inherit_names(ours, theirs);
            }
        }
        Self::new(sections)
    }
}

/// Pairs sections by the students that they share, and then by their place.
fn inherit_names(ours: &mut [Section], theirs: &[Section]) {
    let mut homes = FxHashMap::default();
    for (position, section) in theirs.iter().enumerate() {
        homes.extend(section.students.iter().map(|&student| (student, position)));
    }
    let mut likeness: FxHashMap<(usize, usize), usize> = FxHashMap::default();
    for (new, section) in ours.iter().enumerate() {
        let same_place = theirs.binary_search_by_key(&section.place, |other| other.place).ok();
        for old in section.students.iter().filter_map(|student| homes.get(student).copied()).chain(same_place) {
            *likeness.entry((new, old)).or_default() += 1;
        }
    }
    let mut pairs = Vec::from_iter(likeness);
    pairs.sort_unstable_by_key(|&(pair, shared)| (Reverse(shared), pair));
    let mut is_given = vec![false; theirs.len()];
    for ((new, old), _) in pairs {
        if ours[new].name.is_none() && !std::mem::replace(&mut is_given[old], true) {
            ours[new].name.clone_from(&theirs[old].name);
        }
    }
}
