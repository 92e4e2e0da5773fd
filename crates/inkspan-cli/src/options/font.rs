use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Arg, Args, ValueHint};

use crate::input;
use crate::installed::{self, Catalog, Face, StyleRequest};
use crate::report::{WrongUsage, warn};
use crate::source::{AnyFont, Source};

/// Which font to open.
#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(crate) struct FontOptions {
    /// A TrueType, OpenType, WOFF or gly file, or - for standard input [default: DejaVu Sans]
    #[arg(value_hint = ValueHint::FilePath, help_heading = "Arguments")]
    font: Option<PathBuf>,

    /// A font file, or else the name of an installed font
    #[arg(long = "font", value_name = "FONT", value_hint = ValueHint::FilePath, conflicts_with_all = ["font", "family"])]
    file_or_name: Option<PathBuf>,

    /// An installed font, such as 'DejaVu Serif', 'Inter Bold Italic' or monospace; `fonts` lists them
    #[arg(long, value_name = "NAME", conflicts_with_all = ["font", "index"])]
    family: Option<String>,

    /// The face to take from a collection, which FILE#N also names [default: 0]
    #[arg(long, value_name = "N")]
    index: Option<u32>,

    #[command(flatten)]
    design: DesignOptions,
}

/// Which design of a family, or of a variable font, to take.
#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Font")]
pub(crate) struct DesignOptions {
    /// The weight to take from a family or a variable font, such as 650, light or bold
    #[arg(long, value_name = "WEIGHT", value_parser = installed::weight)]
    weight: Option<f32>,

    /// Take the italic of a family or a variable font
    #[arg(long)]
    italic: bool,
}

impl FontOptions {
    pub(crate) fn is_piped(&self) -> bool {
        let path = self.font.as_ref().or(self.file_or_name.as_ref());
        path.is_some_and(|path| split_index(path).0 == Path::new("-"))
    }

    /// The `FONT` argument, if it leads to no file.
    pub(crate) fn missing_file(&self) -> Option<&Path> {
        self.font
            .as_deref()
            .filter(|path| !names_file(&split_index(path).0))
    }

    pub(crate) fn open(&self) -> Result<Source> {
        let by_name = self.file_or_name.as_deref().and_then(bare_name);
        if let Some(name) = self.family.as_deref().or(by_name) {
            return Source::of_found(&Catalog::installed().find(name, self.design.request())?);
        }
        let source = match self.font.as_deref().or(self.file_or_name.as_deref()) {
            Some(spelling) => {
                refuse_bare_name(spelling)?;
                let (path, index) = split_index(spelling);
                if index.is_some() && self.index.is_some_and(|own| Some(own) != index) {
                    let why = format!(
                        "{} and --index name two different faces",
                        spelling.display()
                    );
                    return Err(WrongUsage(why).into());
                }
                let index = index.or(self.index).unwrap_or(0);
                Source::open(input::name(&path), input::read(&path)?, index)?
            }
            None => Source::built_in(self.index.unwrap_or(0))?,
        };
        let (source, shortfall) = self.design.choose_in(source);
        if let Some(shortfall) = shortfall {
            warn(format_args!("{} {shortfall}", source.name));
        }
        Ok(source)
    }
}

impl DesignOptions {
    pub(crate) fn request(&self) -> StyleRequest {
        StyleRequest {
            weight: self.weight,
            width: None,
            is_italic: self.italic,
        }
    }

    /// Sets the axes of a font that was named by its file. Also says what the font cannot give.
    pub(crate) fn choose_in(&self, mut source: Source) -> (Source, Option<String>) {
        let request = self.request();
        let font = match &source.font {
            _ if request == StyleRequest::default() => return (source, None),
            AnyFont::Scalable(font) => font,
            AnyFont::Gly(_) => {
                return (
                    source,
                    Some("holds one design, so --weight and --italic do nothing".into()),
                );
            }
        };
        let path = Path::new(&source.name);
        let wanted = request.applied_to(Face::stored(path, font).style);
        let faces = Face::all_in(path, font);
        let Some(face) = Face::nearest(&faces, wanted) else {
            return (source, None);
        };
        source.variations = face.found(wanted).variations;
        (source, face.shortfall(request))
    }
}

/// Reads `FILE#2` as a file and the index of a face. A file of that very name comes first.
pub(crate) fn split_index(spelling: &Path) -> (PathBuf, Option<u32>) {
    let split = || {
        let (path, index) = spelling.to_str()?.rsplit_once('#')?;
        Some((path.into(), Some(index.parse().ok()?)))
    };
    split()
        .filter(|_| !spelling.exists())
        .unwrap_or_else(|| (spelling.into(), None))
}

/// Returns `font` if it looks like the name of a family, and not like a file.
pub(crate) fn bare_name(font: &Path) -> Option<&str> {
    let name = font
        .to_str()
        .filter(|name| !name.contains(['.', '/', '\\']))?;
    (!names_file(&split_index(font).0)).then_some(name)
}

/// Fails if the name of a family stands where a file is expected.
pub(crate) fn refuse_bare_name(font: &Path) -> Result<()> {
    match bare_name(font) {
        Some(name) => bail!("{name}: there is no such file; for an installed font, use --family"),
        None => Ok(()),
    }
}

fn names_file(path: &Path) -> bool {
    path == "-" || path.exists()
}

/// Rewords the help of `FONT` for a command that takes no gly file.
pub(crate) fn outlines_only(font: Arg) -> Arg {
    font.help("A TrueType, OpenType or WOFF file, or - for standard input [default: DejaVu Sans]")
}
