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
use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

pub use inkspan_gly::{
    Canvas, Encoding, Error, Extent, GlyFont, Glyph, Meta, Packing, Rect, Storage,
};
use inkspan_gly::{Depth, PackedGlyph, Packer, Writer};

use crate::stand_in::{Recipe, USUAL_SPACE, recipe, share_of_space};
use crate::supply::{Form, Supplier, Supply, for_baking};
use crate::{Bounds, ErrorKind, GlyphId, NameId, PixelFormat, Renderer, Strike, Tag};

/// Glyphs are drawn in batches of this many, so that an error stops the work soon.
const GLYPHS_PER_BATCH: usize = 512;

/// Draws characters into a gly file, on all cores where that pays.
///
/// A strike of [`PixelFormat::Gray`] gives 4 bits for each pixel, and one of [`PixelFormat::Mono`]
/// 1.
///
/// With [`color_glyphs`](crate::StrikeBuilder::color_glyphs), a bitmap font is baked from its own
/// pixels. A colour glyph is baked from its outline, or left out if it has none.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Baker {
    packing: Packing,
    offset: (f32, f32),
    max_bytes: Option<u32>,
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

/// One glyph that has been drawn and packed.
struct BakedGlyph {
    packed: PackedGlyph,
    unhinted: Option<GlyphId>,
}

/// The bytes that a file can still hold. Threads share it, since one batch of huge glyphs could
/// fill memory many times over.
struct ByteBudget {
    left: AtomicU32,
    max_bytes: Option<u32>,
}

impl ByteBudget {
    fn new(max_bytes: Option<u32>) -> Self {
        let left = AtomicU32::new(max_bytes.map_or(u32::MAX, |bytes| bytes.saturating_add(1)));
        Self { left, max_bytes }
    }

