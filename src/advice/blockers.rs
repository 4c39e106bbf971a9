//! Puts into words what stopped the search from building any timetable.

use super::{Cause, CauseKind, words};
use crate::model::Problem;
use crate::search::{Blocker, Obstacle};

/// How many blockers are worth a coordinator's attention.
const MOST_BLOCKERS: usize = 8;

/// The worst of `blockers` as unproven causes, the worst first.
pub fn blocker_causes(problem: &Problem, blockers: &[Blocker]) -> Vec<Cause> {
    let failures: u64 = blockers.iter().map(|blocker| blocker.times).sum();
    let mut worst = blockers.to_vec();
    worst.sort_by_key(|blocker| std::cmp::Reverse(blocker.times));
    worst.iter().take(MOST_BLOCKERS).map(|blocker| describe(problem, blocker, failures)).collect()
}

fn describe(problem: &Problem, blocker: &Blocker, failures: u64) -> Cause {
    let event = &problem.events[blocker.event];
    let rooms = || event.rooms.iter().map(|usage| usage.room);
    let ordered = || event.after.iter().chain(&event.before).map(|order| order.event);
    let (kind, why) = match blocker.obstacle {
        Obstacle::Rooms => {
            (CauseKind::SharedRooms, format!("found no free time in {}", words::rooms(problem, rooms())))
        }
        Obstacle::Concurrency => match (event.spec.staff, event.spec.max_rooms) {
            (Some(staff), None) => (CauseKind::Staff, format!("ran out of staff (staff = {staff})")),
            (Some(staff), Some(most)) => {
                (CauseKind::Staff, format!("could run no more sections at once (staff = {staff}, max_rooms = {most})"))
            }
            (None, _) => (CauseKind::MaxRooms, "could use no more rooms at once (max_rooms)".into()),
        },
        Obstacle::Asset => (CauseKind::Asset, format!("ran short of {}", words::list(&event.spec.assets))),
        Obstacle::Span => (CauseKind::Span, "did not fit within its span".into()),
        Obstacle::Order => {
            (CauseKind::OrderChain, format!("could not keep its order with {}", words::events(problem, ordered())))
        }
        Obstacle::SectionCount => (CauseKind::SectionCount, "had too few seats within its max_sections".into()),
        Obstacle::Team => (CauseKind::Team, "could not keep its teams together".into()),
        Obstacle::Pin => (CauseKind::Pin, "was held up by a pin".into()),
        Obstacle::Teachers => (CauseKind::Teachers, "found no teacher who was free and had the load to spare".into()),
        Obstacle::TooFew => (CauseKind::TooFew, "could not give every section its min_students".into()),
        Obstacle::SameGroups => (CauseKind::SameGroups, "found no free room for one of its kept groups".into()),
    };
    let share = (blocker.times as f64 * 100.0 / failures.max(1) as f64).ceil();
    let text = format!("{} {why}, in {share}% of the failed attempts", event.title());
    let cause = Cause { proven: false, ..Cause::new(kind, [blocker.event], text) };
    match blocker.obstacle {
        Obstacle::Rooms => cause.in_rooms(rooms()),
        Obstacle::Asset => cause.with_assets(event.assets.iter().copied()),
        Obstacle::Order => Cause { events: super::cause::distinct(ordered().chain([blocker.event])), ..cause },
        Obstacle::Teachers => cause.of_teachers(event.teachers.iter().copied()),
        _ => cause,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::EventIndex;
    use crate::testing::Draft;

    #[test]
    fn the_worst_blocker_comes_first_and_none_is_proven() {
        let draft = Draft::new(1, "08:00-12:00").room("R", 2).event("A", 60, &["R"], [0]);
        let problem = draft.event("B", 60, &["R"], [0]).after("A", 0).build();
        let blocker = |event, obstacle, times| Blocker { event: EventIndex::new(event), obstacle, times };
        let causes = blocker_causes(&problem, &[blocker(0, Obstacle::Rooms, 1), blocker(1, Obstacle::Order, 3)]);
        let told = Vec::from_iter(causes.iter().map(|cause| (&*cause.text, cause.events.len(), cause.proven)));
        let order = "B could not keep its order with A, in 75% of the failed attempts";
        assert_eq!(told, [(order, 2, false), ("A found no free time in R, in 25% of the failed attempts", 1, false)]);
    }
}
