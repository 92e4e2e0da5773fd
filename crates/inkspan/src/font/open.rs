//! Opening a font: the [`Font`] that owns the bytes, and the decoder's face that borrows them.

use alloc::sync::Arc;
use core::fmt;

use inkspan_decode::container::directory::face_count;
#[cfg(feature = "legacy")]
use inkspan_decode::container::{bare_cff, dfont};
use inkspan_decode::{Cause, Face};

use super::foreign;
#[cfg(feature = "woff")]
use super::web;
use crate::{Error, FontId};

type Bytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

self_cell::self_cell!(
    struct OwnedFace {
        owner: Bytes,
        #[covariant]
        dependent: Face,
    }
);

/// One face of a TrueType or OpenType font, of a collection or, with the `woff` feature, of a web font.
///
/// It never changes, is cheap to clone, and can be shared between threads. Opening copies nothing
/// and does no work per glyph, unless the font has no Unicode map.
///
/// ```
/// # let bytes = dejavu::sans::regular();
/// let font = inkspan::Font::new(bytes)?;
/// assert_eq!(font.glyph('A'), Some(inkspan::GlyphId::new(36)));
/// assert_eq!(font.glyph('字'), None);
/// # Ok::<(), inkspan::Error>(())
/// ```
#[derive(Clone)]
pub struct Font {
    face: Arc<OwnedFace>,
    index: u32,
    id: FontId,
}

impl Font {
    /// Opens a font, or the first face of a collection. The format is recognised by content.
    ///
    /// `bytes` may be a `Vec<u8>`, a `&'static [u8]`, an `Arc<[u8]>` or a memory map. Only a web font,
    /// a dfont or a bare CFF font is copied, since it has to be converted.
    ///
    /// # Errors
    ///
    /// Fails if the bytes are no font, or if a table that every glyph needs is missing or damaged.
    /// The message says what the bytes are instead, where that can be told.
    pub fn new(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self, Error> {
        Self::with_index(bytes, 0)
    }

    /// Opens face `index` of a collection. Index 0 is valid for any font.
    ///
    /// # Errors
    ///
    /// Fails as [`Font::new`] does, and also if there is no such face.
    pub fn with_index(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        index: u32,
    ) -> Result<Self, Error> {
        #[cfg(feature = "woff")]
        if let Some(unpacked) = web::unpack(bytes.as_ref())? {
            return Self::open(Arc::new(unpacked), index);
        }
        #[cfg(feature = "legacy")]
        for convert in [bare_cff::to_opentype, dfont::to_collection] {
            if let Some(converted) = convert(bytes.as_ref())? {
                return Self::open(Arc::new(converted), index);
            }
        }
        Self::open(Arc::new(bytes), index)
    }

    /// Opens another face of the same collection. The two share their bytes.
    ///
    /// # Errors
    ///
    /// Fails as [`Font::with_index`] does.
    pub fn sibling(&self, index: u32) -> Result<Self, Error> {
        Self::open(self.face.borrow_owner().clone(), index)
    }

    fn open(bytes: Bytes, index: u32) -> Result<Self, Error> {
        let face = OwnedFace::try_new(bytes, |bytes| {
            let file = (**bytes).as_ref();
            let face = Face::parse(file, index).map_err(|error| match error.cause {
                Cause::NotAFont => foreign::explain(file).unwrap_or_else(|| error.into()),
                _ => Error::from(error),
            });
            #[cfg(feature = "legacy")]
            let face = face.map(super::legacy::with_characters);
            face
        })?;
        Ok(Self {
            face: Arc::new(face),
            index,
            id: FontId::unique(),
        })
    }

    #[inline]
    pub(crate) fn face(&self) -> &Face<'_> {
        self.face.borrow_dependent()
    }

    /// Returns the id that tells this font and its clones from all others, for the key of a cache.
    #[inline]
    pub fn id(&self) -> FontId {
        self.id
    }

    /// Returns the whole file, as OpenType if it had to be converted. With [`Font::index`], it is
    /// what a shaper needs.
    pub fn data(&self) -> &[u8] {
        self.face().file()
    }

    /// This face's index in its collection, or 0 if the file is no collection.
    pub fn index(&self) -> u32 {
        self.index
    }

    /// Returns the number of faces in the file, which is 1 unless it is a collection.
    pub fn face_count(&self) -> u32 {
        face_count(self.data()).unwrap_or(1)
    }

    /// The number of glyphs. Their ids start at 0.
    #[inline]
    pub fn glyph_count(&self) -> u32 {
        self.face().glyph_count()
    }

    /// Returns the number of font units to the em. It is usually 1,000 or 2,048, and never 0.
    #[inline]
    pub fn units_per_em(&self) -> u16 {
        self.face().units_per_em()
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("index", &self.index)
            .field("glyph_count", &self.glyph_count())
            .finish_non_exhaustive()
    }
}
