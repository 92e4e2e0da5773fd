//! Bakes gly bitmap fonts, and re-exports the part of `inkspan-gly` that reads and draws them.
//!
//! A program that only draws from gly files needs `inkspan-gly` alone.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let font = inkspan::Font::new(dejavu::sans::regular())?;
//! use inkspan::Renderer;
//! use inkspan::gly::{Baker, GlyFont};
//!
//! let strike = font.strike(16.0).build()?;
//! let baked = Baker::new().bake(&mut Renderer::new(), &strike, ' '..='~')?;
//! assert_eq!(GlyFont::new(baked.bytes())?.glyph_count(), 95);
//! # Ok(())
//! # }
//! ```

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

pub use inkspan_gly::{
    Canvas, Encoding, Error, Extent, GlyFont, Glyph, Meta, Packing, Rect, Storage,
};
use inkspan_gly::{Depth, PackedGlyph, Packer, Writer};

use crate::{Bounds, ErrorKind, GlyphId, NameId, PixelFormat, Renderer, Strike, Tag};

/// Glyphs are drawn in batches of this many, so that an error stops the work soon.
const GLYPHS_PER_BATCH: usize = 512;

/// Draws characters into a gly file, on all cores where that pays.
///
/// A strike of [`PixelFormat::Gray`] gives 4 bits for each pixel, and one of [`PixelFormat::Mono`]
/// 1.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Baker {
    packing: Packing,
    offset: (f32, f32),
}

/// A gly file, and what could not be put in it as asked.
#[derive(Clone, Debug, Default)]
pub struct Baked {
    bytes: Vec<u8>,
    left_out: Vec<char>,
    unhinted: Vec<GlyphId>,
}

impl Baked {
    /// Returns the file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Gives up the file, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Returns the characters that the font lacks, or has only in colour.
    pub fn left_out(&self) -> &[char] {
        &self.left_out
    }

    /// Returns the glyphs that are unhinted because the font's hints for them are broken.
    pub fn unhinted(&self) -> &[GlyphId] {
        &self.unhinted
    }
}

/// One character that has been drawn and packed.
struct BakedGlyph {
    packed: PackedGlyph,
    unhinted: Option<GlyphId>,
}

/// The bytes that a file can still hold. Threads share it, since one batch of huge glyphs could
/// fill memory many times over.
struct ByteBudget(AtomicU32);

impl ByteBudget {
    fn new() -> Self {
        Self(AtomicU32::new(u32::MAX))
    }

    /// Spends `bytes`, and fails if that leaves nothing.
    fn take(&self, bytes: usize) -> Result<(), crate::Error> {
        let bytes = u32::try_from(bytes).unwrap_or(u32::MAX);
        let spend = |left: u32| Some(left.saturating_sub(bytes));
        match self.0.fetch_update(Relaxed, Relaxed, spend) {
            Ok(left) if left > bytes => Ok(()),
            _ => Err(too_large(Error::FileTooLarge)),
        }
    }
}

impl Baker {
    /// Stores each glyph in whichever way is smaller.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether pixels are stored one by one or as runs.
    pub fn packing(self, packing: Packing) -> Self {
        Self { packing, ..self }
    }

    /// Moves every glyph right and down, as [`Renderer::render_at`] does.
    pub fn offset(self, offset: (f32, f32)) -> Self {
        Self { offset, ..self }
    }

    /// Bakes `characters`, which may repeat and come in any order, at `renderer`'s SIMD level.
    /// Advances, and the size that the file states, are rounded to whole pixels.
    ///
    /// # Errors
    ///
    /// The error of the first glyph that cannot be drawn; [`ErrorKind::InvalidArgument`] for a
    /// pixel format that is not coverage; and [`ErrorKind::LimitExceeded`] for what is too large
    /// for the format.
    pub fn bake(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        characters: impl IntoIterator<Item = char>,
    ) -> Result<Baked, crate::Error> {
        let packer = Packer::new()
            .depth(depth(strike.style().format)?)
            .packing(self.packing);
        let mut characters: Vec<char> = characters.into_iter().collect();
        characters.sort_unstable();
        characters.dedup();

        let mut baked = Baked::default();
        let mut glyphs = Vec::new();
        let budget = ByteBudget::new();
        for batch in characters.chunks(GLYPHS_PER_BATCH) {
            let results = renderer.map_batch(batch, |renderer, &character| {
                // No glyph is begun once the file is too large.
                budget.take(0)?;
                let glyph = self.bake_character(renderer, strike, packer, character)?;
                let bytes = glyph.as_ref().map_or(0, |glyph| glyph.packed.byte_count());
                budget.take(bytes).map(|()| glyph)
            });
            for (&character, result) in batch.iter().zip(results) {
                let Some(BakedGlyph { packed, unhinted }) = result? else {
                    baked.left_out.push(character);
                    continue;
                };
                baked.unhinted.extend(unhinted);
                glyphs.push(packed);
            }
        }
        baked.bytes = writer(strike).write(glyphs).map_err(too_large)?;
        Ok(baked)
    }

