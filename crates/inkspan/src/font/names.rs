//! What a font and its glyphs are called, and what style it says that it is.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::tables::name::NameRecord;

use super::open::Font;

/// What a text in the `name` table is. The constants are the commonest; OpenType lists more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(pub u16);

impl NameId {
    /// The copyright notice.
    pub const COPYRIGHT: Self = Self(0);
    /// The name shared by at most a regular, a bold, an italic and a bold italic face.
    pub const FAMILY: Self = Self(1);
    /// Which of the four faces of [`FAMILY`](Self::FAMILY) this is.
    pub const SUBFAMILY: Self = Self(2);
    /// The family and the style together.
    pub const FULL_NAME: Self = Self(4);
    /// The version, as text.
    pub const VERSION: Self = Self(5);
    /// The name for PostScript and PDF.
    pub const POSTSCRIPT_NAME: Self = Self(6);
    /// Who made the font.
    pub const MANUFACTURER: Self = Self(8);
    /// The licence, or a summary of it.
    pub const LICENSE: Self = Self(13);
    /// The name shared by all weights and widths, where it differs from [`FAMILY`](Self::FAMILY).
    pub const TYPOGRAPHIC_FAMILY: Self = Self(16);
    /// The style within [`TYPOGRAPHIC_FAMILY`](Self::TYPOGRAPHIC_FAMILY).
    pub const TYPOGRAPHIC_SUBFAMILY: Self = Self(17);
}

/// One text of the `name` table, in one language.
#[derive(Clone, Copy)]
pub struct Name<'a>(NameRecord<'a>);

impl Name<'_> {
    /// What the text is.
    pub fn id(&self) -> NameId {
        NameId(self.0.id)
    }

    /// Returns the platform: 0 for Unicode, 1 for Macintosh and 3 for Windows.
    pub fn platform(&self) -> u16 {
        self.0.platform
    }

    /// The platform's own code for the language: on Windows, 0x409 is American English.
    pub fn language(&self) -> u16 {
        self.0.language
    }

    /// The text. It comes from the font, and may hold any character.
    pub fn text(&self) -> String {
        self.0.chars().collect()
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Name")
            .field("id", &self.0.id)
            .field("text", &self.text())
            .finish_non_exhaustive()
    }
}

impl Font {
    /// Every text of the `name` table that is in Unicode or Mac Roman.
    pub fn names(&self) -> impl Iterator<Item = Name<'_>> {
        self.face().names().map(Name)
    }

    /// One text of the `name` table, in English if the font has that. It may hold any character.
    pub fn name(&self, id: NameId) -> Option<String> {
        self.face().name(id.0).map(|record| Name(record).text())
    }

    /// The name that all weights, widths and slopes of the typeface share.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::bold())?;
    /// assert_eq!(font.family_name().as_deref(), Some("DejaVu Sans"));
    /// assert_eq!(font.style_name().as_deref(), Some("Bold"));
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn family_name(&self) -> Option<String> {
        self.name(NameId::TYPOGRAPHIC_FAMILY)
            .or_else(|| self.name(NameId::FAMILY))
    }

    /// The name of this face within its family, such as "Condensed Bold".
    pub fn style_name(&self) -> Option<String> {
        self.name(NameId::TYPOGRAPHIC_SUBFAMILY)
            .or_else(|| self.name(NameId::SUBFAMILY))
    }

    /// Each glyph's name, in the order of their ids. Many fonts have none, and names may repeat.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert_eq!(font.glyph_names()[9], Some("ampersand"));
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn glyph_names(&self) -> Vec<Option<&str>> {
        self.face().glyph_names()
    }

    /// Returns the weight, from 1 to 1,000. Regular is 400, and bold is 700.
    pub fn weight(&self) -> u16 {
        match self.face().os2().weight_class {
            Some(weight @ 1..=1000) => weight,
            _ if self.face().head().is_bold() => 700,
            _ => 400,
        }
    }

    /// Whether the font says that it is italic or oblique.
    pub fn is_italic(&self) -> bool {
        match self.face().os2().selection {
            Some(selection) => selection.is_slanted(),
            None => self.face().head().is_italic(),
        }
    }

    /// Whether the font says that its glyphs all have one advance.
    pub fn is_monospaced(&self) -> bool {
        self.face().post().is_fixed_pitch
    }
}
