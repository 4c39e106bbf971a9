//! The one table of keys. Dispatch, the footer, the help and the manual are all made from it.

/// A part of the coordinator's job. The help and the manual list keys under these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Navigate,
    Watch,
    Inspect,
    Steer,
    Keep,
}

impl Topic {
    /// Every topic, in the order of the help.
    pub const ALL: [Self; 5] = [Self::Watch, Self::Inspect, Self::Steer, Self::Keep, Self::Navigate];
}

/// One row of the table.
pub struct Binding {
    pub action: Action,
    /// Its key in the config's `[keys]` table.
    pub name: &'static str,
    pub topic: Topic,
    /// The default keys, separated by spaces. The footer shows the first.
    pub keys: &'static str,
    /// What the footer calls it.
    pub label: &'static str,
    pub help: &'static str,
}

macro_rules! table {
    ($($topic:ident { $($action:ident $name:literal $keys:literal $label:literal $help:literal;)* })*) => {
        /// Something that a key does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Action { $($($action,)*)* }

        /// Every action, in the order of its declaration.
        pub const TABLE: &[Binding] = &[$($(Binding {
            action: Action::$action, name: $name, topic: Topic::$topic, keys: $keys, label: $label, help: $help,
        },)*)*];
    };
}

table! {
    Watch {
        Pause       "pause"        "space"      "pause"      "Pause or resume the search";
        Step        "step"         "."          "step"       "Run one generation, then pause";
        Pace        "pace"         "z"          "slow"       "Slow pace or full speed";
        ZoomIn      "zoom_in"      "+ ="        "zoom"       "Zoom in: week, day, quanta";
        ZoomOut     "zoom_out"     "- _"        "zoom out"   "Zoom out";
        Teachers    "teachers"     "T"          "teachers"   "The grid of teachers, or of rooms";
        Filter      "filter"       "f"          "filter"     "Filter by event, course or person";
        Chart       "chart"        "v"          "chart"      "Chart the next objective";
    }
    Inspect {
        Confirm     "open"         "enter"      "open"       "Open the selection, or confirm";
        Find        "find"         "/ ctrl-f"   "find"       "Find anything, even a command";
        Jump        "jump"         "c"          "jump"       "Between conflict and section";
        Next        "next"         "n"          "next conflict" "Next conflict, or next valid place";
        Previous    "previous"     "N"          "previous"   "The one before";
        Sort        "sort"         "o"          "order"      "Change the order of the conflicts";
        Group       "group"        "y"          "group"      "Group them by student or event";
        Why         "why"          "w"          "why"        "Why? Causes and ways out";
        Warnings    "warnings"     "!"          "warnings"   "Warnings about the files";
    }
    Steer {
        Pin         "pin"          "p"          "pin"        "Pin or unpin the section";
        PinMenu     "pin_more"     "P"          "pin more"   "Pin students, or a whole event";
        Move        "move"         "m"          "move"       "Move or swap a section or person";
        Close       "close_time"   "x"          "close time" "Close a room, or a teacher is away";
        CloseDay    "close_day"    "X"          "close day"  "Close the whole day, or open it";
        Edit        "edit"         "e"          "edit"       "Edit this event, room or teacher";
        Rules       "rules"        "E"          "all rules"  "All the rules of the problem";
        Add         "add"          "a"          "add"        "Add a rule, student or busy time";
        Remove      "remove"       "d delete"   "remove"     "Remove one, in the list of rules";
        WayOut      "way_out"      "W"          "best way"   "Apply the best way out";
        Tune        "tune"         "t"          "tune"       "Algorithm and parameters";
        Objectives  "objectives"   "O"          "objectives" "Order the objectives";
        Rerun       "rerun"        "r"          "rerun"      "Rerun from the current population";
        Restart     "restart"      "R"          "restart"    "Rerun from scratch";
        Runs        "runs"         "b"          "runs"       "Compare and restore each run's best";
        Undo        "undo"         "u ctrl-z"   "undo"       "Undo an edit, pin or move";
        Redo        "redo"         "U ctrl-r"   "redo"       "Redo it";
    }
    Keep {
        Save        "save"         "s ctrl-s"   "save"       "Save timetable, pins and edits";
        Export      "export"       "S"          "export"     "Export, or list who moved";
        Publish     "publish"      "A"          "publish"    "Adopt as the published timetable";
        Reload      "reload"       "L"          "reload"     "Load the files again";
        Help        "help"         "? f1"       "help"       "Keys, marks and terms";
        Quit        "quit"         "q"          "quit"       "Quit, or close a dialog";
    }
    Navigate {
        Up          "up"           "up k"       "up"         "Up";
        Down        "down"         "down j"     "down"       "Down";
        Left        "left"         "left h"     "left"       "Earlier";
        Right       "right"        "right l"    "right"      "Later";
        DayBefore   "day_before"   "["          "day before" "The day before";
        DayAfter    "day_after"    "]"          "day after"  "The day after";
        WeekBefore  "week_before"  "{"          "week before" "The week before";
        WeekAfter   "week_after"   "}"          "week after" "The week after";
        PageUp      "page_up"      "pgup ctrl-u" "page up"   "A page up";
        PageDown    "page_down"    "pgdn ctrl-d" "page down" "A page down";
        First       "first"        "home g"     "first"      "To the start";
        Last        "last"         "end G"      "last"       "To the end";
        NextPanel   "next_panel"   "tab"        "panel"      "Next panel or field";
        PanelBefore "panel_before" "shift-tab"  "panel"      "The one before";
        Cancel      "back"         "esc"        "back"       "Back, or to the typical week";
    }
}

impl Action {
    /// The action's row of the table.
    pub fn binding(self) -> &'static Binding {
        &TABLE[self as usize]
    }

    /// Whether a config may take its last key. These came after the first release, whose configs must still load.
    /// The finder runs them without a key.
    pub fn can_be_unbound(self) -> bool {
        matches!(self, Self::Teachers | Self::Warnings | Self::CloseDay | Self::WeekBefore | Self::WeekAfter)
    }
}
