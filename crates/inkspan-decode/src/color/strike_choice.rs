//! Chooses among the sizes in which a font stores a bitmap.

/// Returns whether a strike of `candidate` pixels per em serves `size` better than one of `best`.
/// The smallest that need not be enlarged is the best, or else the largest.
pub(super) fn is_better(candidate: u16, best: Option<u16>, size: f32) -> bool {
    match best {
        _ if candidate == 0 => false,
        None => true,
        Some(best) if f32::from(best) < size => candidate > best,
        Some(best) => candidate < best && f32::from(candidate) >= size,
    }
}
