//! Bakes an atlas: measures the glyphs, packs their rectangles, finds the kerning, and draws.

use std::collections::BTreeMap;
use std::iter;

use super::baked::{GlyphPair, NO_CHARACTER};
use super::sprites::{Keys, Sprites};
use super::{Atlas, Baker, KerningPair, Page, kerning, pack};
use crate::supply::for_baking;
use crate::{Error, GlyphId, Renderer, Strike};

impl Baker {
    /// Bakes `characters`, which may repeat and come in any order, at `renderer`'s SIMD level.
    /// Each has the glyph of [`Strike::glyph`]. Spaces and hyphens that a font lacks are made from
    /// those that it has, and BMFont always gets a space, without which engines run words together.
    ///
    /// If a strike with [`color_glyphs`](crate::StrikeBuilder::color_glyphs) gives any colour glyph,
    /// all pages are RGBA, with other glyphs in the style's colour. An atlas of distance fields, or in
    /// msdf-atlas-gen's format, holds no colours. It takes a colour glyph's outline, or leaves it out.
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
        let mut characters: Vec<char> = characters.into_iter().collect();
        if self.format.is_bmfont() {
            characters.push(' ');
        }
        characters.sort_unstable();
        characters.dedup();
        self.bake_keys(renderer, strike, &Keys::Characters(characters))
    }

    /// Bakes an atlas that is keyed by glyph id, for an engine that shapes its own text. It can hold
    /// ligatures and the forms of joined scripts, which have no character. `glyphs` may repeat and
    /// come in any order.
    ///
    /// # Errors
    ///
    /// As for [`bake`](Self::bake). A glyph id means something in one font only, so a
    /// [`fallback`](Self::fallback) is an [`InvalidArgument`](crate::ErrorKind::InvalidArgument).
    pub fn bake_glyphs(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        glyphs: impl IntoIterator<Item = GlyphId>,
    ) -> Result<Atlas, Error> {
        if !self.fallbacks.is_empty() {
            return Err(Error::invalid_argument(
                "an atlas that is keyed by glyph id holds one font, so it takes no fallback",
            ));
        }
        let mut characters: BTreeMap<GlyphId, char> = glyphs
            .into_iter()
            .map(|glyph| (glyph, NO_CHARACTER))
            .collect();
        for (character, glyph) in strike.font().chars() {
            if let Some(known @ &mut NO_CHARACTER) = characters.get_mut(&glyph) {
                *known = character;
            }
        }
        self.bake_keys(renderer, strike, &Keys::Glyphs(Vec::from_iter(characters)))
    }

    fn bake_keys(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        keys: &Keys,
    ) -> Result<Atlas, Error> {
        self.check(strike.style())?;
        let mut settings = self.clone();
        if !self.format.is_bmfont() {
            // msdf-atlas-gen's quads end in the middle of a pixel of padding.
            settings.padding = self.padding.map(|pixels| pixels.max(1));
        }
        let is_keyed_by_glyph = matches!(keys, Keys::Glyphs(_));
        let strikes = iter::once(strike).chain(&self.fallbacks);
        let takes_color = self.takes_color(strike.style());
        let strikes = strikes
            .map(|strike| for_baking(strike, takes_color))
            .collect::<Result<Vec<_>, _>>()?;
        let strikes: Vec<&Strike> = strikes.iter().collect();
        let sprites = Sprites::measure(&settings, renderer, &strikes, keys)?;
        let packing = pack::pack(&settings, &sprites.sizes())?;
        let mut pairs = Vec::new();
        let mut glyph_pairs = Vec::new();
        if self.kerning && is_keyed_by_glyph {
            let (_, glyphs) = sprites.characters_of(0);
            let make_pair = |left: usize, right: usize, amount| GlyphPair {
                glyphs: (glyphs[left].1, glyphs[right].1),
                amount,
            };
            kerning::collect(strike, &glyphs, &mut glyph_pairs, make_pair)?;
            glyph_pairs.sort_unstable_by_key(|pair| pair.glyphs);
        } else if self.kerning {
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

        let blank = || Page::blank(&settings, strike, packing.page_size, sprites.has_color());
        let mut pages: Vec<Page> = iter::repeat_with(blank).take(packing.page_count).collect();
        sprites.draw(renderer, &packing.places, &mut pages)?;
        Ok(Atlas {
            strike: strike.clone(),
            entries: sprites.entries(&packing.places),
            is_keyed_by_glyph,
            kerning: pairs,
            glyph_kerning: glyph_pairs,
            pages,
            used_pixels: sprites.area(),
            unhinted: sprites.unhinted(),
            left_out: sprites.left_out,
            left_out_glyphs: sprites.left_out_glyphs,
            settings,
        })
    }
}
