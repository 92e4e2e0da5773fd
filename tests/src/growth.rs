//! The rules of cleaning, bold, borders and distance fields, checked against brute force.

use inkspan::{Bitmap, FillRule, Outline, PixelFormat, Renderer, Style, Transform};
use inkspan_outline::flatten::de_casteljau;
use inkspan_raster::Rasterizer;
use inkspan_raster::offset::{Cleaner, Region};

use crate::distance::{BruteForce, pixels_and_rim};
use crate::picture::pixel_at;

/// From a pixel's centre to its corners, and a little for the approximation of curves.
const PIXEL: f64 = 0.73;

/// The corners of a cut-off mitre reach this many times as far as an edge moves.
const MITRE_REACH: f64 = 2.24;

/// How far an edge may stray, in pixels, beyond the rounding of a field's bytes.
const SLACK: f64 = 0.02;

type Effect<'a> = &'a dyn Fn(Style) -> Style;

/// The scratch memory of the checks.
#[derive(Default)]
pub struct Checker {
    renderer: Renderer,
    rasterizer: Rasterizer,
    cleaner: Cleaner,
    counts_cracks: bool,
}

/// The distances of the pixels round a shape, positive inside.
struct Distances {
    left: i32,
    top: i32,
    width: i32,
    values: Vec<f64>,
}

impl Distances {
    /// Measures the pixels of `field`.
    fn new(reference: &BruteForce, field: &Bitmap) -> Self {
        let places = pixels_and_rim(field);
        Self {
            left: field.x() - 1,
            top: field.y() - 1,
            width: field.width() as i32 + 2,
            values: places.map(|(x, y, _)| reference.at_pixel(x, y)).collect(),
        }
    }

    /// Gives each pixel's place and distance, with its value in a one-byte `bitmap`.
    fn beside<'a>(&'a self, bitmap: &'a Bitmap) -> impl Iterator<Item = ((i32, i32), f64, u8)> {
        (0..).zip(&self.values).map(|(index, &distance)| {
            let place = (
                self.left + index % self.width,
                self.top + index / self.width,
            );
            (place, distance, value_at(bitmap, place))
        })
    }
}

fn value_at(bitmap: &Bitmap, place: (i32, i32)) -> u8 {
    let [value] = pixel_at(bitmap.as_image(), place);
    value
}

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)*));
        }
    };
}

/// The number of times that an edge of `outline` enters a pixel.
fn edges_through(outline: &Outline, (x, y): (i32, i32)) -> usize {
    const STEPS: u16 = 1024;
    let entries = |segment| {
        let is_inside = |step: u16| {
            let point = de_casteljau(segment, f32::from(step) / f32::from(STEPS));
            (point.x.floor() as i32, (-point.y).floor() as i32) == (x, y)
        };
        let enters = |&step: &u16| is_inside(step) && (step == 0 || !is_inside(step - 1));
        (0..=STEPS).filter(enters).count()
    };
    outline.contours().flatten().map(entries).sum()
}

impl Checker {
    /// A checker for outlines that may lay several cracks through one pixel, as a fuzzer's do. Cleaning
    /// rightly fills each, so the pixel may change by one tolerance for each pair of its edges.
    pub fn counting_cracks() -> Self {
        Self {
            counts_cracks: true,
            ..Self::default()
        }
    }

    fn fill(&mut self, outline: &Outline, style: Style) -> Result<Bitmap, String> {
        let image = self.renderer.fill(outline, &style);
        Ok(image
            .map_err(|error| format!("{error} in {style:?}"))?
            .to_bitmap())
    }

