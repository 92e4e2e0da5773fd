//! Locations in a variable font, and how outlines and metrics follow them.

mod gvar;
mod location;
mod metrics;
