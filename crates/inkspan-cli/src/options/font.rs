use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Arg, Args, ValueHint};

use crate::source::Source;
use crate::{family, input};

/// Which font to open.
#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(crate) struct FontOptions {
    /// A TrueType, OpenType, WOFF or gly file, or - for standard input [default: DejaVu Sans]
    #[arg(value_hint = ValueHint::FilePath, help_heading = "Arguments")]
    font: Option<PathBuf>,

    /// An installed font instead of a file, such as 'DejaVu Serif' or 'DejaVu Serif Bold'
    #[arg(long, value_name = "NAME", conflicts_with_all = ["font", "index"])]
    family: Option<String>,

    /// The face to take from a collection
    #[arg(long, value_name = "N", default_value_t = 0)]
    index: u32,
}

impl FontOptions {
    pub(crate) fn is_piped(&self) -> bool {
        self.font.as_ref().is_some_and(|path| path == "-")
    }

    pub(crate) fn open(&self) -> Result<Source> {
        if let Some(name) = &self.family {
            let (path, index) = family::find(name)?;
            return Source::open(input::name(&path), input::read(&path)?, index);
        }
        match &self.font {
            Some(path) if is_bare_name(path) => {
                bail!(
                    "{}: there is no such file; for an installed font, use --family",
                    path.display()
                )
            }
            Some(path) => Source::open(input::name(path), input::read(path)?, self.index),
            None => Source::built_in(self.index),
        }
    }
}

/// Whether `font` looks like a family, and not like a file.
pub(super) fn is_bare_name(font: &Path) -> bool {
    font.to_str()
        .is_some_and(|name| name != "-" && !name.contains(['.', '/', '\\']))
        && !font.exists()
}

/// Rewords the help of `FONT` for a command that takes no gly file.
pub(crate) fn outlines_only(font: Arg) -> Arg {
    font.help("A TrueType, OpenType or WOFF file, or - for standard input [default: DejaVu Sans]")
}
