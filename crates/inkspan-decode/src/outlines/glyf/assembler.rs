//! The one walk over a glyph and its components, for exact and for hinted outlines alike.
//!
//! It works bottom-up in one buffer. A simple glyph is decoded, varied and finished by the
//! [`Space`]. A component is loaded in that way, then transformed, then moved into place.
//! Multiplying matrices on the way down would make point matching and hinting impossible.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>, "Composite glyph
//! description".

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use inkspan_outline::Points;
use inkspan_simd::CpuToken;

use super::component::{self, Component, Matrix, Placement};
use super::glyph::{Anchor, Glyph, Kind, PHANTOM_COUNT, prefetch};
use super::moving::append_moved;
use super::simple;
use super::start::Start;
use crate::error::InTable;
use crate::limits::{Budget, POINTS};
use crate::read::cursor::Cursor;
use crate::tables::gvar;
use crate::variations::Weight;
use crate::variations::component::CoordsPool;
use crate::variations::deltas::Deltas;
use crate::variations::inferred::StoredPoints;
use crate::variations::tuples::{TupleLocation, Tuples};
use crate::{Error, Face, GlyphId};

/// The arithmetic in which a glyph is assembled, and the buffer that holds it.
pub(super) trait Space: Sized {
    /// The type of number in which variation deltas are summed.
    type Weight: Weight;
    /// The four phantom points of a glyph, in whatever form suits the space.
    type Phantoms: Copy + Default;

    /// Whether points stay in font units, so that they may as well be moved while they are decoded.
    const KEEPS_UNITS: bool;

    /// Returns the points so far. A simple glyph is appended as it is stored, and then finished in place.
    fn points(&mut self) -> &mut Points<f32>;

    /// Varies, scales and hints the simple glyph that lies from `start` on.
    fn finish_simple(
        &mut self,
        anchor: Anchor,
        start: Start,
        deltas: Option<&Deltas<Self::Weight>>,
        instructions: &[u8],
        budget: &mut Budget,
    ) -> Result<Self::Phantoms, Error>;

    /// Returns the phantom points of a glyph that has no points of its own, such as a composite.
    fn phantoms(&self, anchor: Anchor, deltas: Option<&Deltas<Self::Weight>>) -> Self::Phantoms;

    /// Returns the left, right, top or bottom phantom point, for an `index` from 0 to 3.
    fn phantom_point(&self, phantoms: &Self::Phantoms, index: usize) -> [f32; 2];

    /// Varies a component's `offset` by `delta`, and converts it from font units to those of the space.
    fn offset(&self, component: &Component, offset: [i16; 2], delta: [Self::Weight; 2])
    -> [f32; 2];

    /// Returns `point` after it has gone through `matrix`.
    fn transformed(matrix: Matrix, point: [f32; 2]) -> [f32; 2];

    /// Puts the points from `start` on through `matrix`, and then adds `offset`.
    fn place(&mut self, start: usize, matrix: Option<Matrix>, offset: [f32; 2]);

    /// Runs a composite's own program, which `rest` holds.
    fn finish_composite(
        &mut self,
        start: Start,
        phantoms: &mut Self::Phantoms,
        rest: Cursor<'_>,
        budget: &mut Budget,
    ) -> Result<(), Error>;

    /// Loads a glyph whose components set axis values.
    fn variable_composite(
        assembler: &mut Assembler<'_, Self>,
        glyph: &Glyph<'_>,
        context: Context<'_, Self::Weight>,
    ) -> Result<(), Error>;
}

/// What a glyph inherits from the composites that contain it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context<'a, W: Weight> {
    /// The location in the design space. It is `None` if the glyph is loaded as it is stored.
    pub place: Option<&'a TupleLocation<'a, W>>,
    /// The number of composites that contain the glyph.
    pub depth: usize,
}

/// The assembler's working memory.
#[derive(Clone, Debug, Default)]
pub(super) struct AssemblerScratch<W> {
    pub cpu: CpuToken,
    pub deltas: Deltas<W>,
    /// A stack of the deltas that the composites under way have yet to use. Each composite pushes its
    /// deltas in reverse order.
    pub pending: Vec<[W; 2]>,
    /// Memory for the axis values of variable components.
    pub coords: CoordsPool,
    /// The stored points of a glyph that several components in a row use.
    repeated: Points<f32>,
}

