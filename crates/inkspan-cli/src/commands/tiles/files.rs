//! Finds the font files that the arguments name, in folders too.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Args, ValueHint};
use inkspan::Tag;
use walkdir::WalkDir;

use crate::input;
use crate::installed::{Catalog, Found};
use crate::options::values::ends_in;
use crate::options::{DesignOptions, bare_name, refuse_bare_name, split_index};
use crate::source::Source;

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

    /// A font file, a folder, or else the name of an installed font; repeatable
    #[arg(long = "font", value_name = "FONT", value_hint = ValueHint::AnyPath)]
    files_or_names: Vec<PathBuf>,

    /// An installed font, such as 'DejaVu Serif Bold'; repeatable
    #[arg(long, value_name = "NAME")]
    family: Vec<String>,

    /// The face to take from each collection
    #[arg(long, value_name = "N", default_value_t = 0)]
    index: u32,

    #[command(flatten)]
    design: DesignOptions,
}

/// A font that is opened only while it is needed, so that any number of them take little memory.
pub(super) struct FontFile {
    /// The path as it was given or found.
    pub(super) name: String,
    path: PathBuf,
    pub(super) index: u32,
    /// The axis values of an installed font that was found by its name.
    variations: Option<Vec<(Tag, f32)>>,
    /// What chooses the axis values of any other font.
    design: DesignOptions,
    /// A font that cannot be found by its path again, such as one from a pipe, stays open.
    held: Option<Arc<Source>>,
}

impl FileOptions {
    /// Returns the fonts in the order given, and those of a folder in the order of their paths.
    pub(super) fn find(&self) -> Result<Vec<FontFile>> {
        let mut files = Vec::new();
        let (names, paths): (Vec<_>, Vec<_>) = self
            .files_or_names
            .iter()
            .partition(|font| bare_name(font).is_some());
        for spelling in self.fonts.iter().chain(paths) {
            refuse_bare_name(spelling)?;
            let (path, index) = split_index(spelling);
            let index = index.unwrap_or(self.index);
            if path.is_dir() {
                let found = search(&path)?.into_iter();
                files.extend(found.map(|path| FontFile::at(path, index, self.design)));
            } else if path.is_file() {
                files.push(FontFile::at(path, index, self.design));
            } else {
                let source = Source::open(input::name(&path), input::read(&path)?, index)?;
                files.push(FontFile::held(source, index, self.design));
            }
        }
        let names = names.into_iter().filter_map(|name| name.to_str());
        for name in names.chain(self.family.iter().map(String::as_str)) {
            let Found {
                path,
                index,
                variations,
            } = Catalog::installed().find(name, self.design.request())?;
            files.push(FontFile {
                variations: Some(variations),
                ..FontFile::at(path, index, self.design)
            });
        }
        if files.is_empty() {
            files.push(FontFile::held(
                Source::built_in(self.index)?,
                self.index,
                self.design,
            ));
        }
        Ok(files)
    }
}

impl FontFile {
    fn at(path: PathBuf, index: u32, design: DesignOptions) -> Self {
        Self {
            name: input::name(&path),
            path,
            index,
            variations: None,
            design,
            held: None,
        }
    }

    fn held(source: Source, index: u32, design: DesignOptions) -> Self {
        Self {
            name: source.name.clone(),
            path: source.name.clone().into(),
            index,
            variations: None,
            design,
            held: Some(Arc::new(design.choose_in(source).0)),
        }
    }

    pub(super) fn open(&self) -> Result<Arc<Source>> {
        match &self.held {
            Some(source) => Ok(source.clone()),
            None => {
                let bytes = input::read(&self.path)?;
                let source = Source::open(self.name.clone(), bytes, self.index)?;
                Ok(Arc::new(match self.variations.clone() {
                    Some(variations) => Source {
                        variations,
                        ..source
                    },
                    // In a folder, the fonts that do not vary are drawn as they are.
                    None => self.design.choose_in(source).0,
                }))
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
