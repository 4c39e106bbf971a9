//! The parameters of the search, with their ranges.

use std::fmt;
use std::str::FromStr;

/// Which search runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// The genetic algorithm around the tuned local search.
    #[default]
    Hybrid,
    /// The genetic algorithm with the paper's operators and local search.
    Paper,
    /// The paper's genetic algorithm without local search.
    Ga,
    /// The paper's local search on random timetables.
    Local,
    /// Random timetables.
    Random,
}

impl Algorithm {
    /// Every algorithm, the default first.
    pub const ALL: [Self; 5] = [Self::Hybrid, Self::Paper, Self::Ga, Self::Local, Self::Random];

    /// The name that `--algorithm` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hybrid => "hybrid",
            Self::Paper => "paper",
            Self::Ga => "ga",
            Self::Local => "local",
            Self::Random => "random",
        }
    }

    /// Whether it breeds children from a population.
    pub(super) fn breeds(self) -> bool {
        matches!(self, Self::Hybrid | Self::Paper | Self::Ga)
    }

    /// Whether it improves each timetable that it makes.
    pub(super) fn has_local_search(self) -> bool {
        matches!(self, Self::Hybrid | Self::Paper | Self::Local)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|algorithm| algorithm.name().eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| {
            format!("`{text}` is not an algorithm; choose from {}", Self::ALL.map(Self::name).join(", "))
        })
    }
}

/// The `[search]` table of the config. [`PARAMETERS`] gives each number's meaning and range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Params {
    pub algorithm: Algorithm,
    pub population: u32,
    pub hybrid_population: u32,
    pub tournament_size: u32,
    pub mutation_probability: f64,
    pub initial_mutation_level: u32,
    pub max_mutation_level: u32,
    pub stagnation_threshold: u32,
    pub stagnation_growth: f64,
    pub max_generations: u32,
    pub crossover_attempts: u32,
    pub local_search_patience: u32,
    pub effort: f64,
    pub patience: u32,
    pub section_cap: f64,
}

impl Default for Params {
    /// Table 1 of the paper, and tuned values for what it leaves open.
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Hybrid,
            population: 30,
            hybrid_population: 6,
            tournament_size: 3,
            mutation_probability: 0.55,
            initial_mutation_level: 1,
            max_mutation_level: 10,
            stagnation_threshold: 5,
            stagnation_growth: 1.5,
            max_generations: 10_000,
            crossover_attempts: 10,
            local_search_patience: 200,
            effort: 1.0,
            patience: 4,
            section_cap: 1.5,
        }
    }
}

impl Params {
    /// The members of the chosen algorithm's population, and so the children in a generation.
    pub fn members(&self) -> usize {
        (if self.algorithm == Algorithm::Hybrid { self.hybrid_population } else { self.population }) as usize
    }
}

/// One number of [`Params`], as the config and the tuning form see it.
pub struct Parameter {
    /// Its key in the `[search]` table.
    pub key: &'static str,
    /// What the tuning form calls it.
    pub label: &'static str,
    /// What it means, in one line.
    pub help: &'static str,
    pub min: f64,
    pub max: f64,
    /// Whether it takes whole numbers only.
    pub whole: bool,
    /// The algorithms that it has an effect on.
    pub used_by: &'static [Algorithm],
    read: fn(&Params) -> f64,
    write: fn(&mut Params, f64),
}

impl Parameter {
    /// Its value in `params`.
    pub fn get(&self, params: &Params) -> f64 {
        (self.read)(params)
    }

    /// Sets it in `params`, or says what it takes.
    pub fn set(&self, params: &mut Params, value: f64) -> Result<(), String> {
        if !(self.min..=self.max).contains(&value) || (self.whole && value.fract() != 0.0) {
            let kind = if self.whole { "whole number" } else { "number" };
            return Err(format!("`{}` takes a {kind} from {} to {}", self.key, self.min, self.max));
        }
        (self.write)(params, value);
        Ok(())
    }
}

macro_rules! parameter {
    ($field:ident, $min:literal..=$max:literal, $($rest:tt)*) => {
        parameter!(@ $field, $min as f64, $max as f64, true, $($rest)*)
    };
    ($field:ident, real $min:literal..=$max:literal, $($rest:tt)*) => {
        parameter!(@ $field, $min, $max, false, $($rest)*)
    };
    (@ $field:ident, $min:expr, $max:expr, $whole:literal, [$($user:ident)*] $label:literal $help:literal) => {
        Parameter {
            key: stringify!($field),
            label: $label,
            help: $help,
            min: $min,
            max: $max,
            whole: $whole,
            used_by: &[$(Algorithm::$user),*],
            read: |params| params.$field.into(),
            write: |params, value| params.$field = value as _,
        }
    };
}

/// Every number of [`Params`]. Any values within these ranges work together.
pub const PARAMETERS: &[Parameter] = &[
    parameter!(hybrid_population, 1..=500, [Hybrid] "Population size"
        "Timetables that `hybrid` evolves; 1 leaves only its local search"),
    parameter!(population, 3..=500, [Paper Ga Local Random] "Population size"
        "Timetables that the paper's algorithms evolve"),
    parameter!(tournament_size, 3..=50, [Hybrid Paper Ga] "Tournament size"
        "Members in a tournament; a child of the best two replaces the worst"),
    parameter!(mutation_probability, real 0.0..=1.0, [Hybrid Paper Ga] "Share of children mutated"
        "The share of children that are mutated"),
    parameter!(initial_mutation_level, 1..=1000, [Hybrid Paper Ga] "Events mutated, at first"
        "The most events that a mutation places anew, at first"),
    parameter!(max_mutation_level, 1..=1000, [Hybrid Paper Ga] "Events mutated, at most"
        "How far stagnation raises the mutation level"),
    parameter!(stagnation_threshold, 1..=100000, [Hybrid Paper Ga] "Wait before mutating more"
        "Generations without progress that raise the mutation level"),
    parameter!(stagnation_growth, real 1.0..=10.0, [Hybrid Paper Ga] "Growth of that wait"
        "How much the threshold grows each time"),
    parameter!(max_generations, 1..=1000000000, [Paper Ga Local Random] "Most generations"
        "Where the paper's algorithms stop if no limit is given"),
    parameter!(crossover_attempts, 1..=1000, [Paper Ga] "Tries at a child"
        "Tries at a valid child before the paper's crossover gives up"),
    parameter!(local_search_patience, 1..=1000000, [Paper Local] "Patience of local search"
        "Moves without progress that end the paper's local search"),
    parameter!(effort, real 0.01..=100.0, [Hybrid] "Effort on each child"
        "How long `hybrid` works on each child, relative to the default"),
    parameter!(patience, 1..=100000, [Hybrid] "Patience before it stops"
        "Generations without real progress that end `hybrid` if no limit is given"),
    parameter!(section_cap, real 1.0..=100.0, [Hybrid Paper Ga Local Random] "Section cap (× the fewest)"
        "Sections of an event without `max_sections`, as a multiple of the fewest"),
];
