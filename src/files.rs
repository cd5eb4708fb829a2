//! Gets the text for [`crate::input`] from files and from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::input::{InputError, MAX_FILE_SIZE, Problem, Source, is_word};

/// So many files of a folder are compared with a name that is missing.
const MOST_ENTRIES: usize = 10_000;

/// The file at `path`, or standard input for `-`.
pub fn read(path: &Path) -> Result<Source, InputError> {
    let piped = path == Path::new("-");
    let name = if piped { "standard input".to_owned() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let mut fill = |reader: &mut dyn Read| reader.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes);
    let outcome =
        if piped { fill(&mut io::stdin()) } else { File::open(path).and_then(|mut file| fill(&mut file)) };
    outcome.map_err(|error| unreadable(path, &error).locate(Some(&name), ""))?;
    Source::decode(name, &bytes)
}

/// The file that a command-line argument names, or else the argument itself. An argument that can only be meant as
/// a path must name a file.
pub fn argument(argument: &str) -> Result<Source, InputError> {
    let path = Path::new(argument);
    if argument == "-"
        || (path.exists() && !path.is_dir())
        || looks_like_a_path(argument)
        || is_file_name(argument)
    {
        read(path)
    } else {
        Ok(Source::inline(argument))
    }
}

/// Whether the argument has an extension, or a slash where no fraction could have one.
fn looks_like_a_path(argument: &str) -> bool {
    let extension = argument.rsplit_once('.').map_or("", |(_, extension)| extension);
    let has_extension = extension.starts_with(|c: char| c.is_ascii_alphabetic())
        && extension.chars().all(|c| c.is_ascii_alphanumeric());
    let is_folder = argument.len() > 2 && Path::new(argument).is_dir();
    let has_folder =
        argument.split('/').skip(1).any(|part| part.bytes().take_while(u8::is_ascii_alphabetic).count() > 2)
            || ["./", "../", "~/", "/"].iter().any(|start| argument.starts_with(start));
    (has_extension || has_folder || is_folder) && !argument.contains(['\n', '^', '*', '=', ',', ';'])
}

/// Whether the argument is a word such as `square`, beside a file such as `square.yaml`.
fn is_file_name(argument: &str) -> bool {
    is_word(argument)
        && nearest_file(Path::new(argument)).is_some_and(|(distance, _)| distance * 4 < argument.len())
}

/// The file beside `path` whose name is most like its own, with their distance. An extension does not count.
fn nearest_file(path: &Path) -> Option<(usize, PathBuf)> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let wanted = path.file_name()?.to_string_lossy();
    let entries = folder.read_dir().ok()?.flatten().take(MOST_ENTRIES);
    let distance = |name: &str| {
        let stem = name.split('.').next().unwrap_or(name);
        strsim::levenshtein(name, &wanted).min(strsim::levenshtein(stem, &wanted))
    };
    let names = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
    names.map(|name| (distance(&name), path.with_file_name(name))).min()
}

fn unreadable(path: &Path, error: &io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::NotFound => {}
        io::ErrorKind::IsADirectory => return Problem::new("this is a folder, not a file"),
        _ => return Problem::new(format!("cannot read the file: {error}")),
    }
    let problem = Problem::new("there is no such file");
    match nearest_file(path) {
        Some((0..=3, near)) => problem.help(format!("there is `{}`", near.display())),
        _ => problem,
    }
}
