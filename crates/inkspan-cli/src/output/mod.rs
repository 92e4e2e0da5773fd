//! Writing files. Whatever happens to a run, a name holds a whole file: the older one or the new one.
//!
//! Commands write through [`print`], [`write_file`] and [`Folder`], and in no other way.

mod folder;
mod lock;
pub(crate) mod npy;
mod temporary;

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};

pub(crate) use folder::Folder;
use temporary::Staging;
pub(crate) use temporary::clean_up_on_interrupt;

use crate::input;
use crate::report::Progress;

/// Writes to standard output. A closed pipe ends the run quietly.
pub(crate) fn print<T>(write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    // What is printed often ends up on the terminal, where a bar would garble it.
    Progress::never_show();
    buffered(io::stdout().lock(), write).map_err(|error| blame(error, "standard output"))
}

/// Writes one file, which appears whole or not at all. Its folder is made if need be, and `-` is
/// standard output.
pub(crate) fn write_file<T>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    if path == "-" {
        return print(write);
    }
    let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
    ensure!(
        !is_folder,
        "cannot write {}: it is a folder",
        path.display()
    );
    let written = match fs::metadata(path) {
        // A pipe or a device is there to be written to, not replaced.
        Ok(older) if !older.is_file() => File::create(path)
            .map_err(Into::into)
            .and_then(|file| buffered(file, write)),
        // Through a symbolic link, it is the file behind it that is replaced.
        older => replace(
            &fs::canonicalize(path).unwrap_or_else(|_| path.into()),
            older.ok(),
            path,
            write,
        ),
    };
    written.map_err(|error| blame(error, path.display()))
}

/// Prints `value` as one line of JSON.
pub(crate) fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print(|out| {
        write_json(out, value)?;
        Ok(writeln!(out)?)
    })
}

pub(crate) fn write_json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    Ok(serde_json::to_writer(out, value)?)
}

/// Writes `{"glyphs": [...]}` as its entries arrive, one on each line.
pub(crate) struct GlyphList<'a> {
    out: &'a mut dyn Write,
    separator: &'static str,
}

impl<'a> GlyphList<'a> {
    pub(crate) fn start(out: &'a mut dyn Write) -> io::Result<Self> {
        Self::start_as("glyphs", out)
    }

    /// Starts a list that has another name than `glyphs`.
    pub(crate) fn start_as(name: &str, out: &'a mut dyn Write) -> io::Result<Self> {
        write!(out, "{{\"{name}\": [")?;
        Ok(Self {
            out,
            separator: "\n",
        })
    }

    pub(crate) fn push(&mut self, entry: &impl serde::Serialize) -> io::Result<()> {
        self.out
            .write_all(std::mem::replace(&mut self.separator, ",\n").as_bytes())?;
        write_json(self.out, entry)
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.out.write_all(b"\n]}\n")
    }
}

fn replace<T>(
    target: &Path,
    older: Option<Metadata>,
    named: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    older
        .iter()
        .try_for_each(|older| check_replaceable(named, older))?;
    let folder = target
        .parent()
        .filter(|folder| *folder != "")
        .unwrap_or(Path::new("."));
    let name = target
        .file_name()
        .with_context(|| format!("{}: this is no file name", named.display()))?;
    fs::create_dir_all(folder)?;
    let staging = Staging::new(folder)?;
    let file = staging.create(name, older.as_ref())?;
    let value = buffered(&file, write)?;
    // Some file systems report a full disk only now.
    file.sync_all()?;
    drop(file);
    staging.commit(None)?;
    Ok(value)
}

fn check_replaceable(path: &Path, older: &Metadata) -> Result<()> {
    let name = path.display();
    ensure!(!older.is_dir(), "cannot write {name}: it is a folder");
    ensure!(
        !input::is_input(path),
        "cannot write {name}: it is an input of this command; choose another name"
    );
    ensure!(
        !older.permissions().readonly(),
        "cannot write {name}: it is read-only"
    );
    Ok(())
}

fn buffered<T>(sink: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut out = BufWriter::with_capacity(
        1 << 16,
        Watched {
            sink,
            failure: None,
        },
    );
    let written = write(&mut out).and_then(|value| Ok(out.flush().map(|()| value)?));
    match out.into_parts().0.failure {
        Some(failure) => Err(failure.into()),
        None => written,
    }
}

/// Keeps a sink's first error. Encoders rewrap errors or lose them, and a full disk or a closed pipe
/// has to be seen for what it is.
struct Watched<W> {
    sink: W,
    failure: Option<io::Error>,
}

impl<W> Watched<W> {
    fn keep(&mut self, error: io::Error) -> io::Error {
        let kind = error.kind();
        if kind != io::ErrorKind::Interrupted {
            self.failure.get_or_insert(error);
        }
        kind.into()
    }
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes).map_err(|error| self.keep(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush().map_err(|error| self.keep(error))
    }
}

/// Names the file in a bare error from the system. Any other error already says what it is about.
fn blame(error: anyhow::Error, name: impl std::fmt::Display) -> anyhow::Error {
    let is_bare = error
        .chain()
        .next()
        .is_some_and(|outermost| outermost.is::<io::Error>());
    if is_bare {
        error.context(format!("cannot write {name}"))
    } else {
        error
    }
}
