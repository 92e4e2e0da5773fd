//! The glyphs of a text that are pictures rather than outlines: colour glyphs, and those of bitmap
//! fonts. They cannot be filled together with their neighbours, so each is drawn alone.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::extent::Extent;
use super::layout::{Layout, PlacedGlyph};
use super::work::Work;
use crate::limits::text::MAX_KEPT_PICTURE_BYTES;
use crate::{Bitmap, Bounds, Error, GlyphId, GlyphKind, Image, Renderer, Strike, Style};

/// A colour glyph goes on the nearest of so many positions in a pixel, so that an emoji that comes
/// again and again is painted only a few times. A grey bitmap stays sharp only on whole pixels.
const POSITIONS_PER_PIXEL: f64 = 4.0;

/// A glyph at one position within a pixel.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    font: usize,
    glyph: GlyphId,
    /// The steps of [`POSITIONS_PER_PIXEL`] to the right and down.
    position: [u8; 2],
}

/// One use of a picture.
pub(super) struct Placed {
    key: Key,
    /// The whole pixel of the pen.
    pub(super) origin: (i64, i64),
    pub(super) extent: Extent,
    pub(super) is_color: bool,
}

/// The glyphs of a layout that are drawn as pictures, in the layout's order.
pub(super) struct Pictures {
    kinds: HashMap<(usize, GlyphId), GlyphKind>,
    has_color: bool,
}

impl Pictures {
    pub(super) fn find(
        layout: &Layout,
        renderer: &mut Renderer,
        work: &mut Work,
    ) -> Result<Self, Error> {
        let mut all = HashMap::new();
        for &PlacedGlyph { font, glyph, .. } in &layout.glyphs {
            let strike = &layout.strikes[font];
            if strike.color_glyphs()
                && let Entry::Vacant(new) = all.entry((font, glyph))
            {
                new.insert(renderer.picture_kind(strike, glyph));
                work.spend(renderer.take_steps())?;
            }
        }
        let kinds: HashMap<_, _> = all
            .into_iter()
            .filter_map(|(glyph, kind)| Some((glyph, kind?)))
            .collect();
        Ok(Self {
            has_color: kinds.values().any(|kind| kind.is_color()),
            kinds,
        })
    }

    pub(super) fn has_color(&self) -> bool {
        self.has_color
    }

    pub(super) fn contains(&self, placed: &PlacedGlyph) -> bool {
        self.kinds.contains_key(&(placed.font, placed.glyph))
    }
}

/// Draws pictures, and keeps as many of them as is reasonable.
pub(super) struct Gallery<'a> {
    layout: &'a Layout,
    /// The style of the canvas, to which each font adds its own bold and transform.
    style: Style,
    strikes: HashMap<usize, Strike>,
    known: HashMap<Key, (Bounds, Option<Bitmap>)>,
    kept_bytes: usize,
}

impl<'a> Gallery<'a> {
    pub(super) fn new(layout: &'a Layout, style: Style) -> Self {
        Self {
            layout,
            style,
            strikes: HashMap::new(),
            known: HashMap::new(),
            kept_bytes: 0,
        }
    }

    /// Returns the places of all the pictures with ink. `shift` moves the text right and down.
    pub(super) fn place(
        &mut self,
        pictures: &Pictures,
        renderer: &mut Renderer,
        shift: (f64, f64),
        work: &mut Work,
    ) -> Result<Vec<Placed>, Error> {
        let mut all = Vec::new();
        for &PlacedGlyph {
            font, glyph, x, y, ..
        } in &self.layout.glyphs
        {
            let Some(kind) = pictures.kinds.get(&(font, glyph)) else {
                continue;
            };
            let positions = if kind.is_color() {
                POSITIONS_PER_PIXEL
            } else {
                1.0
            };
            let pen = [x + shift.0, y + shift.1].map(|at| (at * positions).round() / positions);
            let position = pen.map(|at| ((at - at.floor()) * POSITIONS_PER_PIXEL) as u8);
            let key = Key {
                font,
                glyph,
                position,
            };
            let bounds = self
                .measure(renderer, key)
                .map_err(|error| error.in_font(font))?;
            work.spend(renderer.take_steps())?;
            if !bounds.is_empty() {
                let [left, top] = pen.map(f64::floor);
                all.push(Placed {
                    key,
                    origin: (left as i64, top as i64),
                    extent: Extent::of(bounds).moved((left, top)),
                    is_color: kind.is_color(),
                });
            }
        }
        Ok(all)
    }

    /// Returns the pixels of a picture that [`place`](Self::place) has given.
    pub(super) fn draw<'b>(
        &'b self,
        renderer: &'b mut Renderer,
        placed: &Placed,
    ) -> Result<Image<'b>, Error> {
        let key = placed.key;
        match &self.known[&key] {
            (_, Some(kept)) => Ok(kept.as_image()),
            (_, None) => renderer
                .render_at(&self.strikes[&key.font], key.glyph, key.offset())
                .map_err(|error| error.in_font(key.font)),
        }
    }

    fn measure(&mut self, renderer: &mut Renderer, key: Key) -> Result<Bounds, Error> {
        if let Some(&(bounds, _)) = self.known.get(&key) {
            return Ok(bounds);
        }
        let strike = match self.strikes.entry(key.font) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let own = &self.layout.strikes[key.font];
                let Style {
                    bold, transform, ..
                } = *own.style();
                let style = self.style.clone().bold(bold).transform(transform);
                new.insert(own.to_builder().style(style).premultiplied(false).build()?)
            }
        };
        let prepared = renderer.prepare(strike, key.glyph, key.offset())?;
        let bounds = prepared.bounds();
        let bytes = prepared.row_bytes().saturating_mul(bounds.height as usize);
        let mut kept = None;
        if bytes <= MAX_KEPT_PICTURE_BYTES - self.kept_bytes {
            self.kept_bytes += bytes;
            kept = Some(prepared.into_bitmap()?);
        }
        self.known.insert(key, (bounds, kept));
        Ok(bounds)
    }
}

impl Key {
    fn offset(self) -> (f32, f32) {
        let fraction = |steps: u8| (f64::from(steps) / POSITIONS_PER_PIXEL) as f32;
        self.position.map(fraction).into()
    }
}
