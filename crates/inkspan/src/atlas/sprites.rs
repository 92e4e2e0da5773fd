//! The different glyphs of an atlas. They are measured first, and drawn once each has its place.

use super::baked::NO_CHARACTER;
use super::pack::{Place, Size};
use super::{Baker, Entry, Page};
use crate::stand_in::last_resort;
use crate::supply::{Form, Supplier, Supply};
use crate::{Bounds, Error, GlyphId, Renderer, Strike};

/// A batch is large enough to keep every core busy, and small enough that its bitmaps take little
/// memory.
const GLYPHS_PER_BATCH: usize = 2048;

/// The clear pixel that characters without ink point at. It is the first rectangle to be packed.
const BLANK: usize = 0;

#[derive(Clone, Copy)]
struct Sprite {
    form: Form,
    /// The glyph's bounds with the padding added.
    bounds: Bounds,
    advance: f32,
    hinting_failed: bool,
    is_color: bool,
    rectangle: usize,
}

/// What an atlas is to hold, in ascending order and without repeats.
pub(super) enum Keys {
    Characters(Vec<char>),
    /// Each glyph comes with a character that leads to it, or [`NO_CHARACTER`].
    Glyphs(Vec<(GlyphId, char)>),
}

pub(super) struct Sprites<'a> {
    settings: &'a Baker,
    strikes: &'a [&'a Strike],
    /// Each character that a font supplies. The index of its form is also that of its sprite.
    found: Vec<(char, Supply)>,
    sprites: Vec<Sprite>,
    /// The sprites with ink. Their rectangles follow the blank one.
    inked: Vec<Sprite>,
    pub(super) left_out: Vec<char>,
    pub(super) left_out_glyphs: Vec<GlyphId>,
}

impl<'a> Sprites<'a> {
    pub(super) fn measure(
        settings: &'a Baker,
        renderer: &mut Renderer,
        strikes: &'a [&'a Strike],
        keys: &Keys,
    ) -> Result<Self, Error> {
        let mut sprites = Self {
            settings,
            strikes,
            found: Vec::new(),
            sprites: Vec::new(),
            inked: Vec::new(),
            left_out: Vec::new(),
            left_out_glyphs: Vec::new(),
        };
        let mut supplier = Supplier::new(strikes, settings.takes_color(strikes[0].style()));
        match keys {
            Keys::Characters(characters) => {
                for &character in characters {
                    let made_up = || last_resort(strikes[0], character).map(Supply::Blank);
                    match supplier.find(renderer, character).or_else(made_up) {
                        Some(supply) => sprites.found.push((character, supply)),
                        None => sprites.left_out.push(character),
                    }
                }
            }
            Keys::Glyphs(glyphs) => {
                for &(glyph, character) in glyphs {
                    match supplier.by_id(renderer, glyph) {
                        Some(supply) => sprites.found.push((character, supply)),
                        None => sprites.left_out_glyphs.push(glyph),
                    }
                }
            }
        }
        for batch in supplier.forms.chunks(GLYPHS_PER_BATCH) {
            let results = renderer.map_batch(batch, |renderer, &form| {
                sprites.measure_form(renderer, form)
            });
            for result in results {
                let mut sprite = result?;
                if !sprite.bounds.is_empty() {
                    sprite.rectangle = BLANK + 1 + sprites.inked.len();
                    sprites.inked.push(sprite);
                }
                sprites.sprites.push(sprite);
            }
        }
        Ok(sprites)
    }

    fn measure_form(&self, renderer: &mut Renderer, form: Form) -> Result<Sprite, Error> {
        let offset = form.offset(self.settings.offset);
        let prepared = renderer
            .prepare(self.strikes[form.font], form.glyph, offset)
            .map_err(|error| error.in_font(form.font))?;
        Ok(Sprite {
            form,
            bounds: padded(prepared.bounds(), self.settings.padding),
            advance: form.advance(prepared.advance()),
            hinting_failed: prepared.hinting_failed(),
            is_color: prepared.is_color(),
            rectangle: BLANK,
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

    pub(super) fn has_color(&self) -> bool {
        self.inked.iter().any(|sprite| sprite.is_color)
    }

    pub(super) fn area(&self) -> u64 {
        self.inked
            .iter()
            .map(|sprite| sprite.bounds.area() as u64)
            .sum()
    }

    /// Returns the characters that one font supplies, in ascending order, and the same as
    /// [`kerning::collect`](super::kerning::collect) takes them. A made space is never kerned.
    pub(super) fn characters_of(&self, font: usize) -> (Vec<char>, Vec<(Option<char>, GlyphId)>) {
        let own = self.found.iter().filter_map(|&(character, supply)| {
            let Supply::Form(index) = supply else {
                return None;
            };
            let form = self.sprites[index].form;
            let shown = (character != NO_CHARACTER).then_some(character);
            (form.font == font).then_some((character, (shown, form.glyph)))
        });
        own.unzip()
    }

    pub(super) fn unhinted(&self) -> Vec<GlyphId> {
        self.inked
            .iter()
            .filter(|sprite| sprite.hinting_failed)
            .map(|sprite| sprite.form.glyph)
            .collect()
    }

    pub(super) fn entries(&self, places: &[Place]) -> Vec<Entry> {
        let entry = |&(character, supply): &(char, Supply)| {
            let (glyph, rectangle, bounds, advance) = match supply {
                Supply::Form(index) => {
                    let sprite = &self.sprites[index];
                    (
                        sprite.form.glyph,
                        sprite.rectangle,
                        sprite.bounds,
                        sprite.advance,
                    )
                }
                Supply::Blank(advance) => (GlyphId::new(0), BLANK, Bounds::default(), advance),
            };
            let Place { page, x, y } = places[rectangle];
            Entry {
                character,
                glyph,
                page,
                x,
                y,
                bounds,
                advance,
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
            let bitmaps = renderer.map_batch(batch, |renderer, &Sprite { form, .. }| {
                let Form { font, glyph, .. } = form;
                renderer
                    .prepare(self.strikes[font], glyph, form.offset(self.settings.offset))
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
