//! What a [`Style`](crate::Style) can do to an outline before it is filled, and to its coverage after.

#[cfg(any(feature = "atlas", feature = "text"))]
mod background;
mod gamma;
mod layers;

#[cfg(any(feature = "atlas", feature = "text"))]
pub(crate) use background::over;

pub(crate) use gamma::Gamma;

pub(crate) use layers::Layers;
#[cfg(any(feature = "atlas", feature = "text"))]
pub(crate) use layers::mix;