impl<W: Weight> AssemblerScratch<W> {
    pub(super) fn new(cpu: CpuToken) -> Self {
        Self {
            cpu,
            deltas: Deltas::default(),
            pending: Vec::new(),
            coords: CoordsPool::default(),
            repeated: Points::default(),
        }
    }

    /// Works out the deltas of a glyph that has `count` points besides its phantom points, and
    /// returns whether it has any deltas.
    #[inline(always)]
    fn vary(
        &mut self,
        face: &Face<'_>,
        glyph: GlyphId,
        count: usize,
        stored: &StoredPoints<'_>,
        place: &TupleLocation<'_, W>,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        let Some(tuples) = glyph_tuples(face, glyph, count)? else {
            return Ok(false);
        };
        self.deltas
            .sum(self.cpu, &tuples, stored, place, budget)
            .in_table(gvar::TAG)
    }
}

/// Returns the tuples of a glyph that has `count` points besides its phantom points, if it varies.
#[inline(always)]
fn glyph_tuples<'a>(
    face: &Face<'a>,
    glyph: GlyphId,
    count: usize,
) -> Result<Option<Tuples<'a>>, Error> {
    let gvar = match &face.gvar {
        None => return Ok(None),
        Some(gvar) => gvar.as_ref().map_err(|&error| error).in_table(gvar::TAG)?,
    };
    let tuples = gvar
        .tuples(glyph, count + PHANTOM_COUNT)
        .in_table(gvar::TAG)?;
    Ok(tuples.map(|tuples| Tuples {
        data: face.extend_to_file_end(tuples.data),
        ..tuples
    }))
}

/// A simple glyph whose stored points and deltas are still in the scratch memory. Fonts that are built
/// of dots use one glyph for dozens of components in a row, and it is decoded only once.
#[derive(Clone, Copy)]
struct Repeated {
    varies: bool,
    /// The steps of work that the glyph took. Each copy counts as many, so that the limit on work does
    /// not depend on the order of the components.
    steps: usize,
}

/// The state of the walk over one glyph.
pub(super) struct Assembler<'a, S: Space> {
    pub face: &'a Face<'a>,
    pub space: S,
    pub scratch: &'a mut AssemblerScratch<S::Weight>,
    pub budget: &'a mut Budget,
    /// The phantom points of the glyph that was loaded last.
    pub phantoms: S::Phantoms,
    /// Whether any point so far has the cubic flag.
    pub has_cubics: bool,
}

impl<'a, S: Space> Assembler<'a, S> {
    #[inline(always)]
    pub(super) fn new(
        face: &'a Face<'a>,
        space: S,
        scratch: &'a mut AssemblerScratch<S::Weight>,
        budget: &'a mut Budget,
    ) -> Self {
        scratch.pending.clear();
        Self {
            face,
            space,
            scratch,
            budget,
            phantoms: S::Phantoms::default(),
            has_cubics: false,
        }
    }

    /// Appends a glyph to the space's points.
    #[inline(always)]
    pub(super) fn load(
        &mut self,
        id: GlyphId,
        context: Context<'_, S::Weight>,
    ) -> Result<(), Error> {
        self.load_found(&Glyph::find(self.face, id)?, [0.0; 2], context)
    }

    /// Appends `glyph`. If it is simple, it is moved by `shift`, which must otherwise be 0.
    #[inline(always)]
    pub(super) fn load_found(
        &mut self,
        glyph: &Glyph<'_>,
        shift: [f32; 2],
        context: Context<'_, S::Weight>,
    ) -> Result<(), Error> {
        match glyph.kind {
            Kind::Simple { contour_count } => self.simple(glyph, contour_count, shift, context),
            Kind::Composite => self.composite(glyph, context),
            Kind::VariableComposite => S::variable_composite(self, glyph, context),
        }
    }

