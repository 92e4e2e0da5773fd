//! Lays colour on a background.

/// `top` over `background`. Both, and the result, have straight alpha.
pub(crate) fn over(top: [u8; 4], background: [u8; 4]) -> [u8; 4] {
    match top[3] {
        _ if background[3] == 0 => top,
        0 => background,
        alpha => super::mix(top, 255, background, 255 - alpha).unwrap_or(top),
    }
}
