//! The autohinter of one strike.

use alloc::sync::Arc;

use inkspan_outline::Points;
use inkspan_simd::CpuToken;

use super::classify::classify;
pub(crate) use super::fit::AutoScratch;
use super::fit::Setting;
use super::learnt::Classes;
use super::measure::measure;
pub(crate) use super::rows::Rows;
use super::script::Script;
use crate::hinting::lazy::Lazy;
use crate::hinting::source::Source;
use crate::limits::Budget;
use crate::{Error, Face, GlyphId};

/// Holds the rows of each script at one size and location, from when they are first needed.
#[derive(Clone, Debug)]
pub(crate) struct AutoHinter {
    /// The number of pixels in a font unit.
    scale: f32,
    classes: Lazy<Arc<Classes>>,
    rows: [Lazy<Rows>; Script::FITTED.len()],
}

impl AutoHinter {
    pub(crate) fn new(face: &Face<'_>, scale: f32, source: &mut dyn Source) -> Self {
        let classes = Lazy::new(|| classes(face));
        let rows = Script::FITTED.map(|script| {
            Lazy::new(|| {
                rows(
                    face,
                    classes.get(|| self::classes(face)),
                    script,
                    scale,
                    source,
                )
            })
        });
        Self {
            scale,
            classes,
            rows,
        }
    }

    /// Returns the rows of the script of `glyph`, or `None` if the glyph is a picture.
    #[inline]
    pub(crate) fn rows(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        source: &mut dyn Source,
    ) -> Option<&Rows> {
        let classes = self.classes.get(|| classes(face));
        let script = classes.script(glyph);
        if script.is_picture() {
            return None;
        }
        Some(self.rows[script as usize].get(|| rows(face, classes, script, self.scale, source)))
    }
}

impl Rows {
    /// Fits the heights of `points`, which are in pixels at `size` pixels per em.
    #[inline]
    pub(crate) fn fit(
        &self,
        cpu: CpuToken,
        size: f32,
        is_mark: bool,
        scratch: &mut AutoScratch,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        let setting = Setting {
            rows: self,
            size,
            is_mark,
        };
        scratch.fit(cpu, setting, budget, points)
    }
}

#[cold]
fn classes(face: &Face<'_>) -> Arc<Classes> {
    face.learnt.classes(|| classify(face))
}

#[cold]
fn rows(
    face: &Face<'_>,
    classes: &Classes,
    script: Script,
    scale: f32,
    source: &mut dyn Source,
) -> Rows {
    let coords = source.coords().to_vec();
    let measured = face
        .learnt
        .zones(script, &coords, || measure(face, classes, script, source));
    Rows::new(face, &measured, scale, source)
}
