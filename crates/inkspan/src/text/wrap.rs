//! Chooses where a line ends: at the last break up to which it fits, as it will be drawn.
//!
//! A break undoes the kerning, ligatures and joins across it, and moves the tabs after it. So the
//! widths of the unbroken paragraph only say where to start looking, and each candidate is set anew.

use std::ops::Range;

use super::breaks::Break;
use super::line::{ShapedLine, TabStops};
use super::search::first_failure;
use crate::Error;

/// A line may be too wide by this many pixels, so that a text still fits its own width after that
/// has been rounded to `f32`.
const TOLERANCE: f64 = 1.0 / 256.0;

/// So many breaks after one that does not fit are still tried. A longer line can be the narrower
/// one: it may lose a hyphen, or the wide final form of an Arabic letter.
const BREAKS_TRIED_BEYOND: usize = 3;

pub(super) fn fits(length: f64, room: f64) -> bool {
    length <= room + TOLERANCE
}

/// The widths in a paragraph that is set as one endless line.
pub(super) struct Estimate {
    start: usize,
    /// The pen's position before each byte and after the last, as if tabs had no width.
    pens: Vec<f64>,
    tabs: Vec<usize>,
    tab_stops: TabStops,
}

impl Estimate {
    pub(super) fn new(paragraph: Range<usize>, line: &ShapedLine, tab_stops: TabStops) -> Self {
        let mut pens = vec![0.0; paragraph.len() + 1];
        let mut tabs = Vec::new();
        for cluster in &line.clusters {
            if cluster.is_tab {
                tabs.push(cluster.bytes.start);
                continue;
            }
            for byte in cluster.bytes.clone() {
                pens[byte - paragraph.start + 1] = cluster.advance / cluster.bytes.len() as f64;
            }
        }
        for index in 1..pens.len() {
            pens[index] += pens[index - 1];
        }
        tabs.sort_unstable();
        Self {
            start: paragraph.start,
            pens,
            tabs,
            tab_stops,
        }
    }

    /// Returns whether a line of `bytes` seems to be no wider than `room`.
    fn fits(&self, bytes: Range<usize>, room: f64) -> bool {
        let between =
            |from: usize, to: usize| self.pens[to - self.start] - self.pens[from - self.start];
        let first_tab = self.tabs.partition_point(|&tab| tab < bytes.start);
        let mut pen = 0.0;
        let mut from = bytes.start;
        for &tab in self.tabs[first_tab..]
            .iter()
            .take_while(|&&tab| tab < bytes.end)
        {
            pen += between(from, tab);
            pen += self.tab_stops.gap(pen);
            from = tab;
            if !fits(pen, room) {
                return false;
            }
        }
        fits(pen + between(from, bytes.end.max(from)), room)
    }
}

/// The search for the ends of a paragraph's lines.
pub(super) struct Wrapper {
    pub(super) estimate: Estimate,
    pub(super) width: f64,
    /// The em, in pixels. An estimate is seldom off by more.
    pub(super) em: f64,
}

impl Wrapper {
    /// Returns the last of `breaks` up to which a line from `start` fits, with that line as `set`
    /// makes it. It is `None` if not even the first does.
    pub(super) fn longest_line(
        &self,
        start: usize,
        breaks: &[Break],
        mut set: impl FnMut(Break) -> Result<ShapedLine, Error>,
    ) -> Result<Option<(Break, ShapedLine)>, Error> {
        let seems_to_fit =
            |index: usize, room| self.estimate.fits(start..breaks[index].shown_end, room);
        let mut longest = None;
        let mut try_break = |index: usize| {
            // Without this, a word of many lines would be shaped whole for each of them.
            if !seems_to_fit(index, 2.0 * self.width + 4.0 * self.em) {
                return Ok(false);
            }
            let line = set(breaks[index])?;
            let does_fit = fits(line.width, self.width);
            if does_fit {
                longest = Some((breaks[index], line));
            }
            Ok(does_fit)
        };
        let all = 0..breaks.len();
        let guess = first_failure(all.clone(), 0, |index| Ok(seems_to_fit(index, self.width)))?;
        let mut too_long = first_failure(all, guess.saturating_sub(1), &mut try_break)?;
        let mut next = too_long + 1;
        while next < breaks.len()
            && next <= too_long + BREAKS_TRIED_BEYOND
            && seems_to_fit(next, self.width + self.em)
        {
            if try_break(next)? {
                too_long = first_failure(next + 1..breaks.len(), next + 1, &mut try_break)?;
                next = too_long;
            }
            next += 1;
        }
        Ok(longest)
    }
}
