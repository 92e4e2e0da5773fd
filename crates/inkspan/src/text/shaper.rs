//! Turns a run of text into glyphs, advances and offsets, through harfrust.

use std::collections::HashMap;
use std::ops::Range;

use harfrust::{
    Buffer, BufferFlags, ClusterLevel, Language, Script, ShapeOptions, ShapePlan, ShaperFont,
};

use super::font::{GlyphSource, steps_per_em};
use super::runs::Run;
use super::typesetter::Typesetter;
use super::wrap::SOFT_HYPHEN;
use crate::error::check_limit;
use crate::{Error, ErrorKind, GlyphId, limits};

/// A glyph of a run. Lengths are pixels along the baseline and down from it.
#[derive(Clone, Copy)]
pub(super) struct ShapedGlyph {
    pub(super) glyph: GlyphId,
    /// The first byte of the text that the glyph stands for.
    pub(super) cluster: usize,
    pub(super) advance: f64,
    pub(super) offset: (f64, f64),
}

/// What a shaping plan depends on, apart from the settings that all runs share.
#[derive(PartialEq, Eq, Hash)]
struct PlanKey {
    font: usize,
    script: Option<Script>,
    is_rtl: bool,
}

/// Shapes the runs of one text.
pub(super) struct Shaper<'a> {
    pub(super) text: &'a str,
    settings: &'a Typesetter,
    fonts: Vec<GlyphSource<'a>>,
    plans: HashMap<PlanKey, ShapePlan>,
    buffer: Buffer,
}

impl<'a> Shaper<'a> {
    pub(super) fn new(settings: &'a Typesetter, text: &'a str) -> Self {
        let fonts = settings.fonts.iter().map(GlyphSource::new).collect();
        Self {
            text,
            settings,
            fonts,
            plans: HashMap::new(),
            buffer: Buffer::new(),
        }
    }

    pub(super) fn fonts(&self) -> &[GlyphSource<'a>] {
        &self.fonts
    }

    /// Returns the advance of a lone character in the first font, or half an em if that lacks it.
    pub(super) fn width_of(&self, character: char) -> f64 {
        let font = &self.fonts[0];
        let advance = font.glyph(character).and_then(|glyph| font.advance(glyph));
        let advance = advance.unwrap_or(font.strike.size() / 2.0);
        self.settings.snap(advance.into())
    }

    /// Appends the glyphs of `run` to `shaped`, from left to right. Letters join those of the
    /// neighbouring runs within `line`. With `hyphenate`, a soft hyphen that ends the line shows.
    pub(super) fn shape(
        &mut self,
        run: &Run,
        line: &Range<usize>,
        hyphenate: bool,
        shaped: &mut Vec<ShapedGlyph>,
    ) -> Result<(), Error> {
        self.fill_buffer(run, line, hyphenate);
        let Self {
            settings, buffer, ..
        } = self;
        let source = &self.fonts[run.font];
        let refusal = |kind, cause: &str| Error::new(kind, cause.to_owned()).in_font(run.font);
        let unreadable = || refusal(ErrorKind::Unsupported, "the shaper cannot read this font");
        let tables = source.tables.ok_or_else(unreadable)?;
        let key = PlanKey {
            font: run.font,
            script: run.script,
            is_rtl: run.bidi_level.is_rtl(),
        };
        let plan = self.plans.entry(key).or_insert_with(|| {
            let language = settings.language.as_ref().and_then(Language::new);
            ShapePlan::new(
                tables,
                buffer.direction(),
                run.script,
                language.as_ref(),
                &settings.features,
            )
        });
        let font = ShaperFont::new(tables).with_scale(steps_per_em(source.strike));
        let options = ShapeOptions::new()
            .plan(Some(plan))
            .features(&settings.features);
        harfrust::shape(&font.with_font_funcs(Some(source)), buffer, options)
            .map_err(|_| unreadable())?;
        if !buffer.allocation_successful() {
            return Err(refusal(
                ErrorKind::LimitExceeded,
                "the font's shaping rules need too much work",
            ));
        }
        check_glyph_count(shaped.len() + buffer.len())?;

        self.append_buffer(run.font, shaped);
        Ok(())
    }

    /// Converts the shaped buffer to pixels, through the strike's transform, and appends it.
    fn append_buffer(&self, font: usize, shaped: &mut Vec<ShapedGlyph>) {
        let Self {
            settings, buffer, ..
        } = self;
        let source = &self.fonts[font];
        let baseline = &source.baseline;
        let pixels = |steps: i32| f64::from(steps) * source.pixels_per_step;
        let glyphs = buffer.glyph_infos().iter().zip(buffer.glyph_positions());
        shaped.extend(glyphs.map(|(info, position)| {
            let right = pixels(position.x_offset);
            let up = pixels(position.y_offset);
            ShapedGlyph {
                glyph: GlyphId::new(info.glyph_id),
                cluster: info.cluster as usize,
                advance: settings.snap(pixels(position.x_advance) * baseline.stretch),
                offset: (
                    settings.snap(right * baseline.stretch + up * baseline.slant),
                    settings.snap(-up * baseline.height),
                ),
            }
        }));
    }

    fn fill_buffer(&mut self, run: &Run, line: &Range<usize>, hyphenate: bool) {
        let Self { text, buffer, .. } = self;
        let Range { start, end } = run.bytes;
        buffer.clear();
        buffer.set_cluster_level(ClusterLevel::MonotoneCharacters);
        buffer.set_pre_context(&text[line.start..start]);
        for (offset, character) in text[start..end].char_indices() {
            if character.is_control() {
                continue;
            }
            let cluster = start + offset;
            let ends_line = cluster + character.len_utf8() == line.end;
            let is_visible_hyphen = hyphenate && character == SOFT_HYPHEN && ends_line;
            let shown = if is_visible_hyphen { '-' } else { character };
            buffer.push(shown.into(), cluster as u32);
        }
        buffer.set_post_context(&text[end..line.end]);
        let mut flags = BufferFlags::REMOVE_DEFAULT_IGNORABLES;
        flags.set(BufferFlags::BEGINNING_OF_TEXT, start == line.start);
        flags.set(BufferFlags::END_OF_TEXT, end == line.end);
        buffer.set_flags(flags);
        buffer.set_script(run.script);
        buffer.set_direction(if run.bidi_level.is_rtl() {
            harfrust::Direction::RightToLeft
        } else {
            harfrust::Direction::LeftToRight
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
