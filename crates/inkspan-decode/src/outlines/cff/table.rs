//! Reads the header and the Top DICT of `CFF` or `CFF2`, and finds the parts that they lead to.
//!
//! Specifications: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf> and
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/cff2>

use alloc::vec::Vec;

use super::charset::Charset;
use super::dict::{Dict, key};
use super::subfont::Subfonts;
use super::version::Version;
use crate::error::InTable;
use crate::read::cursor::{Cursor, read_at, tail};
use crate::read::index::Index;
use crate::variations::store::ItemStore;
use crate::{Error, F2Dot14};

const HEADER_SIZE_OFFSET: usize = 2;
/// Only the header of `CFF2` has this field.
const TOP_DICT_SIZE_OFFSET: usize = 3;

/// A `CFF` or `CFF2` table whose dictionaries have been read.
#[derive(Clone, Debug)]
pub(crate) struct Cff<'a> {
    pub(super) version: Version,
    /// The size of the table in bytes.
    pub(super) size: usize,
    pub(super) charstrings: Index<'a>,
    pub(super) global_subroutines: Index<'a>,
    pub(super) subfonts: Subfonts<'a>,
    /// Only a `CFF` font that is not CID-keyed names its glyphs.
    pub(super) charset: Option<Charset<'a>>,
    store: Option<ItemStore<'a>>,
}

/// The parts that lie at the start of the table. `CFF2` has neither names nor strings.
pub(super) struct Header<'a> {
    pub names: Index<'a>,
    pub top: Dict<'a>,
    pub strings: Index<'a>,
    pub global_subroutines: Index<'a>,
}

impl<'a> Header<'a> {
    #[inline]
    pub(super) fn read(table: &'a [u8], version: Version) -> Result<Self, Error> {
        let count_size = version.count_size();
        let header_size: u8 = read_at(table, HEADER_SIZE_OFFSET)?;
        let mut cursor = Cursor::at(table, header_size.into())?;
        let (names, top, strings) = match version {
            Version::Cff => {
                let names = Index::read(&mut cursor, count_size)?;
                let top = Index::read(&mut cursor, count_size)?.get(0)?;
                (names, top, Index::read(&mut cursor, count_size)?)
            }
            Version::Cff2 => {
                let top_size: u16 = read_at(table, TOP_DICT_SIZE_OFFSET)?;
                let top = cursor.bytes(top_size.into())?;
                (Index::default(), top, Index::default())
            }
        };
        Ok(Self {
            names,
            top: Dict::new(top),
            strings,
            global_subroutines: Index::read(&mut cursor, count_size)?,
        })
    }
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
        let count_size = version.count_size();
        let Header {
            top,
            strings,
            global_subroutines,
            ..
        } = Header::read(table, version)?;
        let charstrings_offset = top
            .offset(key::CHARSTRINGS)
            .ok_or(Error::malformed("it has no charstrings"))?;
        let charstrings = Index::at(table, charstrings_offset, count_size)?;
        let is_named = version == Version::Cff && !top.has(key::CID_REGISTRY);
        let charset = || Charset::new(table, top.offset(key::CHARSET), strings, charstrings.len());
        // Two bytes that give the store's length come before the store.
        let store = top
            .offset(key::VARIATION_STORE)
            .map(|offset| ItemStore::parse(tail(tail(table, offset)?, 2)?));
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

    /// Returns the weight of each variation region at `coords`. At the default location, the list is
    /// empty.
    pub(crate) fn region_weights(&self, coords: &[F2Dot14]) -> Result<Vec<f32>, Error> {
        match self.store {
            Some(store) if coords.iter().any(|&coord| coord != F2Dot14::ZERO) => {
                store.region_weights(coords).in_table(self.version.tag())
            }
            _ => Ok(Vec::new()),
        }
    }

    /// Returns the variation store of `CFF2`, for a caller that works out region weights itself.
    pub(crate) fn store(&self) -> Option<ItemStore<'a>> {
        self.store
    }

    /// Returns each glyph's name, in the order of the glyph ids.
    pub(crate) fn glyph_names(&self) -> Option<impl Iterator<Item = Option<&'a [u8]>> + use<'a>> {
        self.charset.map(Charset::names)
    }
}
