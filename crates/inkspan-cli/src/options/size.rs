//! The size of a font, in pixels or in points.

use std::sync::Once;

use clap::Args;
use inkspan::Font;

use super::values::{finite, length};
use crate::report::{WrongUsage, warn};

const POINTS_PER_INCH: f32 = 72.0;
/// CSS and Windows count this many pixels to the inch.
const DEFAULT_DPI: f32 = 96.0;

#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(crate) struct SizeOptions {
    /// Pixels per em, which may be fractional, or points as in 12pt [default: 32]
    #[arg(long, value_name = "PX", value_parser = size, allow_negative_numbers = true)]
    size: Vec<Size>,

    /// The pixels to an inch, for a size in points [default: 96]
    #[arg(long, value_name = "N", value_parser = dpi)]
    dpi: Option<f32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Pixels(f32),
    Points(f32),
}

impl SizeOptions {
    /// Pixels per em, if a size was given. Of several sizes the last counts, with a warning.
    pub(crate) fn pixels(&self) -> Result<Option<f32>, WrongUsage> {
        static WARNED: Once = Once::new();
        let pixels = match (self.size.last(), self.dpi) {
            (Some(Size::Points(points)), dpi) => {
                let pixels = points * dpi.unwrap_or(DEFAULT_DPI) / POINTS_PER_INCH;
                in_range(pixels).map_err(WrongUsage)?
            }
            (_, Some(_)) => {
                let advice = "--dpi applies to a size in points; write it as in --size 12pt";
                return Err(WrongUsage(advice.to_owned()));
            }
            (Some(&Size::Pixels(pixels)), None) => pixels,
            (None, None) => return Ok(None),
        };
        if self.size.iter().any(|size| Some(size) != self.size.last()) {
            WARNED.call_once(|| {
                warn(format_args!(
                    "--size is repeated, and only the last, {pixels} px, is drawn; {ONE_SIZE}"
                ));
            });
        }
        Ok(Some(pixels))
    }
}

const ONE_SIZE: &str = "for several sizes, run once for each, or use `tiles --tile 16,24`";

fn size(text: &str) -> Result<Size, String> {
    if text.contains(',') {
        return Err(format!("expected one number such as 12 or 0.5; {ONE_SIZE}"));
    }
    match text.to_ascii_lowercase().strip_suffix("pt") {
        Some(points) => in_range(finite(points)?).map(Size::Points),
        None => in_range(length(text)?).map(Size::Pixels),
    }
}

/// The library judges a size, so the two always agree.
fn in_range(size: f32) -> Result<f32, String> {
    let verdict = Font::new(dejavu::sans::regular()).and_then(|font| font.strike(size).build());
    verdict.map(|_| size).map_err(|error| error.to_string())
}

fn dpi(text: &str) -> Result<f32, String> {
    let dpi = Some(finite(text)?).filter(|&dpi| dpi > 0.0);
    dpi.ok_or_else(|| "expected a number above 0, such as 96 or 300".to_owned())
}
