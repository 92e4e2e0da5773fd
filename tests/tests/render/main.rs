//! Strikes, styles and the renderer, which join the decoder to the rasterizer.

mod allocation;
mod effects;
mod growth;
mod hosts;
mod known_faults;
mod msdf;
mod outline_cache;
mod renderer;
