//! The names of picture files, made from the template that `--name` gives.
//!
//! The `template` says which facts go in a name, `safe` makes each fit for every disk, and `unique`
//! keeps two files from sharing one.

mod safe;
mod template;
mod unique;

pub(crate) use template::{Facts, FontFacts, HELP, Template};
pub(crate) use unique::UniqueNames;
