//! What charstrings take from their dictionaries. A CID-keyed font has several such sets.

use alloc::vec::Vec;

use inkspan_outline::Transform;

use super::Version;
use super::dict::{Dict, key};
use super::index::Index;
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, Field, Truncated};
use crate::{Error, GlyphId};

#[derive(Clone, Debug)]
pub(super) struct Subfont<'a> {
    pub subroutines: Index<'a>,
    /// The part of the variation store that blends use, until a charstring chooses another.
    pub variation_data: u32,
    /// From charstring units to font units, where the two differ.
    pub matrix: Option<Transform>,
}

impl<'a> Subfont<'a> {
    fn parse(
        table: &'a [u8],
        dict: Dict<'_>,
        version: Version,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let [size, start] = dict
            .numbers(key::PRIVATE)
            .unwrap_or_default()
            .map(|number| number as usize);
        let private = Dict::new(Cursor::at(table, start)?.bytes(size)?);
        budget.spend(size)?;
        let subroutines = private.offset(key::SUBROUTINES);
        let subroutines =
            subroutines.map(|offset| Index::at(table, start.saturating_add(offset), version));
        let variation_data =
            (version == Version::Cff2).then(|| private.numbers(key::VARIATION_DATA));
        Ok(Self {
            subroutines: subroutines.transpose()?.unwrap_or_default(),
            variation_data: variation_data.flatten().map_or(0, |[number]| number as u32),
            matrix: None,
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Subfonts<'a> {
    /// A damaged subfont spoils only its own glyphs.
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
        // Dictionaries may share their bytes, so the size of the table alone does not bound the work.
        let mut budget = Budget::default();
        let top_matrix = font_matrix(top);
        let parse = |dict, own_matrix, budget: &mut Budget| {
            let matrix = to_font_units(top_matrix, own_matrix, units_per_em);
            Ok(Subfont {
                matrix,
                ..Subfont::parse(table, dict, version, budget)?
            })
        };
        let Some(offset) = top.offset(key::SUBFONTS) else {
            return Ok(Self {
                all: alloc::vec![parse(top, None, &mut budget)],
                selector: Selector::First,
            });
        };
        let dicts = Index::at(table, offset, version)?;
        // Selectors have 16 bits at most.
        let all = (0..dicts.len().min(1 << 16)).map(|number| {
            let bytes = dicts.get(number)?;
            budget.spend(bytes.len())?;
            parse(Dict::new(bytes), font_matrix(Dict::new(bytes)), &mut budget)
        });
        let selector = top
            .offset(key::SUBFONT_SELECTOR)
            .map(|offset| Selector::read(table, offset));
        Ok(Self {
            all: all.collect(),
            selector: selector.unwrap_or(Ok(Selector::First))?,
        })
    }

    #[inline]
    pub(super) fn of(&self, glyph: GlyphId) -> Result<&Subfont<'a>, Error> {
        let subfont = self
            .selector
            .subfont(glyph)
            .and_then(|number| self.all.get(number));
        subfont
            .ok_or(Error::malformed("the glyph has no subfont"))?
            .as_ref()
            .map_err(|&error| error)
    }
}

/// FDSelect: which subfont each glyph is in.
#[derive(Clone, Copy, Debug)]
enum Selector<'a> {
    First,
    Each(&'a [u8]),
    /// Each range's subfont, and the glyph after its last.
    Ranges(Array<'a, (u8, u16)>),
    LongRanges(Array<'a, (u16, u32)>),
}

impl<'a> Selector<'a> {
    fn read(table: &'a [u8], offset: usize) -> Result<Self, Error> {
        /// The first range starts at glyph 0, which is stored in as many bytes as the count.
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
            Self::Ranges(ranges) => ranges
                .search(|(_, end)| u32::from(end) <= glyph.get())?
                .1
                .0
                .into(),
            Self::LongRanges(ranges) => ranges.search(|(_, end)| end <= glyph.get())?.1.0.into(),
        })
    }
}

/// A matrix that would flatten the glyphs, or is not finite, is ignored.
fn font_matrix(dict: Dict<'_>) -> Option<Transform> {
    let numbers = dict.numbers(key::FONT_MATRIX)?.map(|number| number as f32);
    let [xx, yx, xy, yy, dx, dy] = numbers;
    let is_usable =
        numbers.iter().all(|number| number.is_finite()) && (xx * yy - yx * xy).is_normal();
    is_usable.then_some(Transform {
        xx,
        yx,
        xy,
        yy,
        dx,
        dy,
    })
}

/// The matrices lead from charstring units to ems. `head` states the size of the em too, and wins
/// over the top matrix, so that size is never applied twice. What remains is slant, stretch, and
/// subfonts with units of their own.
fn to_font_units(
    top: Option<Transform>,
    own: Option<Transform>,
    units_per_em: u16,
) -> Option<Transform> {
    let top_unit = top.map_or(1.0, |top| {
        if top.yy == 0.0 {
            top.yx.abs()
        } else {
            top.yy.abs()
        }
    });
    // A CID-keyed font may leave the scaling to its subfonts.
    let em = if own.is_some() && top_unit > 0.5 {
        f32::from(units_per_em)
    } else {
        top_unit.recip()
    };
    let matrix = own
        .unwrap_or_default()
        .then(top.unwrap_or_default())
        .then(Transform::scale(em, em));
    // 1/2048 and the like are stored with few digits.
    let is_one = |factor: f32| (factor - 1.0).abs() < 5e-4;
    let is_unscaled = is_one(matrix.xx) && is_one(matrix.yy);
    let matrix = if is_unscaled {
        Transform {
            xx: 1.0,
            yy: 1.0,
            ..matrix
        }
    } else {
        matrix
    };
    (matrix != Transform::IDENTITY).then_some(matrix)
}
