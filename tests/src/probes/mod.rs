//! Each probe puts any bytes through one part of the library, and panics if a promise is broken.
//!
//! The fuzz targets and the seeded mutation tests call the same probes. A probe returns whether the
//! bytes got as far as the work that it is about, since an input that is refused at once tests little.

mod color;
mod containers;
mod effects;
mod gly;
mod glyphs;
mod layout;
mod metadata;
mod raster;

use inkspan::{PixelFormat, Style};

pub use self::color::{bitmaps, colr, svg};
pub use self::containers::{container, packed};
pub use self::effects::effects;
pub use self::gly::gly;
pub use self::glyphs::{bytecode, cff, glyf, heights, varc};
pub use self::layout::layout;
pub use self::metadata::metadata;
pub use self::raster::raster;

/// Keeps runs short: large bitmaps take the same paths as small ones of a few bands.
const MAX_PIXELS: u64 = 1 << 16;

fn has_ink(pixels: &[u8]) -> bool {
    pixels.iter().any(|&value| value != 0)
}

/// Settings come from the last bytes of an input, where changing them moves no table.
fn settings<const N: usize>(bytes: &[u8]) -> [u8; N] {
    bytes.last_chunk().copied().unwrap_or([0; N])
}

/// Plain coverage half of the time, and otherwise another format or an effect.
fn style(choice: u8) -> Style {
    let style = Style::new().max_pixels(MAX_PIXELS);
    match choice % 16 {
        1 => style.format(PixelFormat::Mono),
        3 => style.format(PixelFormat::MonoBits),
        5 => style.format(PixelFormat::LcdBgr).gamma(2.2),
        7 => style.format(PixelFormat::Distance).distance_range(3.0),
        9 => style.bold(0.75),
        11 => style.border(1.25),
        13 => style.format(PixelFormat::Rgba).bold(0.5).border(0.5),
        15 => style.fill_rule(inkspan::FillRule::Sum),
        _ => style,
    }
}
