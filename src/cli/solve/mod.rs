//! `labweave solve`.

mod destination;
mod progress;
pub mod run;
mod summary;
mod ways_out;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::options::SearchOptions;
use super::outcome::{Outcome, Status};
use super::verdict::Proofs;
use super::{inputs, output};
use crate::advice::{self, Cause};
use crate::engine::{Ending, Job};
use crate::model::Problem;
use crate::rules;
use crate::search::Floors;
use destination::Destination;
use progress::ProgressDisplay;
use run::Run;
use summary::Summary;
use ways_out::WayOutSearch;

const EXAMPLES: &str = "\
With no limit, the search stops when progress ends. Ctrl-C writes the best timetable so far.

Examples:
  labweave solve problem.toml --out labs.csv
  labweave solve problem.toml --out labs.csv --time-limit 15 --objectives comfort,staff
  labweave solve problem.toml --out labs.csv --seed 7 --threads 2 --generations 50
  labweave solve problem.toml --out new.csv --from labs.csv    Also writes new-moves.csv";

/// The longest that the summary waits for the causes of conflicts where the user has asked for a quick end.
const PATIENCE_AT_TARGET: Duration = Duration::from_millis(15);
const PATIENCE_AFTER_SIGNAL: Duration = Duration::from_millis(500);

/// Find a timetable without the live screen, and write it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The problem file
    problem: PathBuf,
    /// Where to write the timetable, as CSV
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    /// With --from, where to write who moved [default: beside --out, ending in -moves.csv]
    #[arg(long, value_name = "FILE", requires = "from")]
    moves: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchOptions,
}

/// Searches, checks, writes and sums up.
pub fn run(args: Args, started: Instant) -> Outcome {
    let file = inputs::load_problem(&args.problem)?;
    let (_, job) = args.search.prepare(&file, started)?;
    let destination = Destination::new(&file, &args.search, args.out, args.moves)?;
    rules::ignored_preferences(&job.problem, &job.objectives).into_iter().for_each(output::warn);

    let reserve = job.limits.deadline.map_or(Duration::ZERO, |deadline| reserve(deadline - started, started.elapsed()));
    let last_moment = job.limits.deadline.map(|deadline| deadline - reserve / 4);
    let (mut display, mut way_search) = (ProgressDisplay::new(job.limits), WayOutSearch::new(&job, !args.json));
    let mut run = run::search(job.clone(), reserve, |run| {
        display.show(run);
        way_search.watch(run);
    })?;
    let checked = run.best.as_ref().map(|best| destination.write(&job, &best.timetable)).transpose()?;
    // A run can end before the engine's bound arrives.
    if run.conflicts() > Some(run.bound) {
        run.bound = run.bound.max(in_time(&job, last_moment, advice::quick_bound));
    }
    if checked.is_some() && run.floors.staff_minutes == 0 && !args.json {
        run.floors.staff_minutes = in_time(&job, last_moment, advice::staff_floor);
    }
    let causes = causes(&job, &run, last_moment);
    run.bound = run.bound.max(advice::proven_conflicts(&causes));
    let Floors { staff_minutes, preferences, .. } = run.floors;
    let proofs = Proofs { conflicts: run.bound, staff_minutes, preferences, omissions: file.omissions() };
    let ways_out = way_search.finish(&run, &causes, last_moment);
    drop(display);

    if let Ending::Failed(message) = &run.ending {
        output::error(format_args!("the search failed: {message}"));
    }
    let summary = Summary { job: &job, run, checked, proofs, causes, ways_out, elapsed: started.elapsed() };
    match (args.json, inputs::is_standard_output(&destination.timetable)) {
        (true, _) => summary.print_json()?,
        (false, false) => summary.page(&args.problem, &destination).print()?,
        (false, true) => summary.page(&args.problem, &destination).print_aside(),
    }
    Ok(Status::of(summary.checked.is_some_and(|checked| checked.verdict.valid)))
}

/// The end of a time limit that is kept for checking, writing and explaining, which grow with the problem as
/// loading does.
fn reserve(limit: Duration, loading: Duration) -> Duration {
    let wanted = Duration::from_millis(20) + loading + (limit / 25).min(Duration::from_millis(200));
    wanted.min(limit.saturating_sub(loading) / 3)
}

/// Why there is no timetable, or why conflicts remain. They are left out if they would delay the command.
fn causes(job: &Job, run: &Run, deadline: Option<Instant>) -> Vec<Cause> {
    let best = match (&run.ending, &run.best) {
        (Ending::Impossible(causes), _) => return causes.clone(),
        (Ending::Stuck(blockers), _) => {
            let blockers = blockers.clone();
            return in_time(job, deadline, move |problem| advice::blocker_causes(problem, &blockers));
        }
        (_, Some(best)) if best.scores.conflicts > 0 => best.clone(),
        _ => return Vec::new(),
    };
    let patience = match run.ending {
        Ending::Target => Some(PATIENCE_AT_TARGET),
        Ending::Stopped => Some(PATIENCE_AFTER_SIGNAL),
        _ => None,
    };
    let (bound, deadline) = (run.bound, deadline.into_iter().chain(patience.map(|wait| Instant::now() + wait)).min());
    in_time(job, deadline, move |problem| advice::conflict_causes(problem, &best.timetable, bound))
}

/// What `work` makes of the problem, or the default if it has not finished by `deadline`.
fn in_time<T>(job: &Job, deadline: Option<Instant>, work: impl FnOnce(&Problem) -> T + Send + 'static) -> T
where
    T: Default + Send + 'static,
{
    let Some(deadline) = deadline else { return work(&job.problem) };
    let (problem, (sender, receiver)) = (Arc::clone(&job.problem), crossbeam_channel::bounded(1));
    std::thread::spawn(move || sender.send(work(&problem)));
    receiver.recv_deadline(deadline).unwrap_or_default()
}
