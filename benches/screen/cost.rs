//! What the screen takes of the search's time, of the processor and of memory.

use std::fs;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::{Bench, Row};

/// The unit of processor time in `/proc`.
const TICK: Duration = Duration::from_millis(10);
const BRIEF: [&str; 2] = ["--config", "brief.toml"];

/// The time that the same generations take on screen and in `solve`, which makes the same children.
pub fn slowdown(bench: &Bench) -> Vec<Row> {
    // At full effort, a single generation of a hard case takes minutes.
    fs::write(bench.home.path().join("brief.toml"), "[search]\neffort = 0.1\n").unwrap();
    let solve = |limit: [&str; 2]| {
        let mut command = bench.command(Some("solve"), &[limit, BRIEF].concat());
        let output = command.args(["--out", "solved.csv", "--json"]).output().unwrap();
        serde_json::from_slice::<serde_json::Value>(&output.stdout).expect("solve's report")
    };
    let trial = solve(["--time-limit", &bench.seconds(15).as_secs_f64().to_string()]);
    let generations = trial["generations"].as_u64().unwrap().max(1).to_string();
    let limit = ["--generations", &generations];
    let pair = |_| {
        let started = Instant::now();
        solve(limit);
        let headless = started.elapsed();
        let mut terminal = bench.open(&[limit, BRIEF].concat());
        terminal.wait_for("at its limit");
        started.elapsed().saturating_sub(headless).div_duration_f64(headless)
    };
    let mut ratios = Vec::from_iter((0..if bench.quick { 1 } else { 5 }).map(pair));
    ratios.sort_by(f64::total_cmp);
    let what = format!(
        "Search slowed against `solve`, at effort 0.1 up to generation {generations}, median of {}",
        ratios.len()
    );
    vec![[what, format!("{:+.1}%", (ratios[ratios.len() / 2] - 1.0) * 100.0), "10%".to_owned()]]
}

/// Memory over a long run, and then processor time while paused. These are read from Linux's `/proc`.
pub fn memory_and_rest(bench: &Bench) -> Vec<Row> {
    if !cfg!(target_os = "linux") {
        return Vec::new();
    }
    let (mut terminal, interval, rest) = (bench.searching(), bench.seconds(60), bench.seconds(20));
    let read = |pid: u32, file: &str| fs::read_to_string(format!("/proc/{pid}/{file}")).unwrap();
    let pid = terminal.pid();
    let megabytes = [(); 4].map(|()| {
        sleep(interval);
        let status = read(pid, "status");
        let kilobytes = status.split_whitespace().skip_while(|&word| word != "VmRSS:").nth(1).unwrap();
        format!("{:.1}", kilobytes.parse::<f64>().unwrap() / 1024.0)
    });
    let used = || {
        let stat = read(pid, "stat");
        let user_and_system = stat.rsplit_once(')').unwrap().1.split_whitespace().skip(11).take(2);
        TICK * user_and_system.map(|ticks| ticks.parse::<u32>().unwrap()).sum::<u32>()
    };
    terminal.send(" ").wait_for("paused");
    // The causes of the last timetable's conflicts are still worked out, once.
    sleep(Duration::from_secs(2));
    let before = used();
    sleep(rest);
    let share = (used() - before).div_duration_f64(rest) * 100.0;
    vec![
        [format!("Memory, every {} s of a run", interval.as_secs()), megabytes.join(", ") + " MB", "flat".to_owned()],
        [format!("Processor while paused, over {} s", rest.as_secs()), format!("{share:.2}%"), "none".to_owned()],
    ]
}
