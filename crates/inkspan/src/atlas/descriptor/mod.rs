//! The file that tells an engine where the glyphs are.

mod binary;
mod bmfont;
mod markup;
mod msdf;

use self::bmfont::BmFont;
use super::Atlas;
use crate::Error;

/// The kind of descriptor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// AngelCode BMFont as text, which the most engines read.
    #[default]
    Text,
    /// BMFont as XML.
    Xml,
    /// BMFont in binary, version 3.
    Binary,
    /// BMFont as JSON, in the shape that `load-bmfont` gives.
    Json,
    /// msdf-atlas-gen's JSON, with y up: one grey page of coverage or distances, and exact metrics.
    MsdfJson,
    /// The same with y down, as from its `-yorigin top`.
    MsdfJsonYDown,
}

impl Format {
    pub(super) fn is_bmfont(self) -> bool {
        !matches!(self, Self::MsdfJson | Self::MsdfJsonYDown)
    }
}

impl Atlas {
    /// The descriptor, for pages that are saved beside it under the [`page_name`](Self::page_name)s
    /// of `stem`.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the format cannot spell `stem`, and
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) for a number that is too large for binary.
    pub fn descriptor(&self, stem: &str) -> Result<Vec<u8>, Error> {
        let bmfont = || BmFont::new(self, stem);
        Ok(match self.settings.format {
            Format::Text => markup::Text(bmfont()?).to_string().into(),
            Format::Xml => markup::Xml(bmfont()?).to_string().into(),
            Format::Json => markup::Json(bmfont()?).to_string().into(),
            Format::Binary => binary::write(&bmfont()?)?,
            Format::MsdfJson | Format::MsdfJsonYDown => msdf::Json(self).to_string().into(),
        })
    }

    /// The file name of a page: `STEM_0.png`, with as many digits as the last page needs. In
    /// msdf-atlas-gen's formats it is `STEM.png`.
    pub fn page_name(&self, stem: &str, page: usize) -> String {
        let digits = (self.pages.len() - 1).to_string().len();
        if self.settings.format.is_bmfont() {
            format!("{stem}_{page:0digits$}.png")
        } else {
            format!("{stem}.png")
        }
    }

    /// The font's family, without anything that could end a line or that XML forbids.
    fn face_name(&self) -> String {
        let name = self.strike.font().family_name().unwrap_or_default();
        name.replace(is_unprintable, " ").trim().to_owned()
    }
}

fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}' | '\u{FFFE}' | '\u{FFFF}')
}
