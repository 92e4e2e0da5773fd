//! Turns a run of text into glyphs, advances and offsets, through harfrust.

use std::ops::Range;

use harfrust::{
    Buffer, BufferFlags, ClusterLevel, Language, ShapeOptions, ShapePlan, ShaperFont, Tag,
};

use super::characters::{SOFT_HYPHEN, is_joined};
use super::feature::Feature;
use super::font::{GlyphSource, PlanKey, ShapingFont, steps_per_em};
use super::runs::{Content, Run};
use super::typesetter::Typesetter;
use super::work::Work;
use crate::error::check_limit;
use crate::{Error, ErrorKind, GlyphId, limits};

/// Letter spacing turns these features off, since their ligatures would stand out as tight spots.
const OPTIONAL_LIGATURES: [Tag; 2] = [Tag::new(b"liga"), Tag::new(b"clig")];

/// A glyph of a run. Lengths are pixels along the baseline and down from it.
#[derive(Clone, Copy)]
pub(super) struct ShapedGlyph {
    pub(super) glyph: GlyphId,
    /// The first byte of the text that the glyph stands for.
    pub(super) cluster: usize,
    pub(super) advance: f64,
    pub(super) offset: (f64, f64),
}

/// Shapes the runs of one text.
pub(super) struct Shaper<'a> {
    pub(super) text: &'a str,
    settings: &'a Typesetter,
    pub(super) fonts: Vec<GlyphSource<'a>>,
    /// For each font, the features of its strike and then those of the typesetter.
    features: Vec<Vec<harfrust::Feature>>,
    /// The same, after settings that turn optional ligatures off.
    letter_spaced_features: Vec<Vec<harfrust::Feature>>,
    buffer: Buffer,
    pub(super) work: Work,
}

impl<'a> Shaper<'a> {
    pub(super) fn new(settings: &'a Typesetter, text: &'a str, work: Work) -> Self {
        let fonts = settings.fonts.iter().map(GlyphSource::new).collect();
        let off = OPTIONAL_LIGATURES.map(|tag| harfrust::Feature::new(tag, 0, ..));
        let features_after = |first: &[harfrust::Feature]| {
            let of_font = |font: &ShapingFont| {
                let own = font.strike.setup().features.iter().copied();
                let own: Vec<_> = own.map(Feature::everywhere).collect();
                [first, &own, &settings.features].concat()
            };
            settings.fonts.iter().map(of_font).collect()
        };
        Self {
            text,
            settings,
            fonts,
            features: features_after(&[]),
            letter_spaced_features: features_after(&off),
            buffer: Buffer::new(),
            work,
        }
    }

    /// Returns the advance of a space in the first font, or half an em if that lacks one.
    pub(super) fn space_width(&self) -> f64 {
        let font = &self.fonts[0];
        let advance = font.glyph(' ').and_then(|glyph| font.advance(glyph));
        let advance = advance.unwrap_or(font.strike.size() / 2.0);
        self.settings.snap(advance.into())
    }

    /// Appends the glyphs of `run` to `shaped`, from left to right. Letters join those of the
    /// neighbouring runs within `line`.
    pub(super) fn shape(
        &mut self,
        run: &Run,
        line: &Range<usize>,
        shaped: &mut Vec<ShapedGlyph>,
    ) -> Result<(), Error> {
        self.fill_buffer(run, line);
        let Self {
            settings, buffer, ..
        } = self;
        let source = &self.fonts[run.font];
        let refusal = |kind, cause: &str| Error::new(kind, cause.to_owned()).in_font(run.font);
        let unreadable = || refusal(ErrorKind::Unsupported, "the shaper cannot read this font");
        let tables = source.tables.ok_or_else(unreadable)?;
        let is_letter_spaced = settings.snap(settings.letter_spacing.into()) != 0.0
            && !run.script.is_some_and(is_joined);
        let features = if is_letter_spaced {
            &self.letter_spaced_features[run.font]
        } else {
            &self.features[run.font]
        };
        let key = PlanKey {
            script: run.script,
            is_rtl: run.bidi_level.is_rtl(),
            is_letter_spaced,
        };
        let plan = settings.fonts[run.font].plan(key, || {
            let language = settings.language.as_ref().and_then(Language::new);
            let direction = buffer.direction();
            ShapePlan::new(tables, direction, run.script, language.as_ref(), features)
        });
        let font = ShaperFont::new(tables).with_scale(steps_per_em(source.strike));
        let options = ShapeOptions::new().plan(Some(&plan)).features(features);
        harfrust::shape(&font.with_font_funcs(Some(source)), buffer, options)
            .map_err(|_| unreadable())?;
        if !buffer.allocation_successful() {
            return Err(refusal(
                ErrorKind::LimitExceeded,
                "the font's shaping rules need too much work",
            ));
        }
        check_glyph_count(shaped.len() + buffer.len())?;
        self.work.spend(source.take_steps())?;

        self.append_buffer(run.font, shaped);
        Ok(())
    }

    /// Appends the font's space glyph for a run that is a made space, with the `advance` of that. If
    /// the font has no such glyph, it returns the advance as the width to leave blank.
    pub(super) fn make_blank(&self, run: &Run, advance: f32, shaped: &mut Vec<ShapedGlyph>) -> f64 {
        let advance = self.settings.snap(advance.into());
        let Some(glyph) = self.fonts[run.font].glyph(' ') else {
            return advance;
        };
        shaped.push(ShapedGlyph {
            glyph,
            cluster: run.bytes.start,
            advance,
            offset: (0.0, 0.0),
        });
        0.0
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
                    settings.snap_height(-up * baseline.height),
                ),
            }
        }));
    }

    fn fill_buffer(&mut self, run: &Run, line: &Range<usize>) {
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
            let is_visible_hyphen = run.content == Content::Hyphenated
                && character == SOFT_HYPHEN
                && cluster + character.len_utf8() == end;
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
