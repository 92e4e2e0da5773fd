//! The `inkspan` binary, run as a user would.

mod atlas;
mod characters;
mod color;
mod describe;
mod effects;
#[cfg(target_os = "linux")]
mod fonts;
mod gly;
mod hinting;
mod input;
mod outline;
#[cfg(unix)]
mod output;
mod render;
mod sandbox;
mod select;
mod sheet;
mod surprises;
mod text;
mod tiles;
mod usage;
