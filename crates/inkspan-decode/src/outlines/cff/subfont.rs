//! Subfonts: what charstrings take from a Font DICT and its Private DICT. A CID-keyed font or a `CFF2`
//! font may have several, and any other font has one.
//!
//! Specification: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf>, "Private
//! DICT Data", "CID-keyed Fonts" and "FDSelect".

use alloc::vec::Vec;

use inkspan_outline::Transform;

use super::dict::{Dict, key};
use super::matrix::{font_matrix, to_font_units};
use super::version::Version;
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, Field, Truncated};
use crate::read::index::Index;
use crate::{Error, GlyphId};

/// The values that a group of glyphs shares.
#[derive(Clone, Debug)]
pub(super) struct Subfont<'a> {
    pub subroutines: Index<'a>,
    /// The Private DICT is kept for its zones and widths, which most uses of a font never read.
    pub private: Dict<'a>,
    /// The item variation data that blends use, until a charstring chooses another with `vsindex`.
    pub variation_data: u32,
    /// The transform from charstring units to font units, if the two differ.
    pub matrix: Option<Transform>,
}

impl<'a> Subfont<'a> {
    fn parse(
        table: &'a [u8],
        dict: Dict<'_>,
        version: Version,
        matrix: Option<Transform>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let [size, start] = dict
            .numbers(key::PRIVATE)
            .unwrap_or_default()
            .map(|number| number as usize);
        let private = Dict::new(Cursor::at(table, start)?.bytes(size)?);
        budget.spend(size)?;
        let subroutines = match private.offset(key::SUBROUTINES) {
            Some(offset) => Index::at(table, start.saturating_add(offset), version.count_size())?,
            None => Index::default(),
        };
        let variation_data = match version {
            Version::Cff => None,
            Version::Cff2 => private.numbers(key::VARIATION_DATA),
        };
        Ok(Self {
            subroutines,
            private,
            variation_data: variation_data.map_or(0, |[number]| number as u32),
            matrix,
        })
    }
}

/// All of a font's subfonts, and which glyphs belong to each.
#[derive(Clone, Debug)]
pub(super) struct Subfonts<'a> {
    /// Each subfont keeps its own error, so that a damaged one spoils only its own glyphs.
    all: Vec<Result<Subfont<'a>, Error>>,
    selector: Selector<'a>,
}

impl<'a> Subfonts<'a> {
    pub(super) fn parse(
        table: &'a [u8],
        top: Dict<'a>,
        version: Version,
        units_per_em: u16,
    ) -> Result<Self, Error> {
        // FDSelect numbers the subfonts in 16 bits at most.
        const MOST_SUBFONTS: usize = 1 << 16;
        // Dictionaries may share their bytes, so the size of the table alone does not bound the work.
        let mut budget = Budget::new();
        let top_matrix = font_matrix(top);
        let Some(offset) = top.offset(key::SUBFONTS) else {
            let matrix = to_font_units(top_matrix, None, units_per_em);
            return Ok(Self {
                all: alloc::vec![Subfont::parse(table, top, version, matrix, &mut budget)],
                selector: Selector::First,
            });
        };
        let dicts = Index::at(table, offset, version.count_size())?;
        let selector = match top.offset(key::SUBFONT_SELECTOR) {
            Some(offset) => Selector::read(table, offset)?,
            None => Selector::First,
        };
        let all = (0..dicts.len().min(MOST_SUBFONTS)).map(|number| {
            let bytes = dicts.get(number)?;
            budget.spend(bytes.len())?;
            let dict = Dict::new(bytes);
            let matrix = to_font_units(top_matrix, font_matrix(dict), units_per_em);
            Subfont::parse(table, dict, version, matrix, &mut budget)
        });
        Ok(Self {
            all: all.collect(),
            selector,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// Returns the number of the subfont that `glyph` belongs to.
    #[inline]
    pub(super) fn number_of(&self, glyph: GlyphId) -> Option<usize> {
        self.selector.subfont(glyph)
    }

    #[inline]
    pub(super) fn get(&self, number: Option<usize>) -> Result<&Subfont<'a>, Error> {
        number
            .and_then(|number| self.all.get(number))
            .ok_or(Error::malformed("the glyph has no subfont"))?
            .as_ref()
            .map_err(|&error| error)
    }
}

/// The FDSelect structure, which says which subfont each glyph is in.
#[derive(Clone, Copy, Debug)]
enum Selector<'a> {
    /// Every glyph is in the first subfont.
    First,
    /// Format 0 has a byte for each glyph.
    Each(&'a [u8]),
    /// Format 3 has ranges. Each is read as its subfont, and the glyph after its last.
    Ranges(Array<'a, (u8, u16)>),
    /// Format 4 is format 3 with wider numbers.
    LongRanges(Array<'a, (u16, u32)>),
}

impl<'a> Selector<'a> {
    fn read(table: &'a [u8], offset: usize) -> Result<Self, Error> {
        /// Reads the count and the ranges. The start of the first range is skipped, since it is always
        /// glyph 0. It has the same `size` as the count.
        fn ranges<T: Field>(
            mut cursor: Cursor<'_>,
            size: usize,
        ) -> Result<Array<'_, T>, Truncated> {
            let count = cursor.uint(size)?;
            cursor.skip(size)?;
            cursor.array(count as usize)
        }
        let mut cursor = Cursor::at(table, offset)?;
        match cursor.read::<u8>()? {
            0 => Ok(Self::Each(cursor.rest())),
            3 => Ok(Self::Ranges(ranges(cursor, 2)?)),
            4 => Ok(Self::LongRanges(ranges(cursor, 4)?)),
            _ => Err(Error::unsupported("this format of FDSelect")),
        }
    }

    #[inline]
    fn subfont(self, glyph: GlyphId) -> Option<usize> {
        Some(match self {
            Self::First => 0,
            Self::Each(subfonts) => (*subfonts.get(glyph.index())?).into(),
            Self::Ranges(ranges) => {
                let (_, (subfont, _)) = ranges.search(|(_, end)| u32::from(end) <= glyph.get())?;
                subfont.into()
            }
            Self::LongRanges(ranges) => {
                let (_, (subfont, _)) = ranges.search(|(_, end)| end <= glyph.get())?;
                subfont.into()
            }
        })
    }
}
