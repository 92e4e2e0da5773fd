//! Turns a run of text into glyphs and their distances, through harfrust.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use harfrust::font::{Blob, NormalizedCoord};
use harfrust::{
    Buffer, BufferFlags, ClusterLevel, FontFuncs, Language, Script, ShapeOptions, ShapePlan,
    ShaperFont,
};

use super::Typesetter;
use super::runs::Run;
use super::wrap::SOFT_HYPHEN;
use crate::baseline::Baseline;
use crate::error::check_limit;
use crate::{Error, ErrorKind, Font, GlyphId, Renderer, Strike, limits};

/// The shaper counts in integers. With this many to a font unit, its rounding never shows.
const STEPS_PER_UNIT: i32 = 64;

/// A strike, and its font as the shaper sees it.
#[derive(Clone)]
pub(super) struct ShapingFont {
    pub(super) strike: Strike,
    /// `None` if the shaper cannot open the file.
    tables: Option<harfrust::Font>,
}

struct FontBytes(Font);

impl AsRef<[u8]> for FontBytes {
    fn as_ref(&self) -> &[u8] {
        self.0.data()
    }
}

impl ShapingFont {
    pub(super) fn new(strike: &Strike) -> Self {
        let bytes = Blob::Shared(Arc::new(FontBytes(strike.font().clone())));
        let coords = strike
            .location()
            .coords()
            .iter()
            .map(|coord| NormalizedCoord::from_bits(coord.0));
        let tables = harfrust::Font::new(bytes, strike.font().index())
            .map(|font| font.instance_builder().normalized_coords(coords).build());
        Self {
            strike: strike.clone(),
            tables,
        }
    }
}

impl fmt::Debug for ShapingFont {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.strike.fmt(f)
    }
}

/// A glyph of a run. Lengths are pixels along the baseline and down from it.
#[derive(Clone, Copy)]
pub(super) struct Shaped {
    pub(super) glyph: GlyphId,
    /// The first byte of the text that it stands for.
    pub(super) cluster: usize,
    pub(super) advance: f64,
    pub(super) offset: (f64, f64),
}

/// Answers the shaper's questions from our own decoder, so that hinting and bold reach the advances.
struct Glyphs<'a> {
    font: &'a ShapingFont,
    baseline: Baseline,
    /// Before the transform.
    pixels_per_step: f64,
    renderer: RefCell<Renderer>,
    by_character: RefCell<HashMap<char, Option<GlyphId>>>,
    advances: RefCell<HashMap<GlyphId, i32>>,
}

impl<'a> Glyphs<'a> {
    fn new(font: &'a ShapingFont) -> Self {
        let pixels_per_step = f64::from(font.strike.size()) / f64::from(steps_per_em(&font.strike));
        let (renderer, by_character, advances) = Default::default();
        Self {
            font,
            baseline: Baseline::of(&font.strike),
            pixels_per_step,
            renderer,
            by_character,
            advances,
        }
    }

    fn glyph(&self, character: char) -> Option<GlyphId> {
        let look_up = || {
            self.font
                .strike
                .font()
                .glyph(character)
                .filter(|&glyph| self.has_outline(glyph))
        };
        *self
            .by_character
            .borrow_mut()
            .entry(character)
            .or_insert_with(look_up)
    }

    /// A broken glyph counts, so that drawing it reports the damage.
    fn has_outline(&self, glyph: GlyphId) -> bool {
        let failure = self
            .renderer
            .borrow_mut()
            .outline(&self.font.strike, glyph)
            .err();
        failure.is_none_or(|error| error.kind() != ErrorKind::ColorOnly)
    }
}

fn steps_per_em(strike: &Strike) -> i32 {
    i32::from(strike.font().units_per_em()) * STEPS_PER_UNIT
}

impl FontFuncs for Glyphs<'_> {
    fn nominal_glyph(&self, _: &ShaperFont<'_, '_>, code: u32) -> Option<harfrust::GlyphId> {
        self.glyph(char::from_u32(code)?)
            .map(|glyph| glyph.get().into())
    }

    fn variation_glyph(
        &self,
        _: &ShaperFont<'_, '_>,
        code: u32,
        selector: u32,
    ) -> Option<harfrust::GlyphId> {
        let glyph = self
            .font
            .strike
            .font()
            .variant_glyph(char::from_u32(code)?, char::from_u32(selector)?)?;
        Some(glyph.get().into())
    }

    fn glyph_h_advance(&self, _: &ShaperFont<'_, '_>, glyph: harfrust::GlyphId) -> i32 {
        // Leaves the shaper room to add to it.
        const MOST_STEPS: f64 = (1 << 28) as f64;
        let glyph = GlyphId::new(glyph.to_u32());
        *self.advances.borrow_mut().entry(glyph).or_insert_with(|| {
            let pixels = self
                .renderer
                .borrow_mut()
                .advance(&self.font.strike, glyph)
                .unwrap_or(0.0);
            let steps = f64::from(pixels) / (self.pixels_per_step * self.baseline.stretch);
            steps.round().clamp(-MOST_STEPS, MOST_STEPS) as i32
        })
    }
}

