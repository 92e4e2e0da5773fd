//! A strike's place on the axes of a variable font, as the caller gives it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::{Cause, F2Dot14, Location, Tag};

use crate::{Error, ErrorKind, Font};

/// Settings of axes in either of their two units. A value overrides its axis's coordinate.
#[derive(Clone, Debug, Default)]
pub(super) struct Variations {
    /// Normalized coordinates in the order of the font's axes, if any were given.
    coords: Option<Vec<F2Dot14>>,
    /// Values in the user's units, in the order that they were set. The last for an axis counts.
    values: Vec<(Tag, f32)>,
}

impl Variations {
    pub(super) fn from_coords(font: &Font, coords: &[i16]) -> Result<Self, Error> {
        let axis_count = font.axes().count();
        // Some shapers pad their coordinates with zeros, which mean nothing.
        if coords.iter().skip(axis_count).any(|&coord| coord != 0) {
            let message = format!(
                "there are {} normalized coordinates, but the font has {axis_count} axes",
                coords.len()
            );
            return Err(Error::new(ErrorKind::NoSuchAxis, message));
        }
        let coords = coords.iter().take(axis_count).copied().map(F2Dot14);
        Ok(Self {
            coords: Some(coords.collect()),
            values: Vec::new(),
        })
    }

    pub(super) fn with_value(mut self, font: &Font, axis: &str, value: f32) -> Result<Self, Error> {
        let tag = Tag::parse(axis).ok_or_else(|| no_such_axis(font, axis))?;
        if value.is_nan() {
            return Err(Error::invalid_argument(format!(
                "the value of axis {tag:?} is not a number"
            )));
        }
        self.values.push((tag, value));
        Ok(self)
    }

    pub(super) fn with_instance(mut self, font: &Font, name: &str) -> Result<Self, Error> {
        self.values.extend(font.instance(name)?.values());
        Ok(self)
    }

    pub(super) fn location(&self, font: &Font) -> Result<Location, Error> {
        let face = font.face();
        let by_values = Location::new(face, &self.values).map_err(|error| match error.cause {
            Cause::NoSuchAxis(tag) => no_such_axis(font, tag),
            _ => error.into(),
        })?;
        let Some(given) = &self.coords else {
            return Ok(by_values);
        };
        let coords = font.axes().enumerate().map(|(index, axis)| {
            let has_value = self.values.iter().any(|&(tag, _)| tag == axis.tag);
            let source = if has_value { by_values.coords() } else { given };
            source.get(index).copied().unwrap_or_default()
        });
        Ok(Location::from_coords(coords))
    }

    /// Returns each axis's value in the user's units. `location` is the one that these settings give.
    pub(super) fn user_values<'a>(
        &'a self,
        font: &'a Font,
        location: &Location,
    ) -> impl Iterator<Item = (Tag, f32)> + use<'a> {
        // Finding the location has shown that `avar` can be read.
        let implied = self
            .coords
            .as_ref()
            .and_then(|_| location.user_values(font.face()).ok());
        font.axes().map(move |axis| {
            let mut settings = implied.iter().flatten().chain(&self.values);
            let set = settings.rfind(|(tag, _)| *tag == axis.tag);
            let value = set.map_or(axis.default, |(_, value)| value.max(axis.min).min(axis.max));
            (axis.tag, value)
        })
    }
}

#[cold]
fn no_such_axis(font: &Font, tag: impl fmt::Display) -> Error {
    let axes: Vec<String> = font
        .face()
        .axes()
        .map(|axis| format!("{:?}", axis.tag))
        .collect();
    let message = if axes.is_empty() {
        format!("the font has no axis '{tag}': it is not a variable font")
    } else {
        format!("the font has no axis '{tag}'; it has {}", axes.join(", "))
    };
    Error::new(ErrorKind::NoSuchAxis, message)
}
