//! Makes an outline of a grey bitmap, for the effects that are defined on outlines.

use inkspan_outline::Outline;

/// What a sample becomes while it is traced.
const CLEAR: u8 = 0;
const INKED: u8 = 1;
/// The pixel is inked, and a contour has run along its top edge.
const TRACED: u8 = 2;

/// Replaces `outline` by contours along the edges of the inked pixels, counted right and down from
/// the top left corner. It spoils the `samples`, whose rows are `width` long.
///
/// A pixel is inked if it is more than half as dark as the darkest, so no bitmap comes out blank.
pub(super) fn trace(samples: &mut [u8], width: usize, outline: &mut Outline) {
    outline.clear();
    let threshold = samples.iter().max().map_or(0, |darkest| darkest / 2);
    for sample in samples.iter_mut() {
        *sample = if *sample > threshold { INKED } else { CLEAR };
    }
    for index in 0..samples.len() {
        let has_top_edge = index < width || samples[index - width] == CLEAR;
        if samples[index] == INKED && has_top_edge {
            let corner = ((index % width) as i32, (index / width) as i32);
            trace_contour(samples, width as i32, corner, outline);
        }
    }
}

/// Walks from the top left corner of an inked pixel to the right, and on round the ink.
fn trace_contour(samples: &mut [u8], width: i32, start: (i32, i32), outline: &mut Outline) {
    const RIGHTWARDS: (i32, i32) = (1, 0);
    let is_inked = |samples: &[u8], x: i32, y: i32| {
        let is_inside = (0..width).contains(&x) && y >= 0;
        is_inside
            && samples
                .get((y * width + x) as usize)
                .is_some_and(|&sample| sample != CLEAR)
    };
    let (mut x, mut y) = start;
    let (mut dx, mut dy) = RIGHTWARDS;
    outline.move_to((x as f32, y as f32));
    loop {
        if (dx, dy) == RIGHTWARDS {
            samples[(y * width + x) as usize] = TRACED;
        }
        x += dx;
        y += dy;
        // A pixel's index is that of its top left corner, so of the two ahead, some lie one back.
        let is_right_inked = is_inked(samples, x + (dx - dy - 1) / 2, y + (dx + dy - 1) / 2);
        let is_left_inked = is_inked(samples, x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2);
        let direction = match (is_right_inked, is_left_inked) {
            (false, _) => (-dy, dx),
            (true, true) => (dy, -dx),
            (true, false) => (dx, dy),
        };
        if (x, y) == start && direction == RIGHTWARDS {
            return;
        }
        if direction != (dx, dy) {
            outline.line_to((x as f32, y as f32));
            (dx, dy) = direction;
        }
    }
}
