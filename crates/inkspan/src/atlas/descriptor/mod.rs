//! Writes the descriptor, which is the file that tells an engine where the glyphs are.

mod binary;
mod bmfont;
mod markup;
mod msdf;
mod names;

use self::bmfont::BmFont;
use super::{Atlas, Format};
use crate::Error;

impl Atlas {
    /// Returns the descriptor, for pages that are saved beside it under the
    /// [`page_name`](Self::page_name)s of `stem`.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the format cannot spell `stem`,
    /// and [`LimitExceeded`](crate::ErrorKind::LimitExceeded) for a number that is too large for
    /// binary.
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
}
