//! The `inkspan` binary, run as a user would.

mod atlas;
mod describe;
mod effects;
mod gly;
mod hinting;
mod input;
mod outline;
#[cfg(unix)]
mod output;
mod render;
mod sandbox;
mod text;
mod usage;
