//! One font in a file: its tables, and the few that every glyph needs.

use alloc::vec::Vec;

use crate::container::directory::{Directory, POSTSCRIPT_VERSION, TableRecord};
use crate::error::InTable;
#[cfg(feature = "hinting")]
use crate::hinting::auto::learnt::Learnt;
use crate::outlines::cff::{self, Cff};
use crate::read::cursor::Truncated;
use crate::tables::cmap::Cmap;
use crate::tables::gvar::{self, Gvar};
use crate::tables::head::{self, Head};
use crate::tables::hhea::{self, Hhea};
use crate::tables::hmtx::{self, Hmtx};
use crate::tables::loca::{self, Loca};
use crate::tables::maxp::{self, Maxp};
use crate::variations::Weight;
use crate::{Cause, Error, GlyphId, Tag};

/// The table that holds a face's outlines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineFormat {
    /// TrueType outlines.
    Glyf,
    /// PostScript outlines.
    Cff,
    /// Variable PostScript outlines.
    Cff2,
}

/// The tables that are needed for opening or for each glyph, found in one pass over the directory.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tables<'a> {
    pub head: Option<&'a [u8]>,
    pub maxp: Option<&'a [u8]>,
    pub hhea: Option<&'a [u8]>,
    pub hmtx: Option<&'a [u8]>,
    pub cmap: Option<&'a [u8]>,
    pub loca: Option<&'a [u8]>,
    pub glyf: Option<&'a [u8]>,
    pub cff: Option<&'a [u8]>,
    pub cff2: Option<&'a [u8]>,
    pub varc: Option<&'a [u8]>,
    pub fvar: Option<&'a [u8]>,
    pub gvar: Option<&'a [u8]>,
    pub hvar: Option<&'a [u8]>,
    /// Whether some glyphs may exist in colour or as bitmaps.
    pub has_pictures: bool,
}

impl<'a> Tables<'a> {
    #[inline]
    fn find(directory: &Directory<'a>) -> Self {
        let mut tables = Self::default();
        // The loop runs backwards, so that the first of two records with one tag wins, as it does
        // in `Face::table`.
        for record in directory.records.iter().rev() {
            let slot = match &record.tag.to_bytes() {
                b"head" | b"bhed" => &mut tables.head,
                b"maxp" => &mut tables.maxp,
                b"hhea" => &mut tables.hhea,
                b"hmtx" => &mut tables.hmtx,
                b"cmap" => &mut tables.cmap,
                b"loca" => &mut tables.loca,
                b"glyf" => &mut tables.glyf,
                b"CFF " => &mut tables.cff,
                b"CFF2" => &mut tables.cff2,
                b"VARC" => &mut tables.varc,
                b"fvar" => &mut tables.fvar,
                b"gvar" => &mut tables.gvar,
                b"HVAR" => &mut tables.hvar,
                b"COLR" | b"SVG " | b"sbix" | b"CBLC" | b"EBLC" | b"bloc" => {
                    tables.has_pictures = true;
                    continue;
                }
                _ => continue,
            };
            *slot = Some(record.data(directory.file));
        }
        tables
    }

    /// Chooses the table of outlines. If the font has two kinds, its version decides.
    #[inline]
    fn outline_format(&self, version: Tag) -> Option<OutlineFormat> {
        // Bitmap fonts carry an empty `glyf`, for readers that insist on one.
        let is_placeholder = |glyf: &[u8]| glyf.is_empty() && self.has_pictures;
        let has_glyf = self.glyf.is_some_and(|glyf| !is_placeholder(glyf));
        let glyf = has_glyf.then_some(OutlineFormat::Glyf);
        let postscript = if self.cff2.is_some() {
            Some(OutlineFormat::Cff2)
        } else {
            self.cff.map(|_| OutlineFormat::Cff)
        };
        if version == POSTSCRIPT_VERSION {
            postscript.or(glyf)
        } else {
            glyf.or(postscript)
        }
    }
}

#[inline]
fn required(table: Option<&[u8]>, tag: Tag) -> Result<&[u8], Error> {
    table.ok_or(Error::new(Cause::MissingTable)).in_table(tag)
}

/// One font in a file. It borrows the bytes, and opening it does no work per glyph.
#[derive(Clone, Debug)]
pub struct Face<'a> {
    pub(crate) directory: Directory<'a>,
    pub(crate) tables: Tables<'a>,
    pub(crate) hmtx: Hmtx<'a>,
    pub(crate) loca: Loca<'a>,
    /// The header of `gvar`. If it is damaged, only glyphs that are varied fail.
    pub(crate) gvar: Option<Result<Gvar<'a>, Truncated>>,
    /// The PostScript outlines, if the face is drawn with those.
    pub(crate) cff: Option<Cff<'a>>,
    #[cfg(feature = "hinting")]
    pub(crate) learnt: Learnt,
    cmap: Cmap<'a>,
    head: Head,
    maxp: Maxp,
    hhea: Hhea,
    outline_format: Option<OutlineFormat>,
}

impl<'a> Face<'a> {
    /// Opens face `index` of a font or a collection. Index 0 is valid for any font.
    pub fn parse(bytes: &'a [u8], index: u32) -> Result<Self, Error> {
        let directory = Directory::parse(bytes, index)?;
        Self::new(directory).map_err(|error| directory.explain(error))
    }

