//! The `borderlocus` command.

fn main() -> std::process::ExitCode {
    borderlocus::cli::main(&Vec::from_iter(std::env::args_os())).into()
}
