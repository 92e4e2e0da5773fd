//! The tables that describe a font and map its characters.

mod cmap;
mod face;
mod metadata;
