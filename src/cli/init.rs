//! `labweave init`.

use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};

use super::inputs::load_problem;
use super::outcome::{Outcome, Status};
use super::output::Page;
use super::sources;
use crate::files::{self, Certainty, LocalDefaults, Question, Setup, SetupNote};

const EXAMPLES: &str = "\
Examples:
  labweave init week1 students.csv classes.xlsx  A problem around your own files
  labweave init week1                            A small made-up week
  labweave init spring --term                    A small made-up term of weekly labs";

/// Write a commented problem to start from
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder to write it to; no file in it is overwritten
    dir: PathBuf,
    /// Your own tables and calendars, or folders of them; they are read where they are, and never changed
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Make the events weekly
    #[arg(long)]
    term: bool,
}

/// Writes the problem, and says what to do next.
pub fn run(args: Args) -> Outcome {
    let (defaults, mut page) = (LocalDefaults::of(&args.dir), Page::default());
    if args.files.is_empty() {
        let problem = files::write_starter(&args.dir, args.term, &defaults)?;
        page.line(format_args!(
            "Wrote {} and its tables. Put your own rooms, events and students in them.",
            problem.display()
        ));
        add_next_steps(&mut page, &problem);
    } else {
        let has_user = io::stdin().is_terminal() && io::stderr().is_terminal();
        let mut ask = |question: &Question| has_user.then(|| ask(question, &mut io::stdin().lock())).flatten();
        let setup = files::write_setup(&args.dir, &args.files, args.term, defaults, &mut ask)?;
        print_findings(&setup)?;
        let path = setup.path.display();
        let file = load_problem(&setup.path)
            .map_err(|faults| format!("{faults}\n{path} is written, and has no events yet"))?;
        sources::add(&mut page, file.accounts());
        add_next_steps(&mut page, &setup.path);
    }
    page.print()?;
    Ok(Status::Success)
}

fn print_findings(setup: &Setup) -> Outcome {
    let in_words = |finding: &SetupNote| match finding.certainty {
        Certainty::Understood => finding.text.clone(),
        Certainty::Guessed => format!("Guessed: {}", finding.text),
        Certainty::Open => format!("To do: {}", finding.text),
    };
    let mut page = Page::default();
    for source in &setup.sources {
        page.gap();
        let role = source.table.map_or("left out".into(), |table| format!("the {table} table"));
        page.line(format_args!("{} is {role}:", source.location));
        source.findings.iter().for_each(|finding| page.line(format_args!("  - {}", in_words(finding))));
    }
    page.list(format_args!("Wrote {}:", setup.path.display()), setup.findings.iter().map(in_words));
    page.line("");
    page.print().map(|()| Status::Success)
}

fn add_next_steps(page: &mut Page, problem: &Path) {
    let problem = problem.display();
    page.gap();
    page.line("Next:");
    page.line(format_args!("  labweave check {problem}"));
    page.line(format_args!("  labweave {problem}"));
    page.line(format_args!("  labweave solve {problem} --out timetable.csv"));
}

/// Asks until the user gives an option's number, or nothing.
fn ask(question: &Question, input: &mut impl BufRead) -> Option<usize> {
    let mut page = Page::default();
    page.line(format_args!("{}: {}", question.about, question.text));
    (1..).zip(&question.options).for_each(|(number, option)| page.line(format_args!("  {number}. {option}")));
    let otherwise = question.guess.map_or("to leave it open".into(), |guess| format!("for {}", guess + 1));
    let last = Some(question.options.len()).filter(|&last| last > 0)?;
    loop {
        page.line(format_args!("Type a number from 1 to {last}, or just Enter {otherwise}:"));
        std::mem::take(&mut page).print_aside();
        let mut line = String::new();
        input.read_line(&mut line).ok().filter(|&length| length > 0)?;
        match line.trim().parse() {
            Ok(number @ 1..) if number <= last => return Some(number - 1),
            _ if line.trim().is_empty() => return question.guess,
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::Location;

    #[test]
    fn a_question_is_asked_until_it_has_an_answer() {
        let options = vec!["one".into(), "two".into()];
        let question = Question { about: &Location::default(), text: "Which?".into(), options, guess: Some(0) };
        let answers = ["x\n3\n0\n2\n", "\n", ""].map(|typed| ask(&question, &mut typed.as_bytes()));
        assert_eq!(answers, [Some(1), Some(0), None]);
    }
}
