//! What a [`Style`](crate::Style) can do to an outline before it is filled, and to its coverage after.

#[cfg(any(feature = "atlas", feature = "text"))]
mod background;
mod bold;
#[cfg(feature = "borders")]
mod border;
mod cleaner;
mod gamma;
mod grower;
mod layers;
mod needles;
mod piece;

#[cfg(any(feature = "atlas", feature = "text"))]
pub(crate) use background::over;
pub(crate) use cleaner::{Cleaner, Shape};
pub(crate) use gamma::Gamma;
pub(crate) use grower::Grower;
pub(crate) use layers::Layers;
#[cfg(any(feature = "atlas", feature = "text"))]
pub(crate) use layers::mix;
