//! The different glyphs of an atlas. They are measured first, and drawn once each has its place.

use std::collections::HashMap;

use super::pack::{Place, Size};
use super::{Baker, Entry, Page};
use crate::{Bounds, Error, GlyphId, Renderer, Strike};

/// A batch is large enough to keep every core busy, and small enough that its bitmaps take little
/// memory.
const GLYPHS_PER_BATCH: usize = 2048;

/// The clear pixel that characters without ink point at. It is the first rectangle to be packed.
const BLANK: usize = 0;

#[derive(Clone, Copy)]
struct Sprite {
    font: usize,
    glyph: GlyphId,
    /// The glyph's bounds with the padding added.
    bounds: Bounds,
    advance: f32,
    hinting_failed: bool,
}

/// A character, its glyph, and which rectangle shows it.
struct Found {
    character: char,
    sprite: Sprite,
    rectangle: usize,
}

pub(super) struct Sprites<'a> {
    settings: &'a Baker,
    strikes: &'a [&'a Strike],
    found: Vec<Found>,
    /// Each glyph with ink, once. Their rectangles follow the blank one.
    inked: Vec<Sprite>,
    pub(super) left_out: Vec<char>,
}

impl<'a> Sprites<'a> {
    pub(super) fn measure(
        settings: &'a Baker,
        renderer: &mut Renderer,
        strikes: &'a [&'a Strike],
        characters: &[char],
    ) -> Result<Self, Error> {
        let mut sprites = Self {
            settings,
            strikes,
            found: Vec::new(),
            inked: Vec::new(),
            left_out: Vec::new(),
        };
        let mut rectangles = HashMap::new();
        for batch in characters.chunks(GLYPHS_PER_BATCH) {
            let results = renderer.map_batch(batch, |renderer, &character| {
                sprites.find(renderer, character)
            });
            for (&character, sprite) in batch.iter().zip(results) {
                let Some(sprite) = sprite?.or_else(|| sprites.stand_in(character)) else {
                    sprites.left_out.push(character);
                    continue;
                };
                let rectangle = if sprite.bounds.is_empty() {
                    BLANK
                } else {
                    let key = (sprite.font, sprite.glyph);
                    *rectangles.entry(key).or_insert_with(|| {
                        sprites.inked.push(sprite);
                        sprites.inked.len()
                    })
                };
                sprites.found.push(Found {
                    character,
                    sprite,
                    rectangle,
                });
            }
        }
        Ok(sprites)
    }

    /// Measures `character` in the first font that has an outline for it.
    fn find(&self, renderer: &mut Renderer, character: char) -> Result<Option<Sprite>, Error> {
        for (font, strike) in self.strikes.iter().enumerate() {
            let Some(glyph) = strike.font().glyph(character) else {
                continue;
            };
            if !renderer.has_outline(strike, glyph) {
                continue;
            }
            let prepared = renderer
                .prepare(strike, glyph, self.settings.offset)
                .map_err(|error| error.in_font(font))?;
            return Ok(Some(Sprite {
                font,
                glyph,
                bounds: padded(prepared.bounds(), self.settings.padding),
                advance: prepared.advance(),
                hinting_failed: prepared.hinting_failed(),
            }));
        }
        Ok(None)
    }

    /// Makes up a space, which icon and fallback fonts may lack. A quarter of the em is its usual
    /// width.
    fn stand_in(&self, character: char) -> Option<Sprite> {
        let advance = self.strikes[0]
            .style()
            .advance(self.strikes[0].size() / 4.0);

        (character == ' ').then_some(Sprite {
            // No font has this index, so no font kerns the space.
            font: self.strikes.len(),
            glyph: GlyphId::new(0),
            bounds: Bounds::default(),
            advance,
            hinting_failed: false,
        })
    }

    /// Returns the rectangles to pack.
    pub(super) fn sizes(&self) -> Vec<Size> {
        let inked = self.inked.iter().map(|sprite| Size {
            width: sprite.bounds.width,
            height: sprite.bounds.height,
        });
        let blank = Size {
            width: 1,
            height: 1,
        };
        std::iter::once(blank).chain(inked).collect()
    }

    pub(super) fn area(&self) -> u64 {
        self.inked
            .iter()
            .map(|sprite| sprite.bounds.area() as u64)
            .sum()
    }

    /// Returns the characters that one font supplies, in ascending order.
    pub(super) fn characters_of(&self, font: usize) -> Vec<(char, GlyphId)> {
        let own = self.found.iter().filter(|found| found.sprite.font == font);
        own.map(|found| (found.character, found.sprite.glyph))
            .collect()
    }

    pub(super) fn unhinted(&self) -> Vec<GlyphId> {
        self.inked
            .iter()
            .filter(|sprite| sprite.hinting_failed)
            .map(|sprite| sprite.glyph)
            .collect()
    }

    pub(super) fn entries(&self, places: &[Place]) -> Vec<Entry> {
        let entry = |found: &Found| {
            let Place { page, x, y } = places[found.rectangle];
            Entry {
                character: found.character,
                page,
                x,
                y,
                bounds: found.sprite.bounds,
                advance: found.sprite.advance,
            }
        };
        self.found.iter().map(entry).collect()
    }

    pub(super) fn draw(
        &self,
        renderer: &mut Renderer,
        places: &[Place],
        pages: &mut [Page],
    ) -> Result<(), Error> {
        let [above, _, _, left] = self.settings.padding.map(u32::from);
        let batches = self.inked.chunks(GLYPHS_PER_BATCH);
        let places = places[BLANK + 1..].chunks(GLYPHS_PER_BATCH);
        for (batch, places) in batches.zip(places) {
            let bitmaps = renderer.map_batch(batch, |renderer, &Sprite { font, glyph, .. }| {
                let prepared = renderer.prepare(self.strikes[font], glyph, self.settings.offset);
                prepared
                    .and_then(|prepared| prepared.into_bitmap())
                    .map_err(|error| error.in_glyph(glyph).in_font(font))
            });
            for (bitmap, place) in bitmaps.into_iter().zip(places) {
                pages[place.page].paste(&bitmap?, place.x + left, place.y + above);
            }
        }
        Ok(())
    }
}

fn padded(bounds: Bounds, [above, right, below, left]: [u8; 4]) -> Bounds {
    if bounds.is_empty() {
        return bounds;
    }
    Bounds {
        x: bounds.x - i32::from(left),
        y: bounds.y - i32::from(above),
        width: bounds.width + u32::from(left) + u32::from(right),
        height: bounds.height + u32::from(above) + u32::from(below),
    }
}
