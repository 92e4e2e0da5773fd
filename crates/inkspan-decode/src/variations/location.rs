//! A location in a variable font's design space.
//!
//! Specification:
//! <https://learn.microsoft.com/typography/opentype/spec/otvaroverview#coordinate-scales-and-normalization>

use alloc::vec::Vec;

use crate::error::InTable;
use crate::limits::AXES;
use crate::tables::avar;
use crate::{Cause, Error, F2Dot14, Face, Fixed, Tag};

/// A normalized value for each axis of a face, after `avar`. The default is the font as stored.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Location {
    coords: Vec<F2Dot14>,
    unrounded: Vec<Fixed>,
}

impl Location {
    /// Normalizes `settings`, which are in the user's units and are clamped to their axes. Other
    /// axes stay at their defaults. Of two settings for one axis, the later wins.
    pub fn new(face: &Face<'_>, settings: &[(Tag, f32)]) -> Result<Self, Error> {
        AXES.check(face.axes().count())?;
        let has_axis = |tag: Tag| face.axes().any(|axis| axis.tag == tag);
        if let Some(&(tag, _)) = settings.iter().find(|&&(tag, _)| !has_axis(tag)) {
            return Err(Error::new(Cause::NoSuchAxis(tag)));
        }
        let normalized = face.axes().map(|axis| {
            let setting = settings
                .iter()
                .rfind(|(tag, value)| *tag == axis.tag && !value.is_nan());
            setting.map_or(Fixed::ZERO, |&(_, value)| {
                axis.normalize(Fixed::from_f32(value))
            })
        });
        let mut coords: Vec<Fixed> = normalized.collect();
        if !coords.is_empty()
            && let Some(table) = face.table(avar::TAG)
        {
            avar::apply(table, &mut coords).in_table(avar::TAG)?;
        }
        Ok(Self {
            coords: coords.iter().map(|coord| coord.to_f2dot14()).collect(),
            unrounded: coords,
        })
    }

    /// Takes a coordinate for each axis that is already normalized and has been through `avar`.
    pub fn from_coords(coords: impl Iterator<Item = F2Dot14>) -> Self {
        let coords: Vec<F2Dot14> = coords
            .map(|coord| coord.clamp(-F2Dot14::ONE, F2Dot14::ONE))
            .collect();
        Self {
            unrounded: coords.iter().map(|coord| coord.to_fixed()).collect(),
            coords,
        }
    }

    /// Works back to the settings, in the user's units, that lead to this location. It cannot undo
    /// the part of `avar` in which one axis moves another.
    pub fn user_values(&self, face: &Face<'_>) -> Result<Vec<(Tag, f32)>, Error> {
        let mut coords = self.unrounded.clone();
        if !coords.is_empty()
            && let Some(table) = face.table(avar::TAG)
        {
            avar::undo_segment_maps(table, &mut coords).in_table(avar::TAG)?;
        }
        let axes = face.axes().zip(coords);
        Ok(axes
            .map(|(axis, coord)| (axis.tag, axis.denormalize(coord)))
            .collect())
    }

    /// The value on each axis, from -1 to 1. Axes beyond the end are at 0.
    #[inline]
    pub fn coords(&self) -> &[F2Dot14] {
        &self.coords
    }

    /// The values before they were rounded to 14 bits, as FreeType uses them for hinted glyphs.
    #[inline]
    pub fn unrounded_coords(&self) -> &[Fixed] {
        &self.unrounded
    }

    /// Whether every axis is at its default.
    #[inline]
    pub fn is_default(&self) -> bool {
        self.coords.iter().all(|&coord| coord == F2Dot14::ZERO)
    }
}