    #[inline]
    fn new(directory: Directory<'a>) -> Result<Self, Error> {
        let tables = Tables::find(&directory);
        let head = Head::parse(required(tables.head, head::TAG)?).in_table(head::TAG)?;
        let maxp = Maxp::parse(required(tables.maxp, maxp::TAG)?).in_table(maxp::TAG)?;
        let outline_format = tables.outline_format(directory.version);
        if outline_format == Some(OutlineFormat::Glyf) {
            required(tables.loca, loca::TAG)?;
            required(tables.hhea, hhea::TAG)?;
            required(tables.hmtx, hmtx::TAG)?;
        }
        let hhea = match tables.hhea {
            Some(table) => Hhea::parse(table).in_table(hhea::TAG)?,
            None => Hhea::default(),
        };
        let hmtx = Hmtx::new(tables.hmtx.unwrap_or_default(), hhea.long_metric_count);
        let cmap = Cmap::new(tables.cmap.unwrap_or_default(), maxp.glyph_count.into());
        let cff = match outline_format {
            Some(OutlineFormat::Cff) => tables.cff.zip(Some(cff::Version::Cff)),
            Some(OutlineFormat::Cff2) => tables.cff2.zip(Some(cff::Version::Cff2)),
            _ => None,
        };
        let cff = cff
            .map(|(table, version)| Cff::parse(table, version, head.units_per_em))
            .transpose()?;
        Ok(Self {
            directory,
            tables,
            hmtx,
            loca: Loca::new(tables.loca.unwrap_or_default(), head.has_long_loca),
            gvar: tables.gvar.map(Gvar::parse),
            cff,
            #[cfg(feature = "hinting")]
            learnt: Learnt::default(),
            cmap,
            head,
            maxp,
            hhea,
            outline_format,
        })
    }

    /// The whole file.
    pub fn file(&self) -> &'a [u8] {
        self.directory.file
    }

    /// The table directory, in stored order.
    pub fn table_records(&self) -> impl Iterator<Item = TableRecord> + Clone + use<'a> {
        self.directory.records.iter()
    }

    /// A table's bytes, or as many of them as the file holds.
    pub fn table(&self, tag: Tag) -> Option<&'a [u8]> {
        self.directory
            .record(tag)
            .map(|record| record.data(self.file()))
    }

    /// The character map.
    #[inline]
    pub fn cmap(&self) -> &Cmap<'a> {
        &self.cmap
    }

    /// Gives the face these characters, which are in ascending order, in place of those in `cmap`.
    pub fn set_characters(&mut self, characters: Vec<(char, GlyphId)>) {
        self.cmap.set_characters(characters);
    }

    /// Extends `part`, which lies in the file, to the file's end. Vector loads can then run past
    /// the end of `part`.
    #[inline(always)]
    pub(crate) fn extend_to_file_end(&self, part: &'a [u8]) -> &'a [u8] {
        let file = self.file();
        let offset = part.as_ptr().addr().wrapping_sub(file.as_ptr().addr());
        file.get(offset..).unwrap_or(part)
    }

    /// The weights at `coords` of the peaks that the glyphs in `gvar` share.
    pub(crate) fn shared_weights<W: Weight>(&self, coords: &[W::Coord]) -> Result<Vec<W>, Error> {
        let gvar = self.gvar.transpose().in_table(gvar::TAG)?;
        Ok(gvar.map_or(Vec::new(), |gvar| gvar.shared_weights(coords)))
    }

    /// The font header.
    #[inline]
    pub fn head(&self) -> &Head {
        &self.head
    }

    /// The glyph count, and the resources that the font says that it needs.
    #[inline]
    pub fn maxp(&self) -> &Maxp {
        &self.maxp
    }

    /// The horizontal header.
    #[inline]
    pub fn hhea(&self) -> &Hhea {
        &self.hhea
    }

    /// The vertical header, if there is a whole one.
    pub fn vhea(&self) -> Option<Hhea> {
        Hhea::parse(self.table(hhea::VERTICAL_TAG)?).ok()
    }

    pub(crate) fn vmtx(&self) -> Option<Hmtx<'a>> {
        let table = self.table(hmtx::VERTICAL_TAG)?;
        Some(Hmtx::new(table, self.vhea()?.long_metric_count))
    }

    /// The top side bearing as `vmtx` stores it, if the font has that table.
    pub fn top_bearing(&self, glyph: GlyphId) -> Option<i16> {
        self.vmtx().map(|vmtx| vmtx.bearing(glyph))
    }

    /// The number of font units to the em, which is never 0.
    #[inline]
    pub fn units_per_em(&self) -> u16 {
        self.head.units_per_em
    }

    /// The number of glyphs; their ids start at 0.
    #[inline]
    pub fn glyph_count(&self) -> u32 {
        self.maxp.glyph_count.into()
    }

    /// Whether some glyphs may exist in colour or as bitmaps.
    #[inline]
    pub fn has_pictures(&self) -> bool {
        self.tables.has_pictures
    }

    /// The kind of outlines, or `None` in a font that has only colour or bitmap glyphs.
    #[inline]
    pub fn outline_format(&self) -> Option<OutlineFormat> {
        self.outline_format
    }
}