    /// Returns `None` if the font lacks the character, or has it only in colour.
    fn bake_character(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        packer: Packer,
        character: char,
    ) -> Result<Option<BakedGlyph>, crate::Error> {
        let Some(glyph) = strike.font().glyph(character) else {
            return Ok(None);
        };
        if !renderer.has_outline(strike, glyph) {
            return Ok(None);
        }
        let image = renderer.render_at(strike, glyph, self.offset)?;
        let Bounds {
            x,
            y,
            width,
            height,
        } = image.bounds();
        let advance = libm::roundf(image.advance()) as u32;
        let bounds = Rect {
            x,
            y,
            width,
            height,
        };
        let packed = packer
            .pack(character, advance, bounds, image.pixels())
            .map_err(|error| too_large(error).in_glyph(glyph))?;
        Ok(Some(BakedGlyph {
            packed,
            unhinted: image.hinting_failed().then_some(glyph),
        }))
    }
}

fn depth(format: PixelFormat) -> Result<Depth, crate::Error> {
    match format {
        PixelFormat::Gray => Ok(Depth::Gray),
        PixelFormat::Mono => Ok(Depth::Mono),
        _ => Err(crate::Error::invalid_argument(format!(
            "a gly file holds Gray or Mono pixels, not {format:?}"
        ))),
    }
}

/// Describes the font as this strike draws it, with its variations and effects.
fn writer(strike: &Strike) -> Writer {
    const SEMIBOLD: f32 = 600.0;
    let font = strike.font();
    let style = strike.style();
    let line = strike.line_metrics();
    let axis = |name: &str| {
        strike
            .variations()
            .find(|&(tag, _)| Some(tag) == Tag::parse(name))
            .map(|(_, value)| value)
    };
    let leans = style.transform.xy != 0.0 && style.transform.yx == 0.0;
    let is_italic = axis("ital").map_or(font.is_italic(), |ital| ital >= 0.5)
        || axis("slnt").is_some_and(|slant| slant != 0.0);
    let vendor = || Some(font.field(Tag::parse("OS/2")?, "achVendID")?.to_string());
    let writer = Writer::new(libm::roundf(strike.size()) as u16)
        .foundry(
            font.name(NameId::MANUFACTURER)
                .or_else(vendor)
                .unwrap_or_default(),
        )
        .family(font.family_name().unwrap_or_default())
        .style(style_name(strike))
        .bold(axis("wght").unwrap_or(font.weight().into()) >= SEMIBOLD || style.bold > 0.0)
        .italic(is_italic || leans)
        .monospaced(font.is_monospaced());
    // A font without line metrics, or one that is turned or mirrored, is given those of its ink.
    let stretch = if style.transform.yx == 0.0 {
        style.transform.yy
    } else {
        0.0
    };
    if line.ascent <= 0.0 || stretch <= 0.0 {
        return writer;
    }
    let whole_pixels = |length: f32| libm::ceilf(length * stretch) as u16;
    let above = whole_pixels(line.ascent);
    let below = whole_pixels(line.line_gap - line.descent);
    writer.line(above, below)
}

/// Returns the name of the instance that the strike is at, or else a list of the axes that it
/// moves.
fn style_name(strike: &Strike) -> String {
    let font = strike.font();
    let moved = strike
        .variations()
        .zip(font.axes())
        .filter(|((_, value), axis)| *value != axis.default);
    let moved: Vec<String> = moved
        .map(|((tag, value), _)| format!("{tag}={value}"))
        .collect();
    if moved.is_empty() {
        return font.style_name().unwrap_or_default();
    }
    let instance = font
        .instances()
        .find(|instance| instance.values().eq(strike.variations()));
    instance
        .and_then(|instance| instance.name())
        .unwrap_or_else(|| moved.join(" "))
}

/// Converts an error of the writer. Given rendered images, it can only fail by exceeding a limit.
fn too_large(error: Error) -> crate::Error {
    crate::Error::new(ErrorKind::LimitExceeded, error.to_string())
}

#[cfg(test)]
mod tests {
    use super::ByteBudget;

    #[test]
    fn once_a_file_is_too_large_no_more_glyphs_are_begun() {
        let budget = ByteBudget::new();
        assert_eq!(budget.take(u32::MAX as usize - 1), Ok(()));
        assert_eq!(budget.take(0), Ok(()));
        assert!(budget.take(1).unwrap_err().to_string().contains("4 GiB"));
        assert!(budget.take(0).is_err());
    }
}
