//! Which features are on, and in what order they apply.

use inkspan_decode::{Face, Location, Tag};

use super::writing::is_right_to_left;

pub(super) const KERN: Tag = Tag::new(b"kern");

/// All that a strike's rules depend on.
#[derive(Clone, Copy)]
pub(crate) struct Setup<'a> {
    pub face: &'a Face<'a>,
    pub location: &'a Location,
    /// The features that the user has set, with their values. The last for a feature counts.
    pub features: &'a [(Tag, u32)],
}

/// A shaper applies the lookups of one stage in the order of their indices, before the next stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// `rvrn` and the required feature come first, so that other features see their result.
    Variation,
    /// This stage and the next three are only for scripts whose letters join.
    Composition,
    IsolatedForm,
    RequiredLigatures,
    ContextualAlternates,
    Rest,
}

impl Setup<'_> {
    /// The value that the user has given a feature, where 0 turns it off.
    pub(super) fn setting(&self, feature: Tag) -> Option<u32> {
        let last = self.features.iter().rfind(|&&(tag, _)| tag == feature);
        last.map(|&(_, value)| value)
    }

    /// The value of a feature in horizontal text of `script`.
    pub(super) fn value(&self, feature: Tag, script: Tag) -> u32 {
        let is_on_by_default = match &feature.to_bytes() {
            b"abvm" | b"blwm" | b"calt" | b"ccmp" | b"clig" | b"curs" | b"dist" | b"kern"
            | b"liga" | b"locl" | b"mark" | b"mkmk" | b"rclt" | b"rlig" | b"rvrn" => true,
            b"ltra" | b"ltrm" => !is_right_to_left(script),
            b"rtla" => is_right_to_left(script),
            b"isol" => joins(script),
            _ => false,
        };
        self.setting(feature).unwrap_or(is_on_by_default.into())
    }
}

impl Stage {
    /// `has_rclt` says whether the script has required contextual alternates, with which the
    /// optional ones then share a stage.
    pub(super) fn of(feature: Tag, script: Tag, has_rclt: bool) -> Self {
        match &feature.to_bytes() {
            b"rvrn" => Self::Variation,
            b"ccmp" | b"locl" if joins(script) => Self::Composition,
            b"isol" if joins(script) => Self::IsolatedForm,
            b"rlig" if joins(script) => Self::RequiredLigatures,
            b"calt" if joins(script) && !has_rclt => Self::ContextualAlternates,
            _ => Self::Rest,
        }
    }
}

/// Whether a lone letter of the script takes its isolated form.
fn joins(script: Tag) -> bool {
    match &script.to_bytes() {
        b"hebr" => false,
        b"mong" | b"phag" => true,
        _ => is_right_to_left(script),
    }
}
