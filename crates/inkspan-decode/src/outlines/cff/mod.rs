//! `CFF` and `CFF2`: PostScript outlines.
//!
//! The dictionaries are read once, when the face is opened. Loading a glyph only looks up its
//! subfont and runs its [`charstring`].

mod charset;
mod charstring;
mod dict;
pub(crate) mod index;
mod strings;
mod subfont;

use alloc::vec::Vec;

use inkspan_outline::{Point, Points, Transform};

use self::charset::Charset;
pub(crate) use self::charstring::Scratch;
use self::dict::{Dict, key};
use self::index::Index;
use self::subfont::{Subfont, Subfonts};
use crate::error::InTable;
use crate::limits::Budget;
use crate::read::cursor::{Cursor, read_at, tail};
use crate::variations::store::ItemStore;
use crate::{Error, F2Dot14, GlyphId, Tag};
use inkspan_simd::{CACHE_LINE, prefetch};

/// Which of the two tables it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Version {
    Cff,
    Cff2,
}

impl Version {
    const fn tag(self) -> Tag {
        Tag::new(match self {
            Self::Cff => b"CFF ",
            Self::Cff2 => b"CFF2",
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cff<'a> {
    version: Version,
    /// The table's, in bytes.
    size: usize,
    charstrings: Index<'a>,
    global_subroutines: Index<'a>,
    subfonts: Subfonts<'a>,
    /// Only a `CFF` font that is not CID-keyed names its glyphs.
    charset: Option<Charset<'a>>,
    store: Option<ItemStore<'a>>,
}

impl<'a> Cff<'a> {
    pub(crate) fn parse(
        table: &'a [u8],
        version: Version,
        units_per_em: u16,
    ) -> Result<Self, Error> {
        Self::read(table, version, units_per_em).in_table(version.tag())
    }

    fn read(table: &'a [u8], version: Version, units_per_em: u16) -> Result<Self, Error> {
        let mut cursor = Cursor::at(table, read_at::<u8>(table, 2)?.into())?;
        let (top, strings) = match version {
            Version::Cff => {
                let _font_names = Index::read(&mut cursor, version)?;
                (
                    Index::read(&mut cursor, version)?.get(0)?,
                    Index::read(&mut cursor, version)?,
                )
            }
            Version::Cff2 => (
                cursor.bytes(read_at::<u16>(table, 3)?.into())?,
                Index::default(),
            ),
        };
        let global_subroutines = Index::read(&mut cursor, version)?;
        let top = Dict::new(top);
        let charstrings = top
            .offset(key::CHARSTRINGS)
            .ok_or(Error::malformed("it has no charstrings"))?;
        let charstrings = Index::at(table, charstrings, version)?;
        let is_named = version == Version::Cff && !top.has(key::CID_REGISTRY);
        let charset = || Charset::new(table, top.offset(key::CHARSET), strings, charstrings.len());
        // The store is preceded by its length.
        let store = top
            .offset(key::VARIATION_STORE)
            .map(|at| ItemStore::parse(tail(tail(table, at)?, 2)?));
        Ok(Self {
            version,
            size: table.len(),
            charstrings,
            global_subroutines,
            subfonts: Subfonts::parse(table, top, version, units_per_em)?,
            charset: is_named.then(charset),
            store: store.transpose()?,
        })
    }

    /// How much each variation region counts at `coords`; nothing at the default location.
    pub(crate) fn region_weights(&self, coords: &[F2Dot14]) -> Result<Vec<f32>, Error> {
        match self.store {
            Some(store) if coords.iter().any(|&coord| coord != F2Dot14::ZERO) => {
                store.region_weights(coords).in_table(self.version.tag())
            }
            _ => Ok(Vec::new()),
        }
    }

    /// The variation store of `CFF2`, for a caller that works out region weights itself.
    pub(crate) fn store(&self) -> Option<ItemStore<'a>> {
        self.store
    }

    /// Starts to bring the start of a glyph's charstring into the cache.
    #[inline]
    pub(crate) fn prefetch(&self, glyph: GlyphId) {
        if let Ok(code) = self.charstrings.get(glyph.index()) {
            (0..5).for_each(|line| prefetch(code, line * CACHE_LINE));
        }
    }

    /// Appends the contours of `glyph`, in font units. Regions beyond `region_weights` count for nothing.
    pub(crate) fn append(
        &self,
        glyph: GlyphId,
        region_weights: &[f32],
        scratch: &mut Scratch,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        let first = points.len();
        let subfont = self.subfonts.of(glyph).in_table(self.version.tag())?;
        let font = charstring::Font {
            cff: self,
            subfont,
            region_weights,
        };
        charstring::run(&font, glyph, scratch, budget, points).in_table(self.version.tag())?;
        if let Subfont {
            matrix: Some(matrix),
            ..
        } = subfont
        {
            transform(*matrix, &mut points.x[first..], &mut points.y[first..]);
        }
        Ok(())
    }

    /// Each glyph's name, in the order of their ids.
    pub(crate) fn glyph_names(&self) -> Option<impl Iterator<Item = Option<&'a [u8]>> + use<'a>> {
        self.charset.map(Charset::names)
    }
}

fn transform(matrix: Transform, x: &mut [f32], y: &mut [f32]) {
    for (x, y) in x.iter_mut().zip(y) {
        Point { x: *x, y: *y } = matrix.apply(Point::new(*x, *y));
    }
}
