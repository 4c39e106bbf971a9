//! The groups of a timetable: students who stay together in one event, or in all the events of a `same_groups` label.

use rustc_hash::{FxHashMap, FxHashSet};

use super::publication::PublishedSection;
use crate::model::{EventIndex, Id, StudentIndex};

/// The groups of one event, or of one label.
pub struct GroupSet<'a> {
    /// The label, or else the event's id.
    pub id: &'a Id,
    pub events: Vec<EventIndex>,
    pub groups: Vec<Group>,
}

/// Students who share their sections.
pub struct Group {
    /// Unique in its set. Where sections have no names, it is the section's time and room.
    pub name: String,
    /// Positions in the timetable, in time order: one for each event at most.
    pub sections: Vec<usize>,
    /// Whoever has a seat in one of them, in index order.
    pub students: Vec<StudentIndex>,
}

/// The sets of groups, in the order of their first events.
pub fn sets<'a>(sections: &[PublishedSection<'a>]) -> Vec<GroupSet<'a>> {
    let (mut by_set, mut of_label) = (Vec::<Vec<&PublishedSection>>::new(), FxHashMap::default());
    for of_event in sections.chunk_by(|a, b| a.section.event == b.section.event) {
        let (label, next) = (of_event[0].event.spec.same_groups.as_ref(), by_set.len());
        match by_set.get_mut(label.map_or(next, |label| *of_label.entry(label).or_insert(next))) {
            Some(set) => set.extend(of_event),
            None => by_set.push(of_event.iter().collect()),
        }
    }
    let set = |own: Vec<&PublishedSection<'a>>| {
        let (spec, mut groups) = (&own[0].event.spec, groups(&own));
        for group in &mut groups {
            group.sections.sort_by_key(|&position| sections[position].section.place);
            group.students.sort_unstable();
            group.students.dedup();
        }
        let mut events = Vec::from_iter(own.iter().map(|one| one.section.event));
        events.dedup();
        GroupSet { id: spec.same_groups.as_ref().unwrap_or(&spec.id), events, groups }
    };
    by_set.into_iter().map(set).collect()
}

/// A section joins the group that its students are in. Where rosters differ so that they are in several, or so that the
/// group has a section of this event already, it is a group of its own. Names are no guide: a file may reuse them.
fn groups(sections: &[&PublishedSection]) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let (mut first_group, mut attended, mut names) = (FxHashMap::default(), FxHashSet::default(), FxHashSet::default());
    for own in sections {
        let (event, students) = (own.section.event, &own.section.students);
        let mut earlier = students.iter().filter_map(|student| first_group.get(student).copied());
        let shared =
            earlier.next().filter(|&one| earlier.all(|other| other == one) && !attended.contains(&(one, event)));
        let position = shared.unwrap_or(groups.len());
        if shared.is_none() {
            let place = || format!("{} {} {}", own.dates[0], own.start, own.room);
            let mut name = own.name.as_ref().map_or_else(place, Id::to_string);
            while !names.insert(name.clone()) {
                name = format!("{name} ({})", own.event.spec.id);
            }
            groups.push(Group { name, sections: Vec::new(), students: Vec::new() });
        }
        attended.insert((position, event));
        groups[position].sections.push(own.position);
        groups[position].students.extend(students);
        students.iter().for_each(|&student| _ = first_group.entry(student).or_insert(position));
    }
    groups
}

#[cfg(test)]
mod tests {
    use crate::files::export::publication::Publication;
    use crate::files::export::sample;
    use crate::model::{Section, StudentIndex, Timetable};

    /// The name and number of sections of each group of the label `optics`, once `edit` is made to each section.
    fn optics(edit: impl Fn(usize, &mut Section)) -> Vec<(String, usize)> {
        let (problem, timetable) = sample::term();
        let mut sections = timetable.sections().to_vec();
        sections.iter_mut().enumerate().for_each(|(position, section)| edit(position, section));
        let timetable = Timetable::new(sections);
        let publication = Publication::new(&problem, &timetable);
        publication.group_sets[1].groups.iter().map(|group| (group.name.clone(), group.sections.len())).collect()
    }

    #[test]
    fn a_kept_group_is_known_by_its_students_and_not_by_its_names() {
        let renamed = optics(|position, section| section.name = Some(position.to_string().into()));
        assert_eq!(renamed, [("2".into(), 2), ("3".into(), 2)]);
    }

    #[test]
    fn a_section_of_other_students_is_a_group_with_a_name_of_its_own() {
        let strangers = optics(|position, section| {
            if position == 5 {
                section.students = vec![StudentIndex::new(4)];
            }
        });
        assert_eq!(strangers, [("A".into(), 1), ("B".into(), 2), ("A (OPT-2)".into(), 1)]);
    }
}
