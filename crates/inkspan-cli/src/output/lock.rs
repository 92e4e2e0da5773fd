//! Keeps two runs from writing into one folder at once. Each would replace the other's files, and
//! the index that came last would list some that are not its own.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use crate::report::note;

/// The folders that this run has locked, so that it never waits for itself.
static LOCKED: Mutex<Vec<(PathBuf, Weak<File>)>> = Mutex::new(Vec::new());

/// The system lets go of the lock when this is dropped, or however the program ends.
pub(super) struct FolderLock {
    _held: Option<Arc<File>>,
}

impl FolderLock {
    /// Waits for any other run to finish. On a file system that has no locks, it holds nothing.
    pub(super) fn acquire(folder: &Path) -> Self {
        let real_path = fs::canonicalize(folder).unwrap_or_else(|_| folder.into());
        let mut locked = LOCKED.lock().unwrap_or_else(PoisonError::into_inner);
        let mut own = locked.iter().filter(|(path, _)| *path == real_path);
        let held = own.find_map(|(_, file)| file.upgrade());
        let held = held.or_else(|| lock(folder).map(Arc::new));
        locked.extend(
            held.iter()
                .map(|file| (real_path.clone(), Arc::downgrade(file))),
        );
        Self { _held: held }
    }
}

fn lock(folder: &Path) -> Option<File> {
    let file = lockable(folder)?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            note(format_args!(
                "waiting for another run that writes to {}",
                folder.display()
            ));
            file.lock().ok()?;
        }
        Err(TryLockError::Error(_)) => return None,
    }
    Some(file)
}

#[cfg(not(windows))]
fn lockable(folder: &Path) -> Option<File> {
    File::open(folder).ok()
}

/// Windows cannot lock a folder, so a file stands for it. That lies among the temporary files, where
/// it can stay without troubling anybody.
#[cfg(windows)]
fn lockable(folder: &Path) -> Option<File> {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

    let hash =
        BuildHasherDefault::<DefaultHasher>::default().hash_one(fs::canonicalize(folder).ok()?);
    let path = std::env::temp_dir().join(format!("inkspan-{hash:016x}.lock"));
    File::options()
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)
        .ok()
}
