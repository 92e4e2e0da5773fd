//! What the autohinter has learnt about a font, which all its strikes and threads share.
//!
//! All of it follows from the font alone, so it does not matter who asks first. Without `std` there
//! is no lock to share it behind, and each strike learns it anew.

use alloc::sync::Arc;
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::sync::{Mutex, OnceLock, PoisonError};

use super::script::{Role, Script};
use crate::hinting::heights::zone::Side;
use crate::{F2Dot14, GlyphId};

/// What `cmap` and `GSUB` say about a font's glyphs.
#[derive(Debug)]
pub(crate) struct Classes {
    /// The script of each glyph that a character leads to.
    pub(super) scripts: Vec<Option<Script>>,
    /// The script of all other glyphs.
    pub(super) fallback: Script,
    /// Each pair is a sample letter and its small capital.
    pub(super) small_capitals: Vec<(GlyphId, GlyphId)>,
}

impl Classes {
    #[inline]
    pub(super) fn script(&self, glyph: GlyphId) -> Script {
        let script = self.scripts.get(glyph.index()).copied().flatten();
        script.unwrap_or(self.fallback)
    }
}

/// A zone in font units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MeasuredZone {
    pub(super) side: Side,
    pub(super) role: Role,
    /// Flat letters end at this height.
    pub(super) flat: f32,
    /// Round letters end at this height.
    pub(super) round: f32,
    /// This letter ends at `flat`, unless the font has none that does.
    pub(super) letter: Option<GlyphId>,
}

/// A script at a location.
#[cfg(feature = "std")]
type Key = (Script, Vec<F2Dot14>);

#[cfg(feature = "std")]
#[derive(Debug, Default)]
struct Shared {
    classes: OnceLock<Arc<Classes>>,
    /// The oldest entry comes first.
    zones: Mutex<Vec<(Key, Arc<[MeasuredZone]>)>>,
}

/// It allocates nothing until the autohinter first runs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Learnt {
    #[cfg(feature = "std")]
    shared: OnceLock<Arc<Shared>>,
}

#[cfg(feature = "std")]
impl Learnt {
    pub(super) fn classes(&self, classify: impl FnOnce() -> Classes) -> Arc<Classes> {
        let shared = self.shared.get_or_init(Arc::default);
        shared.classes.get_or_init(|| classify().into()).clone()
    }

    pub(super) fn zones(
        &self,
        script: Script,
        coords: &[F2Dot14],
        measure: impl FnOnce() -> Vec<MeasuredZone>,
    ) -> Arc<[MeasuredZone]> {
        /// An animation along an axis asks for new locations without end.
        const MOST_KEPT: usize = 64;
        let shared = self.shared.get_or_init(Arc::default);
        let mut kept = shared.zones.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, zones)) = kept
            .iter()
            .find(|(key, _)| key.0 == script && key.1 == coords)
        {
            return zones.clone();
        }
        let zones: Arc<[MeasuredZone]> = measure().into();
        if kept.len() == MOST_KEPT {
            kept.remove(0);
        }
        kept.push(((script, coords.into()), zones.clone()));
        zones
    }
}

#[cfg(not(feature = "std"))]
impl Learnt {
    pub(super) fn classes(&self, classify: impl FnOnce() -> Classes) -> Arc<Classes> {
        classify().into()
    }

    pub(super) fn zones(
        &self,
        _script: Script,
        _coords: &[F2Dot14],
        measure: impl FnOnce() -> Vec<MeasuredZone>,
    ) -> Arc<[MeasuredZone]> {
        measure().into()
    }
}
