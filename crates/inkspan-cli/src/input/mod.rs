//! Reading files. Every input is remembered, so that no output can replace one.

mod encoding;
mod text;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, ensure};
use memmap2::Mmap;

pub(crate) use encoding::encoding;
pub(crate) use text::{read_text, set_encoding};

use crate::report::WrongUsage;

/// A pipe or a device may never end. The largest fonts are a fifth of this.
const MOST_PIPED_BYTES: u64 = 1 << 29;

static INPUTS: Mutex<Vec<FileId>> = Mutex::new(Vec::new());
static STDIN_IS_READ: AtomicBool = AtomicBool::new(false);

/// The contents of a file.
pub(crate) enum Bytes {
    Mapped(Mmap),
    Read(Vec<u8>),
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        match self {
            Self::Mapped(map) => map,
            Self::Read(bytes) => bytes,
        }
    }
}

/// What messages call `path`, where `-` is standard input.
pub(crate) fn name(path: &Path) -> String {
    if path == "-" {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Maps a file, or reads it to its end if it is a pipe or `-`.
pub(crate) fn read(path: &Path) -> Result<Bytes> {
    let bytes = if path == "-" {
        if STDIN_IS_READ.swap(true, Ordering::Relaxed) {
            return Err(WrongUsage("standard input can stand for only one file".to_owned()).into());
        }
        remember(Path::new("/dev/stdin"));
        read_to_end(io::stdin().lock())
    } else {
        remember(path);
        map_or_read(path)
    };
    bytes.with_context(|| name(path))
}

/// Whether this run has read the file at `path`, under any name.
pub(crate) fn is_input(path: &Path) -> bool {
    file_id(path).is_ok_and(|id| {
        INPUTS
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .contains(&id)
    })
}

fn remember(path: &Path) {
    INPUTS
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .extend(file_id(path));
}

fn map_or_read(path: &Path) -> Result<Bytes> {
    ensure!(!path.is_dir(), "this is a folder, not a file");
    let file = File::open(path)?;
    if file
        .metadata()
        .is_ok_and(|metadata| metadata.is_file() && metadata.len() > 0)
    {
        // SAFETY: the map is read-only, and this program never writes to one of its inputs. As with
        // every mapped file, another program must not change it in place while we run.
        if let Ok(map) = unsafe { Mmap::map(&file) } {
            return Ok(Bytes::Mapped(map));
        }
    }
    read_to_end(file)
}

fn read_to_end(reader: impl Read) -> Result<Bytes> {
    let mut bytes = Vec::new();
    let length = reader.take(MOST_PIPED_BYTES).read_to_end(&mut bytes)?;
    ensure!(
        (length as u64) < MOST_PIPED_BYTES,
        "a pipe or device must hold less than {} MiB",
        MOST_PIPED_BYTES >> 20
    );
    Ok(Bytes::Read(bytes))
}

#[cfg(unix)]
type FileId = (u64, u64);

#[cfg(unix)]
fn file_id(path: &Path) -> io::Result<FileId> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
type FileId = std::path::PathBuf;

#[cfg(not(unix))]
fn file_id(path: &Path) -> io::Result<FileId> {
    fs::canonicalize(path)
}
