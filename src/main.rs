//! The `labweave` program.

fn main() -> std::process::ExitCode {
    labweave::run()
}