    /// Spends `bytes`, and fails if that leaves nothing.
    fn take(&self, bytes: usize) -> Result<(), crate::Error> {
        let bytes = u32::try_from(bytes).unwrap_or(u32::MAX);
        let spend = |left: u32| Some(left.saturating_sub(bytes));
        match (
            self.left.fetch_update(Relaxed, Relaxed, spend),
            self.max_bytes,
        ) {
            (Ok(left), _) if left > bytes => Ok(()),
            (_, Some(limit)) => Err(crate::Error::new(
                ErrorKind::LimitExceeded,
                format!("the pixels of the file are over the limit of {limit} bytes"),
            )),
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

    /// Refuses a file whose pixels take more than this many bytes, as soon as that is known. By
    /// default only the format's limit of 4 GiB applies.
    pub fn max_bytes(self, max_bytes: u32) -> Self {
        Self {
            max_bytes: Some(max_bytes),
            ..self
        }
    }

    /// Bakes `characters`, which may repeat and come in any order, at `renderer`'s SIMD level.
    /// Each has the glyph of [`Strike::glyph`], and spaces and hyphens that the font lacks are made
    /// from those that it has. Advances, and the size that the file states, are rounded to whole pixels.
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
        let strike = &for_baking(strike, false)?;
        let packer = Packer::new()
            .depth(depth(strike.style().format)?)
            .packing(self.packing);
        let mut characters: Vec<char> = characters.into_iter().collect();
        characters.sort_unstable();
        characters.dedup();

        let mut baked = Baked::default();
        let mut glyphs = Vec::new();
        let strikes = [strike];
        let mut supplier = Supplier::new(&strikes, false);
        // The characters of each form.
        let mut sharers: Vec<Vec<char>> = Vec::new();
        for character in characters {
            match supplier.find(renderer, character) {
                Some(Supply::Form(index)) if index < sharers.len() => {
                    sharers[index].push(character)
                }
                Some(Supply::Form(_)) => sharers.push(vec![character]),
                Some(Supply::Blank(advance)) => {
                    let blank = packer.pack(character, rounded(advance), Rect::default(), &[]);
                    glyphs.push(blank.map_err(too_large)?);
                }
                None => baked.left_out.push(character),
            }
        }

        let jobs: Vec<(Form, Vec<char>)> = supplier.forms.into_iter().zip(sharers).collect();
        let budget = ByteBudget::new(self.max_bytes);
        for batch in jobs.chunks(GLYPHS_PER_BATCH) {
            let results = renderer.map_batch(batch, |renderer, (form, characters)| {
                // No glyph is begun once the file is too large.
                budget.take(0)?;
                let glyph = self.bake_form(renderer, strike, packer, *form, characters)?;
                budget.take(glyph.packed.byte_count()).map(|()| glyph)
            });
            for result in results {
                let BakedGlyph { packed, unhinted } = result?;
                baked.unhinted.extend(unhinted);
                glyphs.push(packed);
            }
        }
        baked.bytes = writer(strike).write(glyphs).map_err(too_large)?;
        Ok(baked)
    }

    /// Draws a form once for all its `characters`, of which there is at least one.
    fn bake_form(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        packer: Packer,
        form: Form,
        characters: &[char],
    ) -> Result<BakedGlyph, crate::Error> {
        let glyph = form.glyph;
        let image = renderer.render_at(strike, glyph, form.offset(self.offset))?;
        let Bounds {
            x,
            y,
            width,
            height,
        } = image.bounds();
        let advance = rounded(form.advance(image.advance()));
        let bounds = Rect {
            x,
            y,
            width,
            height,
        };
        let packed = packer
            .pack(characters[0], advance, bounds, image.pixels())
            .map_err(|error| too_large(error).in_glyph(glyph))?;
        Ok(BakedGlyph {
            packed: packed.also_for(characters[1..].iter().copied()),
            unhinted: image.hinting_failed().then_some(glyph),
        })
    }
}

/// Returns the glyph that shows `character` in a text, and its advance. Spaces and hyphens that the
/// file lacks are made from those that it has, and a made space may have no glyph. Any other
/// character that the file lacks gives `None`.
pub fn glyph_or_stand_in(font: GlyFont<'_>, character: char) -> Option<(Option<Glyph<'_>>, u32)> {
    let first_of = |choices: &str| choices.chars().find_map(|choice| font.glyph(choice));
    let shown = |glyph| (Some(glyph), Glyph::advance(&glyph).into());
    let blank = |advance: f32| (None, rounded(advance));
    let em = f32::from(font.meta().size());
    let made = || match recipe(character)? {
        Recipe::FirstOf(choices) => first_of(choices).map(shown),
        Recipe::ShareOfEm(share) => Some(blank(em * share)),
        Recipe::ShareOfFirst(choices, share) => {
            Some(blank(f32::from(first_of(choices)?.advance()) * share))
        }
    };
    let last_resort = || Some(blank(em * USUAL_SPACE * share_of_space(character)?));
    font.glyph(character)
        .map(shown)
        .or_else(made)
        .or_else(last_resort)
}

fn rounded(advance: f32) -> u32 {
    libm::roundf(advance) as u32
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
    let font = strike.font();
    let style = strike.style();
    let line = strike.line_metrics();
    let vendor = || Some(font.field(Tag::parse("OS/2")?, "achVendID")?.to_string());
    let writer = Writer::new(libm::roundf(strike.size()) as u16)
        .foundry(
            font.name(NameId::MANUFACTURER)
                .or_else(vendor)
                .unwrap_or_default(),
        )
        .family(font.family_name().unwrap_or_default())
        .style(style_name(strike))
        .bold(strike.is_bold())
        .italic(strike.is_italic())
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
        let budget = ByteBudget::new(None);
        assert_eq!(budget.take(u32::MAX as usize - 1), Ok(()));
        assert_eq!(budget.take(0), Ok(()));
        assert!(budget.take(1).unwrap_err().to_string().contains("4 GiB"));
        assert!(budget.take(0).is_err());

        let budget = ByteBudget::new(Some(10));
        assert_eq!(budget.take(10), Ok(()));
        assert!(budget.take(1).unwrap_err().to_string().contains("10 bytes"));
    }
}
