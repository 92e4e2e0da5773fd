//! Colours coverage that is already drawn.

use super::palette::Palette;
use super::settings::Style;

impl Style {
    /// Returns the pixels that [`PixelFormat::Rgba`](crate::PixelFormat::Rgba) has for some
    /// `coverage`, in this style's [`color`](Self::color). It serves for coverage from elsewhere,
    /// such as a gly file. Clear pixels keep the colour too, so that filtering shows no fringe.
    ///
    /// ```
    /// let gold = inkspan::Style::new().color([255, 215, 0, 255]);
    /// assert!(gold.tint(&[0, 128]).eq([[255, 215, 0, 0], [255, 215, 0, 128]]));
    /// ```
    pub fn tint(&self, coverage: &[u8]) -> impl Iterator<Item = [u8; 4]> {
        let palette = Palette::new(self.color, None);
        coverage
            .iter()
            .map(move |&share| palette.paint(share, share))
    }
}
