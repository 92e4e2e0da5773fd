//! The outlines of a text, in groups that are drawn as one shape.
//!
//! Where glyphs overlap, as joined letters do, no mixing of their bitmaps gives the area of their
//! union. So neighbours that may touch are filled together, and the rasterizer resolves the overlap.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

use inkspan_outline::RawPoints;

use super::extent::Extent;
use super::pictures::Pictures;
use super::work::Work;
use super::{Layout, PlacedGlyph};
use crate::error::check_limit;
use crate::limits::text::{MAX_GROUP_GLYPHS, MAX_GROUP_POINTS, MAX_POINTS};
use crate::{Error, GlyphId, Outline, Renderer, Strike};

/// A glyph's contours, all wound one way so that glyphs of any fonts add up.
#[derive(Default)]
struct GlyphInk {
    outline: Outline,
    /// The box round the points, or `None` for a glyph without ink.
    extent: Option<Extent>,
    /// The length of the lines through all the points, which no contour exceeds.
    length: f64,
    is_hinted: bool,
    hinting_failed: bool,
}

impl GlyphInk {
    fn load(renderer: &mut Renderer, strike: &Strike, glyph: GlyphId) -> Result<Self, Error> {
        // Only a substitution, or glyph 0, can still lead to a glyph without an outline.
        if !renderer.has_outline(strike, glyph) {
            return Ok(Self::default());
        }
        let mut traced = Outline::new();
        let loaded = renderer.outline_for_text(strike, glyph, &mut traced)?;
        let outline = loaded.outline().clone();
        let points = outline.points().x.iter().zip(&outline.points().y);
        let extent = Extent::around(points.map(|(&x, &y)| (x.into(), (-y).into())));
        Ok(Self {
            length: polygon_length(&outline),
            outline,
            extent,
            is_hinted: loaded.is_hinted(),
            hinting_failed: loaded.hinting_failed(),
        })
    }
}

fn polygon_length(outline: &Outline) -> f64 {
    let points = outline.points();
    let travel = |values: &[f32]| -> f64 {
        let steps = values.iter().zip(values.iter().cycle().skip(1));
        steps.map(|(from, to)| f64::from((to - from).abs())).sum()
    };
    travel(&points.x) + travel(&points.y)
}

/// Glyphs that follow one another and may touch.
pub(super) struct Group {
    glyphs: Range<usize>,
    pub(super) points: usize,
    pub(super) length: f64,
    pub(super) extent: Extent,
}

impl Group {
    fn can_take(&self, next: &Self) -> bool {
        self.extent.overlaps(next.extent)
            && next.glyphs.end - self.glyphs.start <= MAX_GROUP_GLYPHS
            && self.points + next.points <= MAX_GROUP_POINTS
    }
}

/// The outlines of a layout's glyphs, and their groups.
pub(super) struct Ink<'a> {
    glyphs: &'a [PlacedGlyph],
    shift: (f64, f64),
    shapes: HashMap<(usize, GlyphId), GlyphInk>,
    pub(super) groups: Vec<Group>,
}

impl<'a> Ink<'a> {
    /// Loads each different glyph once, and leaves `pictures` blank. `shift` moves the whole text right and down.
    pub(super) fn gather(
        layout: &'a Layout,
        pictures: &Pictures,
        renderer: &mut Renderer,
        shift: (f64, f64),
        work: &mut Work,
    ) -> Result<Self, Error> {
        let mut ink = Self {
            glyphs: &layout.glyphs,
            shift,
            shapes: HashMap::new(),
            groups: Vec::new(),
        };
        let mut all_points = 0;
        for (index, placed) in layout.glyphs.iter().enumerate() {
            let PlacedGlyph {
                font, glyph, x, y, ..
            } = *placed;
            let shape = match ink.shapes.entry((font, glyph)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) if pictures.contains(placed) => new.insert(GlyphInk::default()),
                Entry::Vacant(new) => new.insert(
                    GlyphInk::load(renderer, &layout.strikes[font], glyph)
                        .map_err(|error| error.in_font(font))?,
                ),
            };
            work.spend(renderer.take_steps())?;
            let Some(extent) = shape.extent else { continue };
            let points = shape.outline.points().len();
            let length = shape.length;
            all_points += points as u64;
            check_limit("the outline of the text", all_points, MAX_POINTS, "points")?;
            ink.add(Group {
                glyphs: index..index + 1,
                points,
                length,
                extent: extent.moved((x + shift.0, y + shift.1)),
            });
        }
        Ok(ink)
    }

    /// Appends a group, merged with the earlier ones that it touches. A wide glyph may reach back
    /// over more than one group, as a letter does over its marks.
    fn add(&mut self, mut group: Group) {
        while let Some(last) = self.groups.pop_if(|last| last.can_take(&group)) {
            group = Group {
                glyphs: last.glyphs.start..group.glyphs.end,
                points: last.points + group.points,
                length: last.length + group.length,
                extent: last.extent.union(group.extent),
            };
        }
        self.groups.push(group);
    }

    pub(super) fn is_hinted(&self) -> bool {
        self.shapes.values().any(|shape| shape.is_hinted)
    }

    pub(super) fn hinting_failed(&self) -> bool {
        self.shapes.values().any(|shape| shape.hinting_failed)
    }

    /// Puts the contours of `group` in `outline`, and returns their origin. That is a whole
    /// pixel close by, so that a far glyph gets the very pixels of a near one.
    pub(super) fn trace(&self, group: &Group, outline: &mut Outline) -> (f64, f64) {
        let pen = |placed: &PlacedGlyph| (placed.x + self.shift.0, placed.y + self.shift.1);
        let (first_x, first_y) = pen(&self.glyphs[group.glyphs.start]);
        let origin = (first_x.floor(), first_y.floor());
        outline.clear();
        let all = outline.points_mut();
        for placed in &self.glyphs[group.glyphs.clone()] {
            let own = self.shapes[&(placed.font, placed.glyph)].outline.points();
            let (pen_x, pen_y) = pen(placed);
            let right = (pen_x - origin.0) as f32;
            let down = (pen_y - origin.1) as f32;
            let before = all.len() as u32;
            all.x.extend(own.x.iter().map(|x| x + right));
            all.y.extend(own.y.iter().map(|y| y - down));
            all.flags.extend(&own.flags);
            all.contour_ends
                .extend(own.contour_ends.iter().map(|end| before + end));
        }
        origin
    }
}