    /// Appends a simple glyph, moved by `shift`.
    #[inline(always)]
    fn simple(
        &mut self,
        glyph: &Glyph<'_>,
        contour_count: usize,
        shift: [f32; 2],
        context: Context<'_, S::Weight>,
    ) -> Result<(), Error> {
        if let (Some(_), Some(Ok(gvar))) = (context.place, &self.face.gvar) {
            gvar.prefetch(glyph.anchor.id());
        }
        let points = self.space.points();
        let start = Start::at_end_of(points);
        let simple = simple::decode(
            self.scratch.cpu,
            glyph,
            contour_count,
            shift,
            points,
            self.budget,
        )?;
        self.has_cubics |= simple.has_cubics;
        let mut deltas = None;
        if let Some(place) = context.place {
            let stored = start.stored_points(points);
            let varies = self.scratch.vary(
                self.face,
                glyph.anchor.id(),
                stored.x.len(),
                &stored,
                place,
                self.budget,
            )?;
            deltas = varies.then_some(&self.scratch.deltas);
        }
        self.phantoms = self.space.finish_simple(
            glyph.anchor,
            start,
            deltas,
            simple.instructions,
            self.budget,
        )?;
        Ok(())
    }

    /// Returns a composite's phantom points, and leaves the deltas of its `count` other points for
    /// [`Self::next_delta`].
    #[inline(always)]
    pub(super) fn vary_composite(
        &mut self,
        anchor: Anchor,
        count: usize,
        place: &TupleLocation<'_, S::Weight>,
    ) -> Result<S::Phantoms, Error> {
        self.budget.spend(count)?;
        let varies = self.scratch.vary(
            self.face,
            anchor.id(),
            count,
            &StoredPoints::default(),
            place,
            self.budget,
        )?;
        let AssemblerScratch {
            deltas, pending, ..
        } = &mut *self.scratch;
        if varies {
            let pairs = deltas.x()[..count].iter().zip(&deltas.y()[..count]);
            pending.extend(pairs.map(|(&x, &y)| [x, y]).rev());
        } else {
            pending.resize(pending.len() + count, [S::Weight::ZERO; 2]);
        }
        Ok(self.space.phantoms(anchor, varies.then_some(deltas)))
    }

    /// Takes the next delta of the innermost composite. At the default location nothing is pending, so
    /// every delta is 0.
    #[inline(always)]
    pub(super) fn next_delta(&mut self) -> [S::Weight; 2] {
        self.scratch.pending.pop().unwrap_or_default()
    }

    /// Appends a composite's components, and runs its instructions.
    #[inline(never)]
    fn composite(
        &mut self,
        glyph: &Glyph<'_>,
        context: Context<'_, S::Weight>,
    ) -> Result<(), Error> {
        let mut records = glyph.body();
        let mut phantoms = match context.place {
            Some(place) => self.vary_composite(glyph.anchor, Component::count(records)?, place)?,
            None => self.space.phantoms(glyph.anchor, None),
        };
        let start = Start::at_end_of(self.space.points());
        let context = Context {
            depth: context.depth + 1,
            ..context
        };
        let mut repeated = None;
        loop {
            let component = Component::read(&mut records)?;
            self.budget.enter_component(context.depth)?;
            let mut repeats_next = false;
            if component.has(component::MORE_COMPONENTS) {
                let next = Component::next_glyph(records);
                // The next component may lie anywhere in a large font, so it is likely a cache miss.
                prefetch(self.face, next);
                repeats_next = next == component.glyph;
            }
            let parent = (start, &phantoms);
            self.component(&component, parent, repeats_next, &mut repeated, context)?;
            phantoms = select_unpredictable(
                component.has(component::USE_MY_METRICS),
                self.phantoms,
                phantoms,
            );
            if !component.has(component::MORE_COMPONENTS) {
                if component.has(component::HAS_INSTRUCTIONS) {
                    self.space
                        .finish_composite(start, &mut phantoms, records, self.budget)?;
                }
                self.phantoms = phantoms;
                return Ok(());
            }
        }
    }

    /// Appends a copy of a simple glyph, moved by `shift`. The glyph is decoded only if `repeated` does not
    /// have it yet.
    #[inline(never)]
    fn copy_simple(
        &mut self,
        glyph: &Glyph<'_>,
        contour_count: usize,
        shift: [f32; 2],
        repeated: Option<Repeated>,
        context: Context<'_, S::Weight>,
    ) -> Result<Repeated, Error> {
        let repeated = match repeated {
            Some(repeated) => self.budget.spend(repeated.steps).map(|()| repeated)?,
            None => self.decode_repeated(glyph, contour_count, context)?,
        };
        let points = self.space.points();
        let start = Start::at_end_of(points);
        POINTS.check(start.point + self.scratch.repeated.len())?;
        append_moved(self.scratch.cpu, &self.scratch.repeated, shift, points);
        let deltas = repeated.varies.then_some(&self.scratch.deltas);
        self.phantoms = self
            .space
            .finish_simple(glyph.anchor, start, deltas, &[], self.budget)?;
        Ok(repeated)
    }

