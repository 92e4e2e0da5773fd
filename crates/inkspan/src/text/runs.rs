//! Cuts a paragraph into runs: stretches of one font, one script and one direction.

use std::ops::Range;

use harfrust::Script;
use unicode_bidi::Level;

use super::characters::is_ideographic;
use super::emoji::Presentation;
use super::fallback::{Choice, choose_font, has_cluster};
use super::font::GlyphSource;
use super::graphemes::Boundaries;
use super::scripts::{self, Item};
use super::work::Work;
use crate::Error;
use crate::limits::text::MAX_RUN_BYTES;
use crate::script::script_of;

#[derive(Clone)]
pub(super) struct Run {
    /// The run's range in the whole text.
    pub(super) bytes: Range<usize>,
    pub(super) font: usize,
    pub(super) script: Option<Script>,
    /// The embedding level of the Unicode Bidirectional Algorithm. Odd levels run right to left.
    pub(super) bidi_level: Level,
    pub(super) content: Content,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// The run is shaped.
    Text,
    /// The run is a soft hyphen at the end of a line, or ends in one, and that shows as a hyphen.
    Hyphenated,
    /// The run is one tab, whose width depends on where it starts.
    Tab,
    /// The run is one space that the font lacks, made this many pixels wide.
    Blank(f32),
}

impl Run {
    fn continues_with(&self, next: &Self, text: &str) -> bool {
        // A long run ends after a word if it can, where the cut costs no ligature or join.
        let follows_space = text[..next.bytes.start].ends_with(' ');
        let max_bytes = if follows_space {
            MAX_RUN_BYTES / 2
        } else {
            MAX_RUN_BYTES
        };
        self.font == next.font
            && self.script == next.script
            && self.bidi_level == next.bidi_level
            && self.content == Content::Text
            && next.content == Content::Text
            && next.bytes.end - self.bytes.start <= max_bytes
    }
}

/// Returns the runs of `paragraph`, a range of `text`, in logical order. `bidi_levels` has an entry
/// for each byte of the paragraph.
pub(super) fn split(
    fonts: &[GlyphSource<'_>],
    work: &mut Work,
    text: &str,
    paragraph: Range<usize>,
    boundaries: &Boundaries,
    bidi_levels: &[Level],
) -> Result<Vec<Run>, Error> {
    let clusters: Vec<Range<usize>> = boundaries.split(paragraph.clone()).collect();
    let item = |bytes: &Range<usize>| Item {
        first: text[bytes.clone()].chars().next().unwrap_or_default(),
        script: text[bytes.clone()].chars().find_map(script_of),
        bidi_level: bidi_levels[bytes.start - paragraph.start],
    };
    let items: Vec<Item> = clusters.iter().map(item).collect();
    let letters = scripts::neighbors(&items);
    let choose = |bytes: &Range<usize>| {
        let cluster = &text[bytes.clone()];
        let presentation = Presentation::of(cluster);
        let choice = choose_font(fonts, cluster, presentation);
        // A font may have to load a glyph to tell whether it has an outline.
        work.spend(fonts.iter().map(GlyphSource::take_steps).sum())?;
        Ok((choice, presentation))
    };
    let choices: Vec<_> = clusters.iter().map(choose).collect::<Result<_, Error>>()?;

    let mut runs: Vec<Run> = Vec::new();
    for (index, bytes) in clusters.into_iter().enumerate() {
        let cluster = &text[bytes.clone()];
        let (choice, presentation) = choices[index];
        // A cluster with nothing visible stays in the font before it.
        let previous = Choice::glyphs(runs.last().map_or(0, |last| last.font));
        let Choice { mut font, blank } = choice.unwrap_or(previous);
        // The rules of a script could reorder an emoji sequence, or take its joiners for their own.
        let letter = letters[index].filter(|_| presentation != Presentation::Emoji);
        let script = letter.and_then(|letter| items[letter].script);

        // Chinese and Japanese fonts have their own forms of digits and punctuation, such as an
        // ellipsis at mid-height. What the first font lacks also matches its neighbours if it can.
        let may_follow_letter = choice.is_some()
            && presentation != Presentation::Text
            && !items[index].first.is_whitespace()
            && (font != 0 || script.is_some_and(is_ideographic));
        if may_follow_letter
            && let Some(neighbor) = letter.and_then(|letter| choices[letter].0)
            && neighbor.font != font
            && has_cluster(&fonts[neighbor.font], cluster)
        {
            font = neighbor.font;
        }
        let run = Run {
            bytes,
            font,
            script,
            bidi_level: items[index].bidi_level,
            content: match blank {
                Some(advance) => Content::Blank(advance),
                None if cluster == "\t" => Content::Tab,
                None => Content::Text,
            },
        };
        match runs.last_mut() {
            Some(last) if last.continues_with(&run, text) => last.bytes.end = run.bytes.end,
            _ => runs.push(run),
        }
    }
    Ok(runs)
}
