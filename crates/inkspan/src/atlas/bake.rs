//! Bakes an atlas: measures the glyphs, packs their rectangles, finds the kerning, and draws.

use std::iter;

use super::sprites::Sprites;
use super::{Atlas, Baker, KerningPair, Page, kerning, pack};
use crate::{Error, Renderer, Strike};

impl Baker {
    /// Bakes `characters`, which may repeat and come in any order, at `renderer`'s SIMD level.
    /// Each has the glyph of [`Strike::glyph`]. Spaces and hyphens that a font lacks are made from
    /// those that it has, and BMFont always gets a space, without which engines run words together.
    ///
    /// # Errors
    ///
    /// The error of the first glyph that cannot be drawn;
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for settings that do not go together;
    /// and [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if the glyphs do not fit the pages,
    /// or more than 2²² pairs kern.
    pub fn bake(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        characters: impl IntoIterator<Item = char>,
    ) -> Result<Atlas, Error> {
        self.check(strike.style())?;
        let mut settings = self.clone();
        let mut characters: Vec<char> = characters.into_iter().collect();
        if self.format.is_bmfont() {
            characters.push(' ');
        } else {
            // msdf-atlas-gen's quads end in the middle of a pixel of padding.
            settings.padding = self.padding.map(|pixels| pixels.max(1));
        }
        characters.sort_unstable();
        characters.dedup();

        let strikes: Vec<&Strike> = iter::once(strike).chain(&self.fallbacks).collect();
        let sprites = Sprites::measure(&settings, renderer, &strikes, &characters)?;
        let packing = pack::pack(&settings, &sprites.sizes())?;
        let mut pairs = Vec::new();
        if self.kerning {
            for (font, strike) in strikes.iter().enumerate() {
                let (characters, glyphs) = sprites.characters_of(font);
                let make_pair = |left: usize, right: usize, amount| KerningPair {
                    left: characters[left],
                    right: characters[right],
                    amount,
                };
                kerning::collect(strike, &glyphs, &mut pairs, make_pair)
                    .map_err(|error| error.in_font(font))?;
            }
        }
        pairs.sort_unstable_by_key(|pair| (pair.left, pair.right));

        let blank = || Page::blank(&settings, strike, packing.page_size);
        let mut pages: Vec<Page> = iter::repeat_with(blank).take(packing.page_count).collect();
        sprites.draw(renderer, &packing.places, &mut pages)?;
        Ok(Atlas {
            strike: strike.clone(),
            entries: sprites.entries(&packing.places),
            kerning: pairs,
            pages,
            used_pixels: sprites.area(),
            unhinted: sprites.unhinted(),
            left_out: sprites.left_out,
            settings,
        })
    }
}
