//! Finds the font files that the arguments name, in folders too.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Args, ValueHint};
use walkdir::WalkDir;

use crate::options::values::ends_in;
use crate::source::Source;
use crate::{family, input};

/// A folder also holds licences and pictures, so only these files in it are taken for fonts.
const EXTENSIONS: [&str; 9] = [
    "cff", "dfont", "otb", "otc", "otf", "ttc", "ttf", "woff", "woff2",
];

#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(super) struct FileOptions {
    /// Font files, and folders to search for them [default: DejaVu Sans]
    #[arg(value_name = "FONT|FOLDER", value_hint = ValueHint::AnyPath, help_heading = "Arguments")]
    fonts: Vec<PathBuf>,

    /// An installed font, such as 'DejaVu Serif Bold'; repeatable
    #[arg(long, value_name = "NAME")]
    family: Vec<String>,

    /// The face to take from each collection
    #[arg(long, value_name = "N", default_value_t = 0)]
    index: u32,
}

/// A font that is opened only while it is needed, so that any number of them take little memory.
pub(super) struct FontFile {
    /// The path as it was given or found.
    pub(super) name: String,
    path: PathBuf,
    pub(super) index: u32,
    /// A font that cannot be found by its path again, such as one from a pipe, stays open.
    held: Option<Arc<Source>>,
}

impl FileOptions {
    /// Returns the fonts in the order given, and those of a folder in the order of their paths.
    pub(super) fn find(&self) -> Result<Vec<FontFile>> {
        let mut files = Vec::new();
        for path in &self.fonts {
            if path.is_dir() {
                let found = search(path)?.into_iter();
                files.extend(found.map(|path| FontFile::at(path, self.index)));
            } else if path.is_file() {
                files.push(FontFile::at(path.clone(), self.index));
            } else {
                let source = Source::open(input::name(path), input::read(path)?, self.index)?;
                files.push(FontFile::held(source, self.index));
            }
        }
        for name in &self.family {
            let (path, index) = family::find(name)?;
            files.push(FontFile::at(path, index));
        }
        if files.is_empty() {
            files.push(FontFile::held(Source::built_in(self.index)?, self.index));
        }
        Ok(files)
    }
}

impl FontFile {
    fn at(path: PathBuf, index: u32) -> Self {
        Self {
            name: input::name(&path),
            path,
            index,
            held: None,
        }
    }

    fn held(source: Source, index: u32) -> Self {
        Self {
            name: source.name.clone(),
            path: source.name.clone().into(),
            index,
            held: Some(Arc::new(source)),
        }
    }

    pub(super) fn open(&self) -> Result<Arc<Source>> {
        match &self.held {
            Some(source) => Ok(source.clone()),
            None => {
                let bytes = input::read(&self.path)?;
                Source::open(self.name.clone(), bytes, self.index).map(Arc::new)
            }
        }
    }

    /// The file's name without its extension, and with the number of any face but the first.
    pub(super) fn label(&self) -> String {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        match self.index {
            0 => stem.into_owned(),
            index => format!("{stem}-{index}"),
        }
    }
}

/// Lists the fonts in `folder` and below it. Hidden files are left out, as macOS keeps one with the
/// same extension beside each font.
fn search(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_font = |path: &Path| EXTENSIONS.iter().any(|extension| ends_in(path, extension));
    let entries = WalkDir::new(folder)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(|entry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        });
    let mut fonts = Vec::new();
    for entry in entries {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_font(entry.path()) => {
                fonts.push(entry.into_path());
            }
            Ok(_) => {}
            // A link back up the tree leads to nothing new.
            Err(error) if error.loop_ancestor().is_some() => {}
            Err(error) => match error.path() {
                // A font that cannot be read is reported when it is opened, as a broken one is.
                Some(path) if is_font(path) => fonts.push(path.into()),
                Some(path) if path.is_symlink() && fs::metadata(path).is_err() => {}
                _ => return Err(anyhow!("{error}")).context("cannot search for fonts"),
            },
        }
    }
    ensure!(
        !fonts.is_empty(),
        "{}: there is no font in this folder; the names of fonts end in .{}",
        folder.display(),
        EXTENSIONS.join(", .")
    );
    Ok(fonts)
}
