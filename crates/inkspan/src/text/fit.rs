//! Shrinks a label until it fits a box.

use super::layout::Layout;
use super::search::first_failure;
use super::typesetter::Typesetter;
use super::wrap::fits;
use crate::error::check_range;
use crate::{Error, Hinting, limits};

/// Unhinted sizes are tried this many pixels apart. A finer step would not show, and would fill a
/// glyph cache with more sizes.
const SIZE_STEP: f32 = 0.25;

impl Typesetter {
    /// Lays out `text` at the largest size at which it fits a box of `(width, height)` pixels: no
    /// larger than the strike's own size, and no smaller than `min_size`.
    ///
    /// Lines wrap only if a [`width`](Self::width) is set, and then no word is cut that a smaller size
    /// would keep whole. Fallback fonts and letter spacing shrink in proportion, but bold and borders
    /// do not. Sizes are multiples of a quarter of a pixel, and whole for hinted and 1-bit glyphs.
    /// [`Layout::strikes`] has the strikes at the size that was chosen.
    ///
    /// If even `min_size` is too large, the layout is of that size, and [`Layout::fits`] tells.
    ///
    /// ```
    /// # fn main() -> Result<(), inkspan::Error> {
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let setter = inkspan::text::Typesetter::new(&font.strike(32.0).build()?);
    /// let label = setter.layout_to_fit("Einstellungen", (120.0, 40.0), 8.0)?;
    /// assert!(label.fits((120.0, 40.0)) && label.strikes()[0].size() < 32.0);
    /// # Ok(())
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`layout`](Self::layout). A side of the box may be infinite, but not negative.
    pub fn layout_to_fit(
        &self,
        text: &str,
        (width, height): (f32, f32),
        min_size: f32,
    ) -> Result<Layout, Error> {
        check_range("the width of the box", width, 0.0..=f32::INFINITY)?;
        check_range("the height of the box", height, 0.0..=f32::INFINITY)?;
        check_range("the smallest size", min_size, 0.0..=limits::MAX_SIZE)?;
        let mut settings = self.clone();
        settings.width = self.width.map(|own| if own > width { width } else { own });
        let is_good = |layout: &Layout| layout.fits((width, height)) && !layout.has_cut_word;

        let strike = &self.fonts[0].strike;
        let full = settings.layout(text)?;
        if is_good(&full) || min_size >= strike.size() {
            return Ok(full);
        }
        let is_fitted = self.is_on_whole_pixels() || strike.hinting() != Hinting::None;
        let step = if is_fitted { 1.0 } else { SIZE_STEP };
        let steps_to = |size: f32| (size / step).ceil() as usize;
        let sizes = steps_to(min_size)..steps_to(strike.size());
        let scale = (f64::from(width) / full.longest_line()).min(f64::from(height) / full.height());
        let guess = (f64::from(strike.size() / step) * scale) as usize;

        let mut work = full.work;
        let mut best = None;
        first_failure(sizes, guess, |steps| {
            let layout = settings
                .resized(steps as f32 * step)?
                .layout_after(work, text)?;
            work = layout.work;
            let passes = is_good(&layout);
            if passes {
                best = Some(layout);
            }
            Ok(passes)
        })?;
        match best {
            Some(layout) => Ok(layout),
            None => settings.resized(min_size)?.layout_after(work, text),
        }
    }

    /// Returns these settings with the first font at `size`, and the rest in proportion.
    fn resized(&self, size: f32) -> Result<Self, Error> {
        let own_size = self.fonts[0].strike.size();
        let mut resized = self.clone();
        resized.letter_spacing *= size / own_size;
        for font in &mut resized.fonts {
            let size = size * (font.strike.size() / own_size);
            font.strike = font.strike.to_builder().size(size).build()?;
        }
        Ok(resized)
    }
}

impl Layout {
    /// Returns whether every line is within a box of `(width, height)` pixels.
    pub fn fits(&self, (width, height): (f32, f32)) -> bool {
        fits(self.longest_line(), width.into()) && fits(self.height(), height.into())
    }
}
