//! Each adapter has to draw its host's text as swash does.

mod cosmic;
mod parley;
