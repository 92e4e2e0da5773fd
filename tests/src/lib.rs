//! What the tests share: font builders, references and golden images.

pub mod distance;
pub mod errors;
pub mod fonts;
pub mod golden;
pub mod growth;
pub mod one_glyph;
pub mod paths;
pub mod picture;
pub mod probes;
pub mod random;
pub mod reference;
pub mod rough;
pub mod shader;
pub mod shapes;
pub mod sheet;
pub mod sheets;
pub mod style_survey;
pub mod styles;
pub mod survey;
