//! Drawing a layout as one picture.

use std::mem::MaybeUninit;
use std::ptr;

use inkspan::text::Frame;

use super::layout::inkspan_layout;
use crate::arguments::required;
use crate::call::{guard, guard_with_output};
use crate::image::inkspan_image;
use crate::renderer::inkspan_renderer;
use crate::status::inkspan_status;

/// What surrounds a text in its picture: settings for inkspan_layout_render.
#[derive(Default)]
pub struct inkspan_frame {
    frame: Frame,
}

fn set(frame: Option<&mut inkspan_frame>, change: impl FnOnce(Frame) -> Frame) -> inkspan_status {
    guard(|| {
        let frame = &mut required(frame, "the frame")?.frame;
        *frame = change(*frame);
        Ok(())
    })
}

/// Makes a frame with no margin and no background.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_frame_new(
    frame: Option<&mut MaybeUninit<Option<Box<inkspan_frame>>>>,
) -> inkspan_status {
    guard_with_output(frame, || Ok(Some(Box::default())))
}

/// Frees a frame.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_frame_free(frame: Option<Box<inkspan_frame>>) {
    drop(frame);
}

/// Sets the pixels to leave round the text's box.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_frame_margin(
    frame: Option<&mut inkspan_frame>,
    top: u32,
    right: u32,
    bottom: u32,
    left: u32,
) -> inkspan_status {
    set(frame, |frame| frame.margin([top, right, bottom, left]))
}

/// Moves the text right by `x` and down by `y`. Only the fractions affect the pixels.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_frame_offset(
    frame: Option<&mut inkspan_frame>,
    x: f32,
    y: f32,
) -> inkspan_status {
    set(frame, |frame| frame.offset((x, y)))
}

/// Sets the colour behind text in INKSPAN_FORMAT_RGBA, as 0xRRGGBBAA.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_frame_background(
    frame: Option<&mut inkspan_frame>,
    color: u32,
) -> inkspan_status {
    set(frame, |frame| frame.background(color.to_be_bytes()))
}

/// Draws a layout in the style of its first font. `frame` may be null.
///
/// The image holds the text's box with its margins, and grows for ink that lies beyond them. Its x
/// and y count from the box's top left corner. It lasts until the renderer's next call.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_render(
    renderer: Option<&mut inkspan_renderer>,
    layout: Option<&inkspan_layout>,
    frame: Option<&inkspan_frame>,
    image: Option<&mut MaybeUninit<*const inkspan_image>>,
) -> inkspan_status {
    guard_with_output(image, || {
        let (renderer, memory) = required(renderer, "the renderer")?.idle_with_memory();
        let layout = &required(layout, "the layout")?.layout;
        let frame = frame.map(|handle| handle.frame).unwrap_or_default();
        memory.picture = layout.render(renderer, &frame)?;
        memory.image = inkspan_image::new(memory.picture.as_image());
        Ok(ptr::from_ref(&memory.image))
    })
}