    /// Checks every rule for `outline` with edges moved by `width` pixels, and names the first that
    /// is broken. Otherwise it tells whether there was any ink.
    pub fn check(&mut self, outline: &Outline, width: f32) -> Result<bool, String> {
        let cleaned = self
            .cleaner
            .clean(Region::in_pixels(outline), &mut self.rasterizer);
        let cleaned = cleaned.map_err(|error| error.to_string())?.clone();
        let plain = self.fill(outline, Style::new())?;
        self.check_cleaning(outline, &plain, &cleaned)?;

        // This field is wide enough to hold the longest mitre.
        let range = 2.0 * (MITRE_REACH as f32 * width + 1.0);
        let field = Style::new()
            .format(PixelFormat::Distance)
            .distance_range(range);
        let own_field = self.fill(outline, field.clone())?;
        let distances = Distances::new(&BruteForce::new(&cleaned), &own_field);
        for (place, distance, value) in distances.beside(&own_field) {
            let expected = 255.0 * (0.5 + distance / f64::from(range)).clamp(0.0, 1.0);
            let error = (expected - f64::from(value)).abs();
            require!(error <= 1.0, "the field is {error} off at {place:?}");
        }
        self.check_channels(outline, &field, &own_field)?;

        let reach = f64::from(width);
        let centred = Transform::translate(-width, -width);
        let border = |style: Style| style.border(width);
        let bold = |style: Style| style.bold(2.0 * width).transform(centred);
        let effects: [(&str, Effect<'_>, f64); 2] = [
            ("the border", &border, reach),
            ("bold", &bold, reach * MITRE_REACH),
        ];
        for (name, effect, furthest) in effects {
            let grown = self.fill(outline, effect(Style::new()))?;
            for (place, distance, value) in distances.beside(&grown) {
                let is_solid = -distance <= reach - PIXEL;
                let is_clear = -distance >= furthest + PIXEL;
                require!(
                    !is_solid || value >= 254,
                    "{name} has a gap of {value} at {place:?}"
                );
                require!(
                    !is_clear || value <= 1,
                    "{name} has ink of {value} at {place:?}"
                );
            }
            let grown = self.fill(outline, effect(field.clone()))?;
            let value_of =
                |distance: f64| 255.0 * (0.5 + distance / f64::from(range)).clamp(0.0, 1.0);
            for (place, distance, value) in distances.beside(&grown) {
                // Growing adds at least its width to every distance. Outside, it adds no more.
                let least = value_of(distance + reach - SLACK) - 1.0;
                let most = value_of(distance + furthest + SLACK) + 1.0;
                let is_outside = distance + furthest + SLACK < 0.0;
                let value = f64::from(value);
                require!(
                    value >= least,
                    "{name} has a pinhole at {place:?}: {value}, not {least}"
                );
                require!(
                    !is_outside || value <= most,
                    "{name} reaches too far at {place:?}"
                );
            }
        }
        Ok(!cleaned.is_empty())
    }

    /// Cleaning keeps the picture, and leaves contours whose signed areas add up to it.
    fn check_cleaning(
        &mut self,
        outline: &Outline,
        plain: &Bitmap,
        cleaned: &Outline,
    ) -> Result<(), String> {
        /// A sliver in a shape 50 pixels across is worth 4 levels, and a pixel can hold a few.
        const TOLERANCE: u8 = 8;
        let summed = self.fill(cleaned, Style::new().fill_rule(FillRule::Sum))?;
        for (x, y, _) in pixels_and_rim(plain).chain(pixels_and_rim(&summed)) {
            let error = value_at(plain, (x, y)).abs_diff(value_at(&summed, (x, y)));
            let is_explained = || {
                let cracks = edges_through(outline, (x, y)) / 2;
                self.counts_cracks && usize::from(error) <= cracks * usize::from(TOLERANCE)
            };
            require!(
                error <= TOLERANCE || is_explained(),
                "cleaning changes ({x}, {y}) by {error}"
            );
        }
        Ok(())
    }

    /// A multi-channel field has the true one's bounds and sides, and that field as its alpha.
    fn check_channels(
        &mut self,
        outline: &Outline,
        style: &Style,
        field: &Bitmap,
    ) -> Result<(), String> {
        let texels = self.fill(outline, style.clone().format(PixelFormat::Mtsdf))?;
        require!(
            texels.bounds() == field.bounds(),
            "the fields have different bounds"
        );
        for (texel, &distance) in texels.pixels().as_chunks().0.iter().zip(field.pixels()) {
            let [red, green, blue, alpha]: [u8; 4] = *texel;
            let median = red.min(green).max(red.max(green).min(blue));
            let has_true_side =
                (median >= 128) == (distance >= 128) || median.abs_diff(distance) <= 1;
            require!(
                alpha == distance && has_true_side,
                "{texel:?} is no texel for {distance}"
            );
        }
        Ok(())
    }
}
