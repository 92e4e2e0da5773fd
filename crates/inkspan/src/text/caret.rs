//! What a text field asks of a layout: where the caret is, what lies under the pointer, and which
//! boxes a selection covers. All of it is measured before the text's box is turned.

use std::ops::Range;

use super::layout::{Grapheme, Layout, Line};

/// A place between two characters, and the upright line that marks it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Caret {
    /// The byte of the text before which typing goes.
    pub byte: usize,
    /// The line's index in [`Layout::lines`].
    pub line: usize,
    /// The distance from the left of the text's box.
    pub x: f64,
    /// The distance from the top of the box to the line's ascent.
    pub top: f64,
    /// The distance from the top of the box to the line's descent.
    pub bottom: f64,
}

/// A box behind selected text, measured from the top left corner of the text's box.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Highlight {
    /// The left edge.
    pub left: f64,
    /// The top edge.
    pub top: f64,
    /// The right edge.
    pub right: f64,
    /// The bottom edge.
    pub bottom: f64,
}

impl Layout {
    /// Returns the caret before the character that holds `byte`, on the side at which that character
    /// starts. A byte in a line end, or beyond the text, gives the end of the line before it.
    ///
    /// ```
    /// # fn main() -> Result<(), inkspan::Error> {
    /// # let strike = inkspan::Font::new(dejavu::sans::regular())?.strike(16.0).build()?;
    /// let layout = inkspan::text::Typesetter::new(&strike).layout("one\ntwo")?;
    /// let caret = layout.caret(5);
    /// assert_eq!(caret.line, 1);
    /// // The up arrow goes to the nearest place on the line above.
    /// assert_eq!(layout.caret_at(caret.x, layout.lines()[0].baseline).byte, 1);
    /// # Ok(())
    /// # }
    /// ```
    pub fn caret(&self, byte: usize) -> Caret {
        let lines = self.lines();
        let line = lines.partition_point(|line| line.bytes.start <= byte);
        let line = line.saturating_sub(1);
        let graphemes = self.graphemes_of(line);
        if let Some(holder) = graphemes.iter().find(|one| one.bytes.contains(&byte)) {
            return self.caret_on(line, holder.start_edge());
        }
        let last = graphemes.iter().max_by_key(|one| one.bytes.end);
        self.caret_on(line, last.map_or(self.origin(line), Grapheme::end_edge))
    }

    /// Returns the caret that is nearest to a point, which may lie outside the text.
    ///
    /// One byte can have two places: the end of a wrapped line is also the start of the next, and the
    /// same goes where two directions meet. So draw this caret, rather than look its byte up again.
    pub fn caret_at(&self, x: f64, y: f64) -> Caret {
        let lines = self.lines();
        let is_above = |pair: &[Line]| y < pair[0].bottom.midpoint(pair[1].top);
        let line = lines.windows(2).position(is_above);
        let line = line.unwrap_or(lines.len() - 1);
        let graphemes = self.graphemes_of(line);
        let under = graphemes.iter().find(|one| x < one.left + one.width);
        let Some(nearest) = under.or(graphemes.last()) else {
            return self.caret_on(line, self.origin(line));
        };
        let is_on_left = x < nearest.left + nearest.width / 2.0;
        if is_on_left == nearest.is_right_to_left {
            self.caret_on(line, nearest.end_edge())
        } else {
            self.caret_on(line, nearest.start_edge())
        }
    }

    /// Returns the boxes that cover the characters with any of `bytes`: line by line, and from left to
    /// right. A line in two directions may have several.
    pub fn selection(&self, bytes: Range<usize>) -> Vec<Highlight> {
        let is_selected = |own: &Range<usize>| own.start.max(bytes.start) < own.end.min(bytes.end);
        let mut boxes = Vec::new();
        for (index, line) in self.lines().iter().enumerate() {
            if !is_selected(&line.bytes) {
                continue;
            }
            let graphemes = self.graphemes_of(index);
            for stretch in graphemes.split(|one| !is_selected(&one.bytes)) {
                if let (Some(first), Some(last)) = (stretch.first(), stretch.last()) {
                    boxes.push(Highlight {
                        left: first.left,
                        top: line.top,
                        right: last.left + last.width,
                        bottom: line.bottom,
                    });
                }
            }
        }
        boxes
    }

    fn graphemes_of(&self, line: usize) -> &[Grapheme] {
        &self.graphemes[self.lines()[line].graphemes.clone()]
    }

    /// Returns the byte and the position of the only caret on an empty line.
    fn origin(&self, line: usize) -> (usize, f64) {
        let line = &self.lines()[line];
        (line.bytes.start, line.left)
    }

    fn caret_on(&self, line: usize, (byte, x): (usize, f64)) -> Caret {
        Caret {
            byte,
            line,
            x,
            top: self.lines()[line].top,
            bottom: self.lines()[line].bottom,
        }
    }
}

impl Grapheme {
    /// Returns the byte and the position at which the character starts.
    fn start_edge(&self) -> (usize, f64) {
        let along = if self.is_right_to_left {
            self.width
        } else {
            0.0
        };
        (self.bytes.start, self.left + along)
    }

    /// Returns the byte and the position at which the character ends.
    fn end_edge(&self) -> (usize, f64) {
        let along = if self.is_right_to_left {
            0.0
        } else {
            self.width
        };
        (self.bytes.end, self.left + along)
    }
}
