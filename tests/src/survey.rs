//! Compares a whole font with skrifa's reading of it.

use inkspan::{ErrorKind, Font, GlyphId, Outline, Point, Renderer, Strike, Tag, Transform};
use skrifa::MetadataProvider;
use skrifa::prelude::{LocationRef, Size};
use skrifa::raw::ps::cff::CffFontRef;
use skrifa::raw::ps::charstring::CommandSink;
use skrifa::raw::types::Fixed;

use crate::paths;

/// How one glyph fared.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// The outline and the advance are skrifa's, and the glyph draws.
    Same,
    /// The same, but for the fractions that skrifa drops from PostScript outlines, as FreeType does.
    /// It is what skrifa's charstring interpreter gives before that.
    SameUnrounded,
    /// It exists only in colour or as a bitmap.
    Picture,
    /// Neither reader gives an outline; the text is our error, if there is one.
    BothRefuse(String),
    /// The readers disagree, in the way that the text says.
    Differs(String),
}

/// Axis values to compare at: the default and, in a variable font, both corners and a place between.
pub fn locations(font: &Font) -> Vec<Vec<(String, f32)>> {
    let at = |share: f32| {
        font.axes()
            .map(|axis| {
                (
                    axis.tag.to_string(),
                    axis.min + (axis.max - axis.min) * share,
                )
            })
            .collect()
    };
    let mut locations = vec![Vec::new()];
    if font.axes().next().is_some() {
        locations.extend([0.0, 0.625, 1.0].map(at));
    }
    locations
}

/// Draws every glyph at 16 px, and compares its outline and advance in font units.
pub fn glyphs(font: &Font, variations: &[(String, f32)]) -> Vec<Verdict> {
    let variations: Vec<(&str, f32)> = variations
        .iter()
        .map(|(tag, value)| (tag.as_str(), *value))
        .collect();
    let peer = peer(font);
    let location = peer.axes().location(variations.iter().copied());
    let small = variations
        .iter()
        .fold(font.strike(16.0), |strike, &(tag, value)| {
            strike.variation(tag, value)
        });
    let cff_table = font
        .table(Tag::new(b"CFF2"))
        .or(font.table(Tag::new(b"CFF ")));
    let comparison = Comparison {
        unscaled: paths::unscaled_strike(font, &variations),
        small: small.build().unwrap(),
        outlines: peer.outline_glyphs(),
        cff: cff_table
            .and_then(|table| CffFontRef::new(table, 0, Some(font.units_per_em().into())).ok()),
        metrics: peer.glyph_metrics(Size::unscaled(), &location),
        location: (&location).into(),
        // skrifa rounds varied advances, and it normalizes axis values in its own way.
        tolerance: if variations.is_empty() { 0.02 } else { 0.55 },
    };
    let mut renderer = Renderer::new();
    (0..font.glyph_count())
        .map(|glyph| comparison.verdict(&mut renderer, glyph))
        .collect()
}

/// The characters that the two map to different glyphs, or that only one maps.
pub fn differing_chars(font: &Font) -> Vec<char> {
    let theirs = peer(font).charmap();
    let listed = theirs
        .mappings()
        .filter_map(|(code, _)| char::from_u32(code));
    let mut chars: Vec<char> = font
        .chars()
        .map(|(character, _)| character)
        .chain(listed)
        .collect();
    chars.sort_unstable();
    chars.dedup();
    let exists = |glyph: &u32| (1..font.glyph_count()).contains(glyph);
    let their_glyph = |character: char| {
        theirs
            .map(character)
            .map(|glyph| glyph.to_u32())
            .filter(exists)
    };
    chars.retain(|&character| font.glyph(character).map(GlyphId::get) != their_glyph(character));
    chars
}

/// skrifa reads no web font, so it gets the unpacked bytes.
fn peer(font: &Font) -> skrifa::FontRef<'_> {
    skrifa::FontRef::from_index(font.data(), font.index()).expect("skrifa opens the font")
}

struct Comparison<'a> {
    unscaled: Strike,
    small: Strike,
    outlines: skrifa::OutlineGlyphCollection<'a>,
    cff: Option<CffFontRef<'a>>,
    metrics: skrifa::metrics::GlyphMetrics<'a>,
    location: LocationRef<'a>,
    tolerance: f32,
}

impl Comparison<'_> {
    fn verdict(&self, renderer: &mut Renderer, glyph: u32) -> Verdict {
        let theirs = paths::try_from_skrifa(&self.outlines, self.location, glyph);
        let drawn = renderer.render(&self.small, GlyphId::new(glyph)).map(drop);
        let ours = drawn.and_then(|()| renderer.outline(&self.unscaled, GlyphId::new(glyph)));
        let (ours, theirs) = match (ours, theirs) {
            (Ok(ours), Ok(theirs)) => (ours, theirs),
            (Err(error), _) if error.kind() == ErrorKind::ColorOnly => return Verdict::Picture,
            (Err(error), Err(_)) => return Verdict::BothRefuse(error.to_string()),
            (Err(error), Ok(_)) => {
                return Verdict::Differs(format!("only skrifa draws it: {error}"));
            }
            (Ok(ours), Err(_)) if ours.outline().is_empty() => {
                return Verdict::BothRefuse("no outline".into());
            }
            (Ok(_), Err(error)) => return Verdict::Differs(format!("only we draw it: {error}")),
        };
        let advance = self.metrics.advance_width(glyph.into()).unwrap_or(0.0);
        let is_ours = |other: &Outline| paths::is_same(ours.outline(), other, self.tolerance);
        let verdict = if is_ours(&theirs) {
            Verdict::Same
        } else if self
            .unrounded(glyph)
            .is_some_and(|unrounded| is_ours(&unrounded))
        {
            Verdict::SameUnrounded
        } else {
            return Verdict::Differs("the outlines differ".into());
        };
        if (ours.advance() - advance).abs() > self.tolerance {
            return Verdict::Differs(format!(
                "only the advances differ: {} and skrifa's {advance}",
                ours.advance()
            ));
        }
        verdict
    }

    fn unrounded(&self, glyph: u32) -> Option<Outline> {
        let (cff, coords) = (self.cff.as_ref()?, self.location.coords());
        let subfont = cff.subfont(cff.subfont_index(glyph.into())?, coords).ok()?;
        let mut sink = Sink(Outline::new());
        cff.evaluate_charstring(&subfont, glyph.into(), coords, &mut sink)
            .ok()?;
        let m = cff.transform(&subfont, None).matrix;
        let [xx, yx, xy, yy, dx, dy] = [m.xx, m.yx, m.xy, m.yy, m.dx, m.dy].map(Fixed::to_f32);
        sink.0.transform(Transform {
            xx,
            yx,
            xy,
            yy,
            dx,
            dy,
        });
        Some(sink.0)
    }
}

struct Sink(Outline);

fn point(x: Fixed, y: Fixed) -> Point {
    Point::new(x.to_f32(), y.to_f32())
}

impl CommandSink for Sink {
    fn move_to(&mut self, x: Fixed, y: Fixed) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: Fixed, y: Fixed) {
        self.0.line_to(point(x, y));
    }

    fn curve_to(&mut self, cx0: Fixed, cy0: Fixed, cx1: Fixed, cy1: Fixed, x: Fixed, y: Fixed) {
        self.0
            .cubic_to(point(cx0, cy0), point(cx1, cy1), point(x, y));
    }

    fn close(&mut self) {}
}
