//! Shaped and wrapped text: a typesetter makes a layout, which is drawn in a frame.

// The header declares functions in the order of these modules. The blank lines keep rustfmt from
// sorting them.
mod typesetter;

mod layout;

mod caret;

mod frame;
