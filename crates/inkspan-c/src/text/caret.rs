//! What a text field asks of a layout: carets, and the boxes of a selection.

use std::mem::MaybeUninit;

use inkspan::text::Caret;

use super::layout::inkspan_layout;
use crate::arguments::{array_mut, required};
use crate::call::guard_with_output;
use crate::status::inkspan_status;

/// A place between two characters, and the upright line that marks it. It belongs to the caller, and
/// never gains a field.
#[repr(C)]
#[derive(Default)]
pub struct inkspan_caret {
    /// The distance from the left of the text's box.
    pub x: f64,
    /// The distance from the top of the box to the line's ascent.
    pub top: f64,
    /// The distance from the top of the box to the line's descent.
    pub bottom: f64,
    /// The byte of the text before which typing goes.
    pub byte: usize,
    /// The line's index.
    pub line: usize,
}

/// A box behind selected text, measured from the top left corner of the text's box. It belongs to the
/// caller, and never gains a field.
#[repr(C)]
pub struct inkspan_highlight {
    /// The left edge.
    pub left: f64,
    /// The top edge.
    pub top: f64,
    /// The right edge.
    pub right: f64,
    /// The bottom edge.
    pub bottom: f64,
}

impl inkspan_caret {
    fn new(caret: Caret) -> Self {
        Self {
            x: caret.x,
            top: caret.top,
            bottom: caret.bottom,
            byte: caret.byte,
            line: caret.line,
        }
    }
}

/// Gives the caret before the character that holds `byte`. A byte in a line end, or beyond the text,
/// gives the end of the line before it.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_caret(
    layout: Option<&inkspan_layout>,
    byte: usize,
    caret: Option<&mut MaybeUninit<inkspan_caret>>,
) -> inkspan_status {
    guard_with_output(caret, || {
        Ok(inkspan_caret::new(
            required(layout, "the layout")?.layout.caret(byte),
        ))
    })
}

/// Gives the caret that is nearest to a point, which may lie outside the text. One byte can have two
/// places, so draw this caret rather than look its byte up again.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_caret_at(
    layout: Option<&inkspan_layout>,
    x: f64,
    y: f64,
    caret: Option<&mut MaybeUninit<inkspan_caret>>,
) -> inkspan_status {
    guard_with_output(caret, || {
        Ok(inkspan_caret::new(
            required(layout, "the layout")?.layout.caret_at(x, y),
        ))
    })
}

/// Counts the boxes that cover `byte_count` bytes of the text from `first_byte`, and writes as many
/// of them as `capacity` allows. They come line by line; a line in two directions may have several.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_layout_selection(
    layout: Option<&inkspan_layout>,
    first_byte: usize,
    byte_count: usize,
    highlights: *mut inkspan_highlight,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> inkspan_status {
    guard_with_output(count, || {
        let layout = &required(layout, "the layout")?.layout;
        let highlights = highlights.cast::<MaybeUninit<inkspan_highlight>>();
        // SAFETY: the caller gives room for `capacity` boxes.
        let slots = unsafe { array_mut(highlights, capacity, "the highlight array") }?;
        let selection = layout.selection(first_byte..first_byte.saturating_add(byte_count));
        for (slot, highlight) in slots.iter_mut().zip(&selection) {
            slot.write(inkspan_highlight {
                left: highlight.left,
                top: highlight.top,
                right: highlight.right,
                bottom: highlight.bottom,
            });
        }
        Ok(selection.len())
    })
}
