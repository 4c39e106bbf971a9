//! The keys of the problem file that the proofs were written for.
//!
//! A proof stays true if it leaves out a rule or a cost. A key that allows more, as `waitlist` and `each_student`
//! do, makes it false. So a new field of the spec does not compile until it is listed here. If it allows more, first
//! teach it to `domains`, `bound` and `impossible`.

/// Compiles only if each struct has exactly the listed fields.
macro_rules! known_fields {
    ($($name:ident: $($field:ident)*;)*) => {
        $(const _: fn(&crate::model::$name) = |crate::model::$name { $($field: _),* }| {};)*
    };
}

known_fields! {
    Spec: name calendar comfort rooms assets events pins teachers travel limits;
    Calendar: stated days opens closes quantum_minutes timezone week_one;
    RoomSpec: id workplaces availability changeover_minutes site;
    AssetSpec: id quantity per availability;
    TeacherSpec: id name availability max_minutes max_sections;
    EventSpec: id name courses minutes rooms students_per_workplace max_students availability start_every_minutes
        span_minutes span_days assets staff staff_per_room max_rooms min_sections max_sections after only_pinned
        weeks weekdays meetings same_groups teachers min_students waitlist;
    OrderSpec: event days each_student;
    PinSpec: event date start room students teachers;
    TravelSpec: between minutes;
    LimitSpec: per events max_meetings max_minutes;
}
