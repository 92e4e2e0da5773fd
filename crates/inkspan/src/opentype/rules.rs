//! The rules of one strike. Each part is worked out when it is first needed, since most strikes only
//! draw glyphs.

use alloc::vec;
use alloc::vec::Vec;

use inkspan_decode::GlyphId;

use super::positioning::Positioning;
use super::settings::Setup;
use super::substitution::Substitutions;
use super::writing::Writing;

/// Every method must be given the [`Setup`] that `new` was given.
pub(crate) struct Rules {
    substitutions: Deferred<Substitutions>,
    positioning: Deferred<Positioning>,
    /// For each glyph, the writing of the first character that leads to it.
    writings: Deferred<Vec<Option<Writing>>>,
}

impl Rules {
    pub(crate) fn new(setup: Setup<'_>) -> Self {
        Self {
            substitutions: Deferred::new(setup, Substitutions::new),
            positioning: Deferred::new(setup, Positioning::new),
            writings: Deferred::new(setup, writings_of_glyphs),
        }
    }

    pub(crate) fn substitute(&self, setup: Setup<'_>, glyph: GlyphId, writing: Writing) -> GlyphId {
        let substitutions = self.substitutions.get(setup);
        substitutions.apply(setup.face, glyph, writing)
    }

    pub(crate) fn positioning(&self, setup: Setup<'_>) -> &Positioning {
        self.positioning.get(setup)
    }

    /// A glyph that no character leads to, such as a ligature, is neutral.
    pub(crate) fn writing_of(&self, setup: Setup<'_>, glyph: GlyphId) -> Writing {
        let writing = self.writings.get(setup).get(glyph.get() as usize);
        writing.copied().flatten().unwrap_or(Writing::NEUTRAL)
    }

    /// Returns font units.
    pub(crate) fn kerning(&self, setup: Setup<'_>, pair: [GlyphId; 2]) -> f32 {
        let [left, right] = pair.map(|glyph| self.writing_of(setup, glyph));
        Writing::of_pair(left, right).map_or(0.0, |writing| {
            self.positioning(setup).kerning(setup.face, pair, writing)
        })
    }
}

fn writings_of_glyphs(setup: Setup<'_>) -> Vec<Option<Writing>> {
    let face = setup.face;
    let mut writings = vec![None; face.glyph_count() as usize];
    let mut mapped = Vec::new();
    for (character, glyph) in face.cmap().mappings() {
        if let Some(unset @ None) = writings.get_mut(glyph.get() as usize) {
            mapped.push((glyph, *unset.insert(Writing::of(character))));
        }
    }
    let substitutions = Substitutions::new(setup);
    for (glyph, writing) in mapped {
        let substitute = substitutions.apply(face, glyph, writing);
        writings[substitute.get() as usize].get_or_insert(writing);
    }
    writings
}

/// A value that is made on first use.
#[cfg(feature = "std")]
struct Deferred<T> {
    value: std::sync::OnceLock<T>,
    make: fn(Setup<'_>) -> T,
}

#[cfg(feature = "std")]
impl<T> Deferred<T> {
    fn new(_: Setup<'_>, make: fn(Setup<'_>) -> T) -> Self {
        let value = std::sync::OnceLock::new();
        Self { value, make }
    }

    fn get(&self, setup: Setup<'_>) -> &T {
        self.value.get_or_init(|| (self.make)(setup))
    }
}

/// Without `std` there is no cell that threads can share, so the value is made at once.
#[cfg(not(feature = "std"))]
struct Deferred<T>(T);

#[cfg(not(feature = "std"))]
impl<T> Deferred<T> {
    fn new(setup: Setup<'_>, make: fn(Setup<'_>) -> T) -> Self {
        Self(make(setup))
    }

    fn get(&self, _: Setup<'_>) -> &T {
        &self.0
    }
}
