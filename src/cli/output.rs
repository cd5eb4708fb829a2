//! Where a result goes: standard output, a stream, or a file that is replaced in one step.

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;

use super::Failure;
use super::watch::Patient;
use crate::request::Error;

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// The file that is being written, which a program that is stopped must not leave behind.
static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

fn draft_path() -> MutexGuard<'static, Option<PathBuf>> {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes that file. No other is begun while the result is held.
pub fn discard_draft() -> impl Sized {
    let path = draft_path();
    path.iter().for_each(|path| drop(fs::remove_file(path)));
    path
}

enum Destination {
    Stdout,
    /// A device, a pipe, or a file that the shell has opened.
    Stream(PathBuf),
    /// A regular file, perhaps a new one, which is no symbolic link.
    File(PathBuf),
}

impl Destination {
    fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            if ["-", "/dev/stdout", "/dev/fd/1"].iter().any(|name| path == Path::new(name)) {
                return Ok(Self::Stdout);
            } else if path.starts_with("/dev/fd") || path.starts_with("/proc") {
                return Ok(Self::Stream(path));
            }
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder_of(&path).join(fs::read_link(&path)?),
                Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
                Ok(found) if !found.is_file() => return Ok(Self::Stream(path)),
                // Renaming would get round the protection of a read-only file.
                Ok(_) => return OpenOptions::new().append(true).open(&path).map(|_| Self::File(path)),
                Err(error) if error.kind() == io::ErrorKind::NotFound && folder_of(&path).is_dir() => {
                    return Ok(Self::File(path));
                }
                Err(error) => return Err(error),
            }
        }
        Err(io::Error::other("too many symbolic links"))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file beside `path`, with the permissions that `path` has or would get.
fn draft_for(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let create = |draft: &Path| OpenOptions::new().write(true).create_new(true).open(draft);
    let mut known = draft_path();
    let draft = tempfile::Builder::new().prefix(".borderlocus-").make_in(folder_of(path), create)?;
    *known = Some(draft.path().to_owned());
    if let Ok(existing) = fs::metadata(path) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

/// Puts a whole draft in the place of `path`. Without the syncs, a power cut could leave an empty file there.
fn replace(draft: tempfile::NamedTempFile, path: &Path) -> io::Result<()> {
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    // Not every system can sync a folder, and either name has a whole file.
    let _ = fs::File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    Ok(())
}

pub struct Output {
    /// What --output says.
    path: Option<PathBuf>,
    destination: Destination,
}

impl Output {
    /// Fails now, not after a long computation, if the result has nowhere to go.
    pub fn new(path: Option<PathBuf>) -> Result<Self, Failure> {
        let Some(path) = path else { return Ok(Self { path, destination: Destination::Stdout }) };
        let failed = |error| Failure::writing(path.display(), &error);
        let destination = Destination::of(&path).map_err(failed)?;
        if let Destination::File(file) = &destination {
            draft_for(file).map_err(failed)?;
        }
        Ok(Self { path: Some(path), destination })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.destination, Destination::Stdout) && io::stdout().is_terminal()
    }

    /// The file that would be replaced, if there is one.
    fn replaced(&self) -> Option<&Path> {
        let Destination::File(file) = &self.destination else { return None };
        file.exists().then_some(file)
    }

    /// Refuses to replace the file that `word` names, or that standard input comes from.
    pub fn spare_input(&self, word: &str) -> Result<(), Failure> {
        let Some(file) = self.replaced() else { return Ok(()) };
        let input = match word {
            "-" => Handle::stdin(),
            // A named pipe must not be opened a second time.
            _ if !Path::new(word).is_file() => return Ok(()),
            _ => Handle::from_path(word),
        };
        if input.is_ok_and(|input| Handle::from_path(file).is_ok_and(|output| input == output)) {
            return Err(Failure::bad_input(format!(
                "{} is the input, and --output would replace it",
                file.display()
            )));
        }
        Ok(())
    }

    /// Refuses a file for a survey that is being run, or one of the files of a survey that is read.
    pub fn spare_survey(&self, folder: &Path, is_written: bool) -> Result<(), Failure> {
        if is_written && self.path.is_some() {
            return Err(Failure::bad_input(
                "a survey writes JSON lines into the folder of --out; --output goes with --summary",
            ));
        }
        let Some(name) = self.replaced().and_then(|file| file.file_name()?.to_str()) else { return Ok(()) };
        let is_stored = name == "survey.json" || name.starts_with("shard-");
        if is_stored { self.spare_input(&folder.join(name).to_string_lossy()) } else { Ok(()) }
    }

    /// Sends what `write` produces to standard output or, atomically, to the output file.
    pub fn write<T>(&self, write: impl FnOnce(&mut dyn Write) -> Result<T, Error>) -> Result<T, Failure> {
        let buffered = |sink: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, sink);
            let result = write(&mut out)?;
            Ok::<_, Error>(out.flush().map(|()| result)?)
        };
        let send = || match &self.destination {
            Destination::Stdout => buffered(&mut Patient(io::stdout().lock())),
            Destination::Stream(path) => buffered(&mut Patient(OpenOptions::new().append(true).open(path)?)),
            Destination::File(path) => {
                // Rows may come for hours. A file without a name vanishes however the program is stopped.
                let mut unnamed = tempfile::tempfile_in(folder_of(path))?;
                let result = buffered(&mut unnamed)?;
                let mut draft = draft_for(path)?;
                unnamed.rewind()?;
                io::copy(&mut unnamed, draft.as_file_mut())?;
                Ok(replace(draft, path).map(|()| result)?)
            }
        };
        send().map_err(|error| match error.cause() {
            Some(cause) => {
                Failure::writing(self.path.as_deref().unwrap_or(Path::new("the output")).display(), cause)
            }
            None => error.into(),
        })
    }
}
