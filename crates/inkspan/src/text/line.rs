//! One line as it is drawn: its clusters in visual order, and the space between them.

use std::ops::Range;

use super::characters::{is_invisible, is_joined, spreads};
use super::graphemes::Boundaries;
use super::layout::{Grapheme, PlacedGlyph};
use super::runs::{Content, Run};
use super::shaper::{ShapedGlyph, Shaper};
use super::typesetter::Typesetter;
use super::work;
use crate::Error;

/// The places to which a tab moves the pen. They count from the side at which lines start.
#[derive(Clone, Copy)]
pub(super) struct TabStops {
    pub(super) pitch: f64,
}

impl TabStops {
    /// Returns the width of a tab that starts at `pen`.
    pub(super) fn gap(self, pen: f64) -> f64 {
        // A pen that rounding has left a hair short of a stop has reached it.
        const HAIR: f64 = 1.0 / 1024.0;
        if self.pitch <= 0.0 {
            return 0.0;
        }
        ((pen + HAIR) / self.pitch + 1.0).floor() * self.pitch - pen
    }
}

/// The shortest stretch of text that is made of whole graphemes and whole glyphs. Space can go
/// between two clusters without parting a letter from its marks.
pub(super) struct Cluster {
    pub(super) bytes: Range<usize>,
    /// Its part of the line's glyphs, which is empty for a tab and for invisible characters.
    glyphs: Range<usize>,
    /// The advances of the glyphs, and any blank after them.
    pub(super) advance: f64,
    font: usize,
    is_rtl: bool,
    is_in_joined_script: bool,
    pub(super) is_tab: bool,
}

/// The glyphs and clusters of one line, from left to right.
#[derive(Default)]
pub(super) struct ShapedLine {
    pub(super) glyphs: Vec<ShapedGlyph>,
    pub(super) clusters: Vec<Cluster>,
    pub(super) width: f64,
}

impl ShapedLine {
    /// Shapes `run`, which lies within `line`, and puts it on the right of the runs so far.
    pub(super) fn push_run(
        &mut self,
        shaper: &mut Shaper<'_>,
        run: &Run,
        line: &Range<usize>,
        boundaries: &Boundaries,
    ) -> Result<(), Error> {
        let first_glyph = self.glyphs.len();
        let mut blank = 0.0;
        match run.content {
            Content::Text | Content::Hyphenated => shaper.shape(run, line, &mut self.glyphs)?,
            Content::Blank(advance) => blank = shaper.make_blank(run, advance, &mut self.glyphs),
            Content::Tab => {}
        }
        let is_rtl = run.bidi_level.is_rtl();
        let all = first_glyph..self.glyphs.len();
        shaper
            .work
            .spend(work::shaping(run.bytes.len(), all.len()))?;
        let first_cluster = self.clusters.len();
        let mut push = |bytes, logical: Range<usize>| {
            let glyphs = if is_rtl {
                all.end - logical.end..all.end - logical.start
            } else {
                all.start + logical.start..all.start + logical.end
            };
            let advances = self.glyphs[glyphs.clone()]
                .iter()
                .map(|glyph| glyph.advance);
            self.clusters.push(Cluster {
                bytes,
                advance: blank + advances.sum::<f64>(),
                glyphs,
                font: run.font,
                is_rtl,
                is_in_joined_script: run.script.is_some_and(is_joined),
                is_tab: run.content == Content::Tab,
            });
        };
        // The glyphs are counted in the order of the text, in which their bytes never go down.
        let mut start = run.bytes.start;
        let mut start_count = 0;
        let mut previous_byte = None;
        for count in 0..all.len() {
            let index = if is_rtl {
                all.end - 1 - count
            } else {
                all.start + count
            };
            let byte = self.glyphs[index].cluster;
            if previous_byte.is_some_and(|previous| byte > previous) && boundaries.contains(byte) {
                push(start..byte, start_count..count);
                start = byte;
                start_count = count;
            }
            previous_byte = previous_byte.max(Some(byte));
        }
        push(start..run.bytes.end, start_count..all.len());
        if is_rtl {
            self.clusters[first_cluster..].reverse();
        }
        Ok(())
    }

    /// Adds `spacing` between neighbouring clusters, unless they are letters that join. None goes at
    /// the ends of the line, so that it is still flush or centred.
    pub(super) fn space_letters(&mut self, text: &str, spacing: f64) {
        let joins = |cluster: &Cluster| {
            cluster.is_in_joined_script && cluster.first_character(text).is_alphabetic()
        };
        for (left, right) in self.neighbors() {
            if !(joins(&self.clusters[left]) && joins(&self.clusters[right])) {
                // However tight the spacing, the pen never moves backwards.
                let tightest = -self.clusters[left].advance.max(0.0);
                self.widen(left, spacing.max(tightest));
            }
        }
    }

