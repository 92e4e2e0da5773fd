//! The parts of `inkspan-tests` that the targets need. Depending on all of it would instrument an oracle
//! and embed its fonts as well.

#[path = "../src/distance.rs"]
pub mod distance;
#[path = "../src/fonts/mod.rs"]
pub mod fonts;
#[path = "../src/growth.rs"]
pub mod growth;
#[path = "../src/picture.rs"]
pub mod picture;
#[path = "../src/probes/mod.rs"]
pub mod probes;
#[path = "../src/reference.rs"]
pub mod reference;
