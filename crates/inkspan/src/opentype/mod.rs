//! The part of shaping that needs no context: what a font's OpenType features do to one character,
//! and to one pair of glyphs. It gives what a shaper gives for a text of just that length.
//!
//! A character has a [`Writing`], whose script chooses a plan, which lists the lookups of the
//! features that are on. [`Rules`] keeps a strike's plans, and applies them.

mod plan;
mod positioning;
mod rules;
mod script_ranges;
mod settings;
mod substitution;
mod writing;

#[cfg(feature = "atlas")]
pub(crate) use positioning::PairRules;
pub(crate) use rules::Rules;
pub(crate) use settings::Setup;
pub(crate) use writing::Writing;
