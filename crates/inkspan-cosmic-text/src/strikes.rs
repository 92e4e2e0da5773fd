//! Turns the font, size, weight and flags of a cache key into a strike.

use std::num::NonZeroUsize;
use std::sync::Arc;

use cosmic_text::{CacheKey, CacheKeyFlags, FontSystem, fontdb};
use inkspan::{Error, Font, Hinting, Strike, Style, Tag, Transform};
use lru::LruCache;

/// Text that zooms asks for a new size in every frame, so only this many strikes are kept.
const MAX_STRIKES: NonZeroUsize = NonZeroUsize::new(256).unwrap();

/// cosmic-text slants a fake italic by this angle.
const FAKE_ITALIC_SLANT: f32 = 14f32.to_radians();

/// Some colour glyphs have parts in the text's colour, which a cache key lacks. Grey shows on both
/// light and dark backgrounds.
const FOREGROUND: [u8; 4] = [128, 128, 128, 255];

/// The part of a cache key that all the glyphs of a strike share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct StrikeKey {
    font: fontdb::ID,
    size_bits: u32,
    weight: fontdb::Weight,
    flags: CacheKeyFlags,
}

/// Lends the bytes of cosmic-text's font without a copy.
struct FontBytes(Arc<cosmic_text::Font>);

impl AsRef<[u8]> for FontBytes {
    fn as_ref(&self) -> &[u8] {
        self.0.data()
    }
}

/// The strikes that were used last. A failure is kept too, so that it is tried and logged once.
#[derive(Debug)]
pub(crate) struct Strikes {
    recent: LruCache<StrikeKey, Option<Strike>>,
    /// The mode for glyphs that do not switch hinting off.
    hinting: Hinting,
}

impl Strikes {
    pub(crate) fn new(hinting: Hinting) -> Self {
        Self {
            recent: LruCache::new(MAX_STRIKES),
            hinting,
        }
    }

    pub(crate) fn clear(&mut self) {
        self.recent.clear();
    }

    pub(crate) fn get(&mut self, font_system: &mut FontSystem, key: CacheKey) -> Option<&Strike> {
        let key = StrikeKey {
            font: key.font_id,
            size_bits: key.font_size_bits,
            weight: key.font_weight,
            flags: key.flags,
        };
        if !self.recent.contains(&key) {
            let strike = self.font(font_system, key).and_then(|font| {
                self.build(&font, key)
                    .inspect_err(|error| log::warn!("cannot use font {:?}: {error}", key.font))
                    .ok()
            });
            self.recent.put(key, strike);
        }
        self.recent.get(&key)?.as_ref()
    }

    /// Strikes share decoded outlines only if they share a [`Font`], so an open one is preferred.
    fn font(&self, font_system: &mut FontSystem, key: StrikeKey) -> Option<Font> {
        let mut siblings = self
            .recent
            .iter()
            .filter(|(other, _)| other.font == key.font);
        if let Some(sibling) = siblings.find_map(|(_, strike)| strike.as_ref()) {
            return Some(sibling.font().clone());
        }
        let index = font_system.db().face(key.font).map(|face| face.index);
        let Some((font, index)) = font_system.get_font(key.font, key.weight).zip(index) else {
            log::warn!("the font system has no font {:?}", key.font);
            return None;
        };
        Font::with_index(FontBytes(font), index)
            .inspect_err(|error| log::warn!("cannot open font {:?}: {error}", key.font))
            .ok()
    }

    fn build(&self, font: &Font, key: StrikeKey) -> Result<Strike, Error> {
        let mut builder = font
            .strike(f32::from_bits(key.size_bits))
            .color_glyphs(true)
            .foreground(FOREGROUND);
        // Every key has a weight, also for a font that has no axis to set it on.
        if font.axes().any(|axis| axis.tag == Tag::new(b"wght")) {
            builder = builder.variation("wght", f32::from(key.weight.0));
        }
        if !key.flags.contains(CacheKeyFlags::DISABLE_HINTING) {
            builder = builder.hinting(self.hinting);
        }
        if key.flags.contains(CacheKeyFlags::FAKE_ITALIC) {
            builder =
                builder.style(Style::new().transform(Transform::skew(FAKE_ITALIC_SLANT, 0.0)));
        }
        builder.build()
    }
}