    /// Gives the tabs their widths, and so the line its own. The line starts `indent` pixels from the
    /// side at which the paragraph does.
    pub(super) fn measure(&mut self, tab_stops: TabStops, is_rtl: bool, indent: f64) {
        let mut width = 0.0;
        let pass = |cluster: &mut Cluster| {
            if cluster.is_tab {
                cluster.advance = tab_stops.gap(indent + width);
            }
            width += cluster.advance;
        };
        if is_rtl {
            self.clusters.iter_mut().rev().for_each(pass);
        } else {
            self.clusters.iter_mut().for_each(pass);
        }
        self.width = width;
    }

    /// Makes the line `width` wide, by sharing what it lacks among its spaces and the gaps beside
    /// Chinese and Japanese characters. What comes before a tab stays, so that columns still line up.
    pub(super) fn justify(&mut self, settings: &Typesetter, text: &str, width: f64) {
        let tabs = self.clusters.iter().filter(|cluster| cluster.is_tab);
        let after_tabs = tabs.map(|tab| tab.bytes.end).max().unwrap_or(0);
        let is_space = |character| matches!(character, ' ' | '\u{A0}');
        let mut gaps = Vec::new();
        for (index, right) in self.neighbors() {
            let pair = [&self.clusters[index], &self.clusters[right]];
            let [left, right] = pair.map(|cluster| cluster.first_character(text));
            let widens = is_space(left) || (!is_space(right) && (spreads(left) || spreads(right)));
            if widens && pair.iter().all(|cluster| cluster.bytes.start >= after_tabs) {
                gaps.push(index);
            }
        }
        let spare = (width - self.width).max(0.0);
        let spare = if settings.is_on_whole_pixels() {
            spare.floor()
        } else {
            spare
        };
        // The running total is rounded rather than each share, so that rounding errors do not add
        // up.
        let mut used = 0.0;
        for (done, &index) in (1..).zip(&gaps) {
            let due = settings.snap(spare * f64::from(done) / gaps.len() as f64);
            self.widen(index, due - used);
            used = due;
        }
        self.width += used;
    }

    /// Returns the indices of each two clusters that stand side by side, from left to right. Clusters
    /// with nothing to show do not count.
    fn neighbors(&self) -> Vec<(usize, usize)> {
        let shown = (0..self.clusters.len()).filter(|&index| {
            let cluster = &self.clusters[index];
            !cluster.glyphs.is_empty() || cluster.advance != 0.0 || cluster.is_tab
        });
        shown.clone().zip(shown.skip(1)).collect()
    }

    /// Adds space on the right of a cluster.
    fn widen(&mut self, index: usize, pixels: f64) {
        let cluster = &mut self.clusters[index];
        cluster.advance += pixels;
        if let Some(last) = self.glyphs[cluster.glyphs.clone()].last_mut() {
            last.advance += pixels;
        }
    }

    /// Appends the glyphs, placed from the line's own origin.
    pub(super) fn place_glyphs(&self, placed: &mut Vec<PlacedGlyph>) {
        let mut left = 0.0;
        for cluster in &self.clusters {
            let mut pen = left;
            for shaped in &self.glyphs[cluster.glyphs.clone()] {
                let (right, down) = shaped.offset;
                placed.push(PlacedGlyph {
                    font: cluster.font,
                    glyph: shaped.glyph,
                    cluster: shaped.cluster,
                    x: pen + right,
                    y: down,
                    cluster_end: cluster.bytes.end,
                    advance: shaped.advance,
                    is_right_to_left: cluster.is_rtl,
                });
                pen += shaped.advance;
            }
            left += cluster.advance;
        }
    }

    /// Appends the graphemes, with the first one at `left`.
    pub(super) fn place_graphemes(
        &self,
        text: &str,
        boundaries: &Boundaries,
        mut left: f64,
        placed: &mut Vec<Grapheme>,
    ) {
        let is_visible = |bytes: &Range<usize>| !text[bytes.clone()].chars().all(is_invisible);
        for cluster in &self.clusters {
            let first = placed.len();
            placed.extend(
                boundaries
                    .split(cluster.bytes.clone())
                    .map(|bytes| Grapheme {
                        bytes,
                        left: 0.0,
                        width: 0.0,
                        is_right_to_left: cluster.is_rtl,
                    }),
            );
            let own = &mut placed[first..];
            if cluster.is_rtl {
                own.reverse();
            }
            // A tab and a hyphen at a break are invisible characters that have a width.
            let visible = own.iter().filter(|one| is_visible(&one.bytes)).count();
            let shares = if visible == 0 { own.len() } else { visible };
            let mut pen = left;
            for grapheme in own {
                grapheme.left = pen;
                if visible == 0 || is_visible(&grapheme.bytes) {
                    grapheme.width = cluster.advance / shares as f64;
                }
                pen += grapheme.width;
            }
            left += cluster.advance;
        }
    }
}

impl Cluster {
    fn first_character(&self, text: &str) -> char {
        let mut characters = text[self.bytes.clone()].chars();
        let visible = characters.find(|&character| !is_invisible(character));
        visible.unwrap_or_default()
    }
}
