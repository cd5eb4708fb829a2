//! Keeps a second writer out of a shard, and lets readers in.
//!
//! On Windows and on SMB mounts, a lock also keeps readers from the file. So the lock is on a file that nobody reads.
//! The first releases know only a lock on the records, and are kept out by whatever leaves those readable.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::SurveyError;

/// What Windows says of a file that another process has opened and does not share.
const SHARING_VIOLATION: i32 = 32;

/// The right to write one shard, until this and the file of its records are dropped.
pub(super) struct Lock {
    path: PathBuf,
    file: File,
}

impl Lock {
    /// Returns the lock with the file of the records, which is created if need be.
    pub fn open(records: &Path) -> Result<(Self, File), SurveyError> {
        let path = records.with_extension("lock");
        let lock = Self { file: writable().open(&path).map_err(SurveyError::writing(&path))?, path };
        exclude(&lock.file, records)?;
        let mut options = writable();
        #[cfg(windows)]
        {
            const FILE_SHARE_READ: u32 = 1;
            std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, FILE_SHARE_READ);
        }
        let file = options.read(true).open(records).map_err(|error| match error.raw_os_error() {
            Some(SHARING_VIOLATION) if cfg!(windows) => SurveyError::Busy(records.into()),
            _ => SurveyError::writing(records)(error),
        })?;
        if !cfg!(windows) && lock.admits_readers().map_err(SurveyError::writing(&lock.path))? {
            exclude(&file, records)?;
        }
        Ok((lock, file))
    }

    /// Whether a locked file can be read on this file system.
    fn admits_readers(&self) -> io::Result<bool> {
        self.file.set_len(1)?;
        match fs::read(&self.path) {
            Ok(_) => Ok(true),
            Err(error) if matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::WouldBlock) => {
                Ok(false)
            }
            // The writer before has just ended the shard.
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(true),
            Err(error) => Err(error),
        }
    }

    /// Removes the file. Two processes may then both get a lock, so no record must be left to write.
    pub fn remove(self) {
        // A file that stays does no harm.
        let _ = fs::remove_file(self.path);
    }
}

fn writable() -> OpenOptions {
    let mut options = File::options();
    options.write(true).create(true).truncate(false);
    options
}

fn exclude(file: &File, records: &Path) -> Result<(), SurveyError> {
    file.try_lock().map_err(|error| match error {
        TryLockError::WouldBlock => SurveyError::Busy(records.into()),
        TryLockError::Error(error) => SurveyError::writing(records)(io::Error::other(format!(
            "it cannot be locked ({error}), so choose a file system with `flock`, or a local folder for each node"
        ))),
    })
}
