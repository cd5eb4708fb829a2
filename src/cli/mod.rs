//! Files, the terminal and the exit status. All else is a [`Request`].
//!
//! It is in the library so that the Python package has the same command. What is public here is no stable interface.

mod failure;
mod help;
mod memory;
mod output;
mod progress;
mod watch;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{ArgMatches, FromArgMatches, Subcommand};

use crate::ErrorKind;
use crate::files;
use crate::input::Source;
use crate::limits::Limits;
use crate::report::Format;
use crate::request::{self, Answer, Request};
use failure::Failure;
use help::Description;
pub use memory::{Ceiling, Usage};
use output::Output;
use progress::{Display, Replacing};
pub use progress::{PATIENCE, described};
pub use watch::{GRACE, INTERVAL};

/// The options that leave the answer as it is.
#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
struct Process {
    /// Write the result to this file, which is replaced only once the result is complete
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

/// Runs the command, whose first word is the name of the program, and gives its exit status.
pub fn main(words: &[OsString]) -> u8 {
    let matches = help::command().get_matches_from(words);
    let process: Process = parsed(&matches);
    let outcome = Output::new(process.output).and_then(|output| match matches.subcommand_name() {
        Some(name) if Description::has_subcommand(name) => describe(name, &matches, &output),
        _ => start_threads(process.threads).and_then(|()| answer(parsed(&matches), words, &output)),
    });
    outcome.map_or_else(Failure::tell, |()| 0)
}

/// Writes a file as `--output` does.
pub fn write_file(path: PathBuf, text: &str) -> Result<(), String> {
    match Output::new(Some(path)).and_then(|output| output.write(|out| Ok(out.write_all(text.as_bytes())?))) {
        Err(Failure::Error(_, message)) => Err(message),
        Ok(()) | Err(Failure::ClosedPipe) => Ok(()),
    }
}

fn parsed<T: FromArgMatches>(matches: &ArgMatches) -> T {
    T::from_arg_matches(matches).unwrap_or_else(|error| error.exit())
}

fn describe(command: &str, matches: &ArgMatches, output: &Output) -> Result<(), Failure> {
    for id in matches.ids().map(clap::Id::as_str).filter(|id| !["output", "Process"].contains(id)) {
        if matches.value_source(id) == Some(ValueSource::CommandLine) {
            tell(&[format!("--{} has no effect on `{command}`", id.replace('_', "-"))]);
        }
    }
    output.write(|out| Ok(parsed::<Description>(matches).write(out)?))
}

fn start_threads(threads: Option<u16>) -> Result<(), Failure> {
    let Some(threads) = threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
    pool.map_err(|error| Failure::Error(ErrorKind::Other, format!("cannot start {threads} threads: {error}")))
}

fn answer(mut request: Request, words: &[OsString], output: &Output) -> Result<(), Failure> {
    let display = Display::new(&request);
    let limits = display.follow(&watch::start(&request, display.clone())?);
    request.load_inputs(|word, is_table| load(word, is_table, output))?;
    if request.streams() {
        let answer = display.during(|| stream(&request, &limits, &display, output))?;
        tell(answer.notes());
        return status(&answer);
    }
    let is_survey = match request.folder() {
        Some((folder, is_written)) => output.spare_survey(folder, is_written).map(|()| is_written)?,
        None => false,
    };
    let answer =
        display.during(|| request::run(&request, &limits)).inspect_err(|error| tell(error.notes()))?;
    tell(answer.notes());
    let written = match (is_survey, output.is_terminal()) {
        // Its result is its folder.
        (true, _) => Ok(()),
        // There a report is its own sign of progress.
        (false, true) => write(&answer, words, output),
        (false, false) => display.during(|| write(&answer, words, output)),
    };
    // A table on the screen ends with the same sentence.
    let is_seen = !is_survey && output.is_terminal() && answer.settings().format == Format::Text;
    if let Some(state) = answer.survey_state().filter(|_| !is_seen) {
        say(format_args!("{state}"));
    }
    written.and_then(|()| status(&answer))
}

fn status(answer: &Answer) -> Result<(), Failure> {
    answer.shortfall().map_or(Ok(()), |error| Err(error.clone().into()))
}

/// Writes the rows of a table as they are found.
fn stream(request: &Request, limits: &Limits, display: &Display, output: &Output) -> Result<Answer, Failure> {
    output.write(|out| {
        let out: &mut dyn Write = if output.is_terminal() { &mut Replacing(display, out) } else { out };
        request::run_into(request, limits, out).inspect_err(|error| {
            display.clear();
            tell(error.notes());
        })
    })
}

/// The text of the file that a word names, or else the word. A table is a file unless it plainly is none.
fn load(word: &str, is_table: bool, output: &Output) -> Result<Source, Failure> {
    let is_file = is_table && !word.contains('\n');
    let source = if is_file { files::read(Path::new(word)) } else { files::argument(word) }?;
    if source.name().is_some() {
        output.spare_input(word)?;
    }
    Ok(source)
}

fn write(answer: &Answer, words: &[OsString], output: &Output) -> Result<(), Failure> {
    let mut settings = answer.settings();
    settings.colour =
        output.is_terminal() && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
    settings.command = Some(as_typed(words.iter().skip(1).map(|word| word.to_string_lossy().into_owned())));
    output.write(|out| answer.write(out, &settings))
}

/// The command as a shell would take it, without the options of the [`Process`].
fn as_typed(mut arguments: impl Iterator<Item = String>) -> String {
    let mut words = Vec::new();
    while let Some(word) = arguments.next() {
        match word.split_once('=').map_or(&word[..], |(flag, _)| flag) {
            "--threads" | "--output" | "-o" if word.contains('=') => {}
            "--threads" | "--output" | "-o" => drop(arguments.next()),
            _ => words.push(word),
        }
    }
    request::command_line(words)
}

fn tell(notes: &[String]) {
    notes.iter().for_each(|note| say(format_args!("note: {note}")));
}

/// A closed standard error must not stop the work.
fn say(line: std::fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn shows_progress() -> bool {
    io::stderr().is_terminal()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_recorded_command_is_quoted_and_ignores_threads_and_output() {
        let words = ["locus", "box(2,2)", "--threads", "2", "--output=a", "--seed", "3", "it's"];
        assert_eq!(
            super::as_typed(words.into_iter().map(String::from)),
            r"borderlocus locus 'box(2,2)' --seed 3 'it'\''s'"
        );
    }
}