/// Shapes the runs of one text.
pub(super) struct Shaper<'a> {
    pub(super) text: &'a str,
    settings: &'a Typesetter,
    fonts: Vec<Glyphs<'a>>,
    plans: HashMap<(usize, Option<Script>, bool), ShapePlan>,
    buffer: Buffer,
}

impl<'a> Shaper<'a> {
    pub(super) fn new(settings: &'a Typesetter, text: &'a str) -> Self {
        let fonts = settings.fonts.iter().map(Glyphs::new).collect();
        Self {
            text,
            settings,
            fonts,
            plans: HashMap::new(),
            buffer: Buffer::new(),
        }
    }

    pub(super) fn font_count(&self) -> usize {
        self.fonts.len()
    }

    pub(super) fn has(&self, font: usize, character: char) -> bool {
        self.fonts[font].glyph(character).is_some()
    }

    /// The advance of a lone character in the first font; half an em if the font lacks it.
    pub(super) fn width_of(&self, character: char) -> f64 {
        let Glyphs {
            font: ShapingFont { strike, .. },
            renderer,
            ..
        } = &self.fonts[0];
        let glyph = self.fonts[0].glyph(character);
        let advance = glyph.and_then(|glyph| renderer.borrow_mut().advance(strike, glyph).ok());
        self.settings
            .snap(advance.unwrap_or(strike.size() / 2.0).into())
    }

    /// Appends the glyphs of `run` to `shaped`, from left to right. Letters join those of the
    /// neighbouring runs within `line`. With `hyphenate`, a soft hyphen that ends the line shows.
    pub(super) fn shape(
        &mut self,
        run: &Run,
        line: &Range<usize>,
        hyphenate: bool,
        shaped: &mut Vec<Shaped>,
    ) -> Result<(), Error> {
        self.fill_buffer(run, line, hyphenate);
        let Self {
            settings, buffer, ..
        } = self;
        let glyphs = &self.fonts[run.font];
        let refusal = |kind, cause: &str| Error::new(kind, cause.to_owned()).in_font(run.font);
        let unreadable = || refusal(ErrorKind::Unsupported, "the shaper cannot read this font");
        let tables = glyphs.font.tables.as_ref().ok_or_else(unreadable)?;
        let plan = self
            .plans
            .entry((run.font, run.script, run.level.is_rtl()))
            .or_insert_with(|| {
                let language = settings.language.as_ref().and_then(Language::new);
                ShapePlan::new(
                    tables,
                    buffer.direction(),
                    run.script,
                    language.as_ref(),
                    &settings.features,
                )
            });
        let font = ShaperFont::new(tables).with_scale(steps_per_em(&glyphs.font.strike));
        let options = ShapeOptions::new()
            .plan(Some(plan))
            .features(&settings.features);
        harfrust::shape(&font.with_font_funcs(Some(glyphs)), buffer, options)
            .map_err(|_| unreadable())?;
        if !buffer.allocation_successful() {
            return Err(refusal(
                ErrorKind::LimitExceeded,
                "the font's shaping rules need too much work",
            ));
        }
        check_glyph_count(shaped.len() + buffer.len())?;

        let Baseline {
            stretch,
            slant,
            height,
            ..
        } = glyphs.baseline;
        let pixels = |steps: i32| f64::from(steps) * glyphs.pixels_per_step;
        shaped.extend(
            buffer
                .glyph_infos()
                .iter()
                .zip(buffer.glyph_positions())
                .map(|(info, position)| {
                    let (right, up) = (pixels(position.x_offset), pixels(position.y_offset));
                    Shaped {
                        glyph: GlyphId::new(info.glyph_id),
                        cluster: info.cluster as usize,
                        advance: settings.snap(pixels(position.x_advance) * stretch),
                        offset: (
                            settings.snap(right * stretch + up * slant),
                            settings.snap(-up * height),
                        ),
                    }
                }),
        );
        Ok(())
    }

    fn fill_buffer(&mut self, run: &Run, line: &Range<usize>, hyphenate: bool) {
        let Self { text, buffer, .. } = self;
        let Range { start, end } = run.bytes;
        buffer.clear();
        buffer.set_cluster_level(ClusterLevel::MonotoneCharacters);
        buffer.set_pre_context(&text[line.start..start]);
        for (offset, character) in text[start..end]
            .char_indices()
            .filter(|(_, typed)| !typed.is_control())
        {
            let at = start + offset;
            let shows =
                hyphenate && character == SOFT_HYPHEN && at + character.len_utf8() == line.end;
            buffer.push(if shows { '-' } else { character }.into(), at as u32);
        }
        buffer.set_post_context(&text[end..line.end]);
        let mut flags = BufferFlags::REMOVE_DEFAULT_IGNORABLES;
        flags.set(BufferFlags::BEGINNING_OF_TEXT, start == line.start);
        flags.set(BufferFlags::END_OF_TEXT, end == line.end);
        buffer.set_flags(flags);
        buffer.set_script(run.script);
        buffer.set_direction(match run.level.is_rtl() {
            true => harfrust::Direction::RightToLeft,
            false => harfrust::Direction::LeftToRight,
        });
    }
}

pub(super) fn check_glyph_count(count: usize) -> Result<(), Error> {
    check_limit(
        "the shaped text",
        count as u64,
        limits::text::MAX_GLYPHS,
        "glyphs",
    )
}