    /// Decodes a simple glyph and its deltas into the scratch memory.
    fn decode_repeated(
        &mut self,
        glyph: &Glyph<'_>,
        contour_count: usize,
        context: Context<'_, S::Weight>,
    ) -> Result<Repeated, Error> {
        let steps_before = self.budget.steps();
        let AssemblerScratch {
            cpu,
            deltas,
            repeated,
            ..
        } = &mut *self.scratch;
        repeated.clear();
        let simple = simple::decode(*cpu, glyph, contour_count, [0.0; 2], repeated, self.budget)?;
        self.has_cubics |= simple.has_cubics;
        let mut varies = false;
        if let Some(place) = context.place
            && let Some(tuples) = glyph_tuples(self.face, glyph.anchor.id(), repeated.len())?
        {
            let stored = Start::default().stored_points(repeated);
            varies = deltas
                .sum(*cpu, &tuples, &stored, place, self.budget)
                .in_table(gvar::TAG)?;
        }
        Ok(Repeated {
            varies,
            steps: self.budget.steps() - steps_before,
        })
    }

    /// Appends a component to the composite that begins at `start` and has these `phantoms` so far. If the
    /// next component has the same glyph, which `repeats_next` tells, this one may leave that glyph in
    /// `repeated`.
    #[inline(always)]
    fn component(
        &mut self,
        component: &Component,
        (start, phantoms): (Start, &S::Phantoms),
        repeats_next: bool,
        repeated: &mut Option<Repeated>,
        context: Context<'_, S::Weight>,
    ) -> Result<(), Error> {
        let earlier = repeated.take();
        let delta = self.next_delta();
        let first_point = self.space.points().len();
        let glyph = Glyph::find(self.face, component.glyph)?;
        // Most components only move a simple glyph, which costs nothing while it is being decoded.
        if let Kind::Simple { contour_count } = glyph.kind
            && component.matrix.is_none()
            && let Placement::Offset(offset) = component.placement
            && S::KEEPS_UNITS
        {
            let shift = self.space.offset(component, offset, delta);
            if !repeats_next && earlier.is_none() {
                return self.simple(&glyph, contour_count, shift, context);
            }
            let copied = self.copy_simple(&glyph, contour_count, shift, earlier, context)?;
            *repeated = repeats_next.then_some(copied);
            return Ok(());
        }
        self.load_found(&glyph, [0.0; 2], context)?;
        let offset = match component.placement {
            Placement::Offset(offset) => self.space.offset(component, offset, delta),
            Placement::Match { parent, child } => {
                let parent = start.point + usize::from(parent);
                let parent = self.numbered_point(parent, first_point, *phantoms);
                self.matching_offset(parent, first_point + usize::from(child), component.matrix)
                    .ok_or(Error::malformed(
                        "a component is matched to a point that does not exist",
                    ))?
            }
        };
        self.budget.spend(self.space.points().len() - first_point)?;
        self.space.place(first_point, component.matrix, offset);
        Ok(())
    }

    /// Returns point `index` of a glyph whose points stop at `end`. Its phantom points are numbered as
    /// if they followed there.
    #[cold]
    fn numbered_point(
        &mut self,
        index: usize,
        end: usize,
        phantoms: S::Phantoms,
    ) -> Option<[f32; 2]> {
        let points = self.space.points();
        match index.checked_sub(end) {
            None => Some([points.x[index], points.y[index]]),
            Some(phantom @ ..PHANTOM_COUNT) => Some(self.space.phantom_point(&phantoms, phantom)),
            Some(_) => None,
        }
    }

    /// Returns the offset that brings point `child` of the last component, once transformed, onto
    /// `parent`.
    #[cold]
    fn matching_offset(
        &mut self,
        parent: Option<[f32; 2]>,
        child: usize,
        matrix: Option<Matrix>,
    ) -> Option<[f32; 2]> {
        let [to_x, to_y] = parent?;
        let end = self.space.points().len();
        let child = self.numbered_point(child, end, self.phantoms)?;
        let [x, y] = matrix.map_or(child, |matrix| S::transformed(matrix, child));
        Some([to_x - x, to_y - y])
    }
}
