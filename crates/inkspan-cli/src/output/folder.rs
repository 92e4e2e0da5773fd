//! Many files that belong together, written from many threads.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::lock::FolderLock;
use super::{Staging, blame, buffered, check_replaceable};
use crate::report::WrongUsage;

/// A set of files with an index that lists them, such as pictures and their `glyphs.json`.
///
/// No older file changes before [`finish`](Self::finish), so a run that fails leaves an older set as
/// it was. Another run that writes to the folder waits its turn.
pub(crate) struct Folder {
    path: PathBuf,
    staging: Staging,
    #[cfg(target_os = "linux")]
    handle: Option<fs::File>,
    _lock: FolderLock,
}

impl Folder {
    /// Makes the folder if need be.
    pub(crate) fn create(path: &Path) -> Result<Self> {
        let path = if path == "" { Path::new(".") } else { path };
        if path == "-" {
            let advice = "--out names a folder, which cannot go to standard output; for one called -, write ./-";
            return Err(WrongUsage(advice.to_owned()).into());
        }
        let cannot_write = || format!("cannot write to the folder {}", path.display());
        ensure!(!path.is_file(), "{}: it is a file", cannot_write());
        fs::create_dir_all(path).with_context(cannot_write)?;
        let lock = FolderLock::acquire(path);
        let staging = Staging::new(path).with_context(cannot_write)?;
        Ok(Self {
            path: path.into(),
            staging,
            _lock: lock,
            #[cfg(target_os = "linux")]
            handle: fs::File::open(path).ok(),
        })
    }

    /// Adds a file. Its name may lead through folders, which are made if need be.
    pub(crate) fn write(&self, name: impl AsRef<OsStr>, bytes: &[u8]) -> Result<()> {
        let name = name.as_ref();
        let path = self.path.join(name);
        let is_done = match fs::metadata(&path) {
            // Replacing a file costs many times as much as seeing that it is already right.
            Ok(older) => {
                older.len() == bytes.len() as u64
                    && fs::read(&path).is_ok_and(|older| older == bytes)
            }
            Err(_) => self.link_new(name, bytes).is_some(),
        };
        if is_done {
            Ok(())
        } else {
            self.stage(name, |out| Ok(out.write_all(bytes)?))
        }
    }

    /// Writes the index, during which files may still be added.
    pub(crate) fn write_index<T>(
        &self,
        name: impl AsRef<OsStr>,
        write: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        self.stage(name.as_ref(), write)
    }

    /// Puts every file in its place, and the index last.
    pub(crate) fn finish(self, index: impl AsRef<OsStr>) -> Result<()> {
        let committed = self.staging.commit(Some(index.as_ref()));
        committed.with_context(|| format!("cannot write to the folder {}", self.path.display()))
    }

    /// Adds a file that is written as it is made.
    pub(crate) fn stage<T>(
        &self,
        name: &OsStr,
        write: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        let path = self.path.join(name);
        let older = fs::metadata(&path).ok();
        older
            .iter()
            .try_for_each(|older| check_replaceable(&path, older))?;
        let file = self
            .staging
            .create(name, older.as_ref())
            .map_err(Into::into);
        file.and_then(|file| buffered(file, write))
            .map_err(|error| blame(error, path.display()))
    }

    /// Writes a file that has no name yet, and then names it. That is as safe as staging it, with one
    /// change to a folder instead of two, and most of the work outside the lock that threads share.
    /// Whatever goes wrong here, staging then does the job or finds the words.
    #[cfg(target_os = "linux")]
    fn link_new(&self, name: &OsStr, bytes: &[u8]) -> Option<()> {
        use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, openat};
        use std::os::fd::AsRawFd;

        let folder = self.handle.as_ref()?;
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let mut file = fs::File::from(openat(folder, ".", flags, Mode::from(0o666)).ok()?);
        file.write_all(bytes).ok()?;
        // Older kernels allow the first, quicker form only to a privileged process.
        linkat(&file, "", folder, name, AtFlags::EMPTY_PATH)
            .or_else(|_| {
                linkat(
                    CWD,
                    format!("/proc/self/fd/{}", file.as_raw_fd()),
                    folder,
                    name,
                    AtFlags::SYMLINK_FOLLOW,
                )
            })
            .ok()
    }

    #[cfg(not(target_os = "linux"))]
    fn link_new(&self, _name: &OsStr, _bytes: &[u8]) -> Option<()> {
        None
    }
}
