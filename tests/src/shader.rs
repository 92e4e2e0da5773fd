//! Reads a distance field as a shader does.

use inkspan::Bitmap;

/// Samples each channel bilinearly at `x`, `y` from the field's top left corner. It returns the one
/// channel, or the median of the first three.
pub fn sample(field: &Bitmap, x: f32, y: f32) -> f32 {
    let texel_bytes = field.format().row_bytes(1);
    let (x, y) = (x - 0.5, y - 0.5);
    let (left, top) = (x.floor(), y.floor());
    let channel = |channel: usize| {
        let texel = |column: f32, row: f32| {
            let is_within = (0.0..field.width() as f32).contains(&column)
                && (0.0..field.height() as f32).contains(&row);
            let index = row as usize * field.row_bytes() + column as usize * texel_bytes + channel;
            if is_within {
                field.pixels()[index].into()
            } else {
                0.0
            }
        };
        let mix = |a: f32, b: f32, share: f32| a + (b - a) * share;
        let across = |row| mix(texel(left, row), texel(left + 1.0, row), x - left);
        mix(across(top), across(top + 1.0), y - top)
    };
    if texel_bytes == 1 {
        return channel(0);
    }
    let [red, green, blue] = [0, 1, 2].map(channel);
    red.min(green).max(red.max(green).min(blue))
}
