//! Hidden folders where files wait until they are whole, and which an interrupt removes.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use tempfile::TempDir;

/// Every staging folder. Whoever changes one holds this lock to read, so the interrupt, which
/// takes it to write, never removes a folder in the middle of a commit.
static STAGING_FOLDERS: RwLock<Vec<PathBuf>> = RwLock::new(Vec::new());

fn hold_off_interrupt() -> RwLockReadGuard<'static, Vec<PathBuf>> {
    STAGING_FOLDERS
        .read()
        .unwrap_or_else(PoisonError::into_inner)
}

fn staging_folders() -> RwLockWriteGuard<'static, Vec<PathBuf>> {
    STAGING_FOLDERS
        .write()
        .unwrap_or_else(PoisonError::into_inner)
}

/// A hidden folder inside the destination, and so on the same disk. Dropping it discards its files.
pub(super) struct Staging {
    hidden: TempDir,
    destination: PathBuf,
}

impl Staging {
    pub(super) fn new(destination: &Path) -> io::Result<Self> {
        let mut folders = staging_folders();
        // The library's message would name the hidden folder, which means nothing to the user.
        let hidden =
            TempDir::with_prefix_in(".inkspan-", destination).map_err(|error| error.kind())?;
        folders.push(hidden.path().into());
        Ok(Self {
            hidden,
            destination: destination.into(),
        })
    }

    /// A new file, with the permissions of the one that it is to replace.
    pub(super) fn create(&self, name: &OsStr, older: Option<&Metadata>) -> io::Result<File> {
        let _held = hold_off_interrupt();
        let path = self.hidden.path().join(name);
        if let Some(folder) = path.parent().filter(|&folder| folder != self.hidden.path()) {
            fs::create_dir_all(folder)?;
        }
        let file = File::create(path)?;
        if let Some(older) = older {
            // Some file systems have no permissions to set.
            let _ = file.set_permissions(older.permissions());
        }
        Ok(file)
    }

    /// Moves every file to the destination, with `last` after all the others.
    pub(super) fn commit(self, last: Option<&OsStr>) -> io::Result<()> {
        let _held = hold_off_interrupt();
        let (from, to) = (self.hidden.path(), &self.destination);
        move_contents(from, to, last)?;
        last.map_or(Ok(()), |name| fs::rename(from.join(name), to.join(name)))
    }
}

/// Moves all but `except` from one folder to another. Folders of one name are merged.
fn move_contents(from: &Path, to: &Path, except: Option<&OsStr>) -> io::Result<()> {
    // Some file systems skip entries when a folder changes while it is being listed.
    loop {
        let mut moved_any = false;
        for entry in fs::read_dir(from)? {
            let entry = entry?;
            let name = entry.file_name();
            if Some(name.as_os_str()) == except {
                continue;
            }
            let target = to.join(name);
            if entry.file_type()?.is_dir() && target.is_dir() {
                move_contents(&entry.path(), &target, None)?;
                fs::remove_dir(entry.path())?;
            } else {
                fs::rename(entry.path(), target)?;
            }
            moved_any = true;
        }
        if !moved_any {
            return Ok(());
        }
    }
}

/// Makes an interrupt end the program at once, whatever it is doing, and leave nothing half done.
#[cfg(unix)]
pub(crate) fn clean_up_on_interrupt() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    let (sender, receiver) = std::sync::mpsc::channel::<Signals>();
    let watch = move || {
        // Once caught, SIGXFSZ no longer kills: the write that passed the size limit fails instead.
        let signal = receiver
            .recv()
            .ok()?
            .forever()
            .find(|&signal| signal != SIGXFSZ)?;
        let folders = staging_folders();
        for folder in folders.iter() {
            let _ = fs::remove_dir_all(folder);
        }
        crate::report::note("error: interrupted; no file was left half written");
        // Dying of the signal, rather than exiting, lets a calling script stop too.
        signal_hook::low_level::emulate_default_handler(signal).ok()
    };
    // A signal that the parent ignores, as `nohup` and a script's `&` do, has to stay ignored.
    let caught = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ]
        .into_iter()
        .filter(|&signal| !is_ignored(signal));
    // Signals are caught only once there is a thread to act on them, or they would be ignored.
    if std::thread::Builder::new().spawn(watch).is_ok()
        && let Ok(signals) = Signals::new(caught)
    {
        let _ = sender.send(signals);
    }
}

#[cfg(unix)]
fn is_ignored(signal: libc::c_int) -> bool {
    let mut action = std::mem::MaybeUninit::<libc::sigaction>::zeroed();
    // SAFETY: with no new action, `sigaction` only stores the present one in `action`. Whether or not
    // it succeeds, that is then initialized, since zeros are valid for every field.
    let action = unsafe {
        libc::sigaction(signal, std::ptr::null(), action.as_mut_ptr());
        action.assume_init()
    };
    action.sa_sigaction == libc::SIG_IGN
}

/// Elsewhere an interrupt can leave a staging folder behind, but still no half-written file.
#[cfg(not(unix))]
pub(crate) fn clean_up_on_interrupt() {}
