//! The settings of a cache.

use std::mem::MaybeUninit;

use inkspan::cache::{CacheOptions, Steps};

use crate::arguments::required;
use crate::call::{guard, guard_with_output};
use crate::failure::{Failure, Result};
use crate::image::{inkspan_format, pixel_format};
use crate::status::inkspan_status;

/// Settings for inkspan_cache_new, which checks their ranges and keeps no pointer to them.
#[derive(Default)]
pub struct inkspan_cache_options {
    pub(crate) options: CacheOptions,
}

/// Applies a setter's `change`. If that fails, the options stay as they were.
fn set(
    options: Option<&mut inkspan_cache_options>,
    change: impl FnOnce(CacheOptions) -> Result<CacheOptions>,
) -> inkspan_status {
    guard(|| {
        let options = &mut required(options, "the options handle")?.options;
        *options = change(options.clone())?;
        Ok(())
    })
}

/// Makes options with the defaults that each setter states.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_new(
    options: Option<&mut MaybeUninit<Option<Box<inkspan_cache_options>>>>,
) -> inkspan_status {
    guard_with_output(options, || Ok(Some(Box::default())))
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_free(options: Option<Box<inkspan_cache_options>>) {
    drop(options);
}

/// Sets the size of every page, from 1 to 16,384 pixels a side. The default is 1,024 by 1,024.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_page_size(
    options: Option<&mut inkspan_cache_options>,
    width: u32,
    height: u32,
) -> inkspan_status {
    set(options, |options| Ok(options.page_size(width, height)))
}

/// Sets the most bytes that the pages may take together. The default is 4 MiB. Decoded outlines
/// take up to a quarter as much besides.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_budget(
    options: Option<&mut inkspan_cache_options>,
    bytes: usize,
) -> inkspan_status {
    set(options, |options| Ok(options.budget(bytes)))
}

/// Sets the most bytes that pages of colour glyphs may take besides. The default is as many as the
/// budget, and they get at least one page.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_color_budget(
    options: Option<&mut inkspan_cache_options>,
    bytes: usize,
) -> inkspan_status {
    set(options, |options| Ok(options.color_budget(bytes)))
}

/// Sets what the pages hold. The default is INKSPAN_FORMAT_GRAY. Strikes of any format with pixels
/// of the same size may share the cache. INKSPAN_FORMAT_MONO_BITS is refused.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_format(
    options: Option<&mut inkspan_cache_options>,
    format: inkspan_format,
) -> inkspan_status {
    set(options, |options| Ok(options.format(pixel_format(format)?)))
}

/// Sets the pixels of 0 on each side of a glyph. The default, 1, is enough for bilinear sampling.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_gutter(
    options: Option<&mut inkspan_cache_options>,
    pixels: u32,
) -> inkspan_status {
    set(options, |options| Ok(options.gutter(pixels)))
}

/// Sets how many positions within a pixel are told apart: 1 or 4. The default is 4 across and 1
/// down.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_options_steps(
    options: Option<&mut inkspan_cache_options>,
    across: u32,
    down: u32,
) -> inkspan_status {
    let steps = |count| match count {
        1 => Ok(Steps::One),
        4 => Ok(Steps::Four),
        _ => Err(Failure::invalid(&format_args!(
            "the steps must be 1 or 4, not {count}"
        ))),
    };
    set(options, |options| {
        Ok(options.steps(steps(across)?, steps(down)?))
    })
}
