//! Which rule or score reads each key of the problem file.
//!
//! No pattern here has a `..`, so a new key does not compile until it is given its line.

use crate::model::{
    AssetSpec, Comfort, EventSpec, LimitSpec, OrderSpec, PinSpec, RoomSpec, Spec, TeacherSpec, TravelSpec,
};

const _: fn(Spec, Comfort, TravelSpec, LimitSpec) = |spec, comfort, travel, limit| {
    let Spec {
        name: _,     // none
        calendar: _, // duration, event-time
        comfort: _,
        rooms: _,
        assets: _,
        events: _,
        pins: _,
        teachers: _,
        travel: _,
        limits: _,
    } = spec;
    // comfort
    let Comfort {
        lone_day: _,
        late: _,
        long_run: _,
        idle: _,
        late_from: _,
        longest_run_minutes: _,
        staff_idle: _,
        setup: _,
        uneven: _,
    } = comfort;
    // teacher-overlap, travel conflicts
    let TravelSpec { between: _, minutes: _ } = travel;
    // limit conflicts
    let LimitSpec { per: _, events: _, max_meetings: _, max_minutes: _ } = limit;
};

const _: fn(RoomSpec, AssetSpec, TeacherSpec, PinSpec) = |room, asset, teacher, pin| {
    let RoomSpec {
        id: _,                 // unknown-id, room-overlap
        workplaces: _,         // capacity
        availability: _,       // room-time
        changeover_minutes: _, // changeover
        site: _,               // teacher-overlap, travel conflicts
    } = room;
    // asset
    let AssetSpec { id: _, quantity: _, per: _, availability: _ } = asset;
    let TeacherSpec {
        id: _,           // teacher-count
        name: _,         // none
        availability: _, // teacher-time
        max_minutes: _,  // teacher-load
        max_sections: _, // teacher-load
    } = teacher;
    // pin
    let PinSpec { event: _, date: _, start: _, room: _, students: _, teachers: _ } = pin;
};

const _: fn(EventSpec, OrderSpec) = |event, order| {
    let EventSpec {
        id: _,                     // unknown-id
        name: _,                   // none
        courses: _,                // attendance, team, preferences
        minutes: _,                // duration
        rooms: _,                  // room-suitable
        students_per_workplace: _, // capacity, asset
        max_students: _,           // capacity
        availability: _,           // event-time
        start_every_minutes: _,    // event-time
        span_minutes: _,           // span
        span_days: _,              // span
        assets: _,                 // asset
        staff: _,                  // staff
        staff_per_room: _,         // staff, teacher-count, staff minutes
        max_rooms: _,              // max-rooms
        min_sections: _,           // section-count
        max_sections: _,           // section-count
        after: _,                  // order, order conflicts
        only_pinned: _,            // pin
        weeks: _,                  // series
        weekdays: _,               // series
        meetings: _,               // series
        same_groups: _,            // same-groups
        teachers: _,               // teacher-count, staff_idle
        min_students: _,           // too-few
        waitlist: _,               // attendance, waiting conflicts
    } = event;
    // order, order conflicts
    let OrderSpec { event: _, days: _, each_student: _ } = order;
};
