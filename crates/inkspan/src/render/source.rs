//! An outline on its way to the painter, and the effects that change the glyph itself.

use inkspan_outline::{Outline, Point, Transform};
use inkspan_raster::offset::{Grower, Region};
use inkspan_raster::{Error, Rasterizer};

use crate::style::resolved::ResolvedStyle;

/// An outline before any style is applied.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) outline: &'a Outline,
    /// The factor from the outline's units to pixels.
    pub(super) scale: f32,
    /// The fraction of a pixel that is added after the style's transform, with y up.
    pub(super) shift: Point,
}

impl<'a> Source<'a> {
    /// Returns a source that is not shifted.
    pub(super) fn new(outline: &'a Outline, scale: f32) -> Self {
        Self {
            outline,
            scale,
            shift: Point::default(),
        }
    }

    /// Returns the outline under the style's transform.
    #[inline(always)]
    pub(super) fn transformed(self, style: &ResolvedStyle) -> Region<'a> {
        Region {
            outline: self.outline,
            transform: to_pixels(self.scale, self.shift, style),
            rule: style.fill_rule,
        }
    }

    /// Returns the outline with the style's bold, and then under its transform.
    pub(super) fn styled(
        self,
        style: &ResolvedStyle,
        bold: &'a mut Grower,
        rasterizer: &mut Rasterizer,
    ) -> Result<Region<'a>, Error> {
        if style.bold == 0.0 {
            return Ok(self.transformed(style));
        }
        // Every edge moves out by half of the bold width. Moving the glyph up and right by as much
        // keeps it on its baseline, with its left side bearing.
        let half = style.bold * 0.5;
        let grown = bold.embolden(self.outline, self.scale, style.fill_rule, half, rasterizer)?;
        Ok(Region {
            transform: grown.transform.then(to_pixels(1.0, self.shift, style)),
            ..grown
        })
    }
}

/// Returns the transform that scales an outline, applies the style's transform, and then shifts it.
#[inline(always)]
pub(super) fn to_pixels(scale: f32, shift: Point, style: &ResolvedStyle) -> Transform {
    Transform {
        xx: style.transform.xx * scale,
        yx: style.transform.yx * scale,
        xy: style.transform.xy * scale,
        yy: style.transform.yy * scale,
        dx: style.transform.dx + shift.x,
        dy: style.transform.dy + shift.y,
    }
}
