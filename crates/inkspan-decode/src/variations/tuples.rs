//! The tuple variation store of `gvar` and `cvar`: regions, each with deltas for some points.

use alloc::vec::Vec;
use inkspan_simd::Buffer;

use fearless_simd::Simd;

use super::region::{self, Tent};
use super::{Weight, packed};
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, Truncated};
use crate::{Error, F2Dot14};

const SHARED_POINT_NUMBERS: u16 = 0x8000;
const EMBEDDED_PEAK_TUPLE: u16 = 0x8000;
const INTERMEDIATE_REGION: u16 = 0x4000;
const PRIVATE_POINT_NUMBERS: u16 = 0x2000;
const NUMBER_MASK: u16 = 0x0FFF;

/// Where in the design space tuples are weighed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place<'a, W: Weight> {
    pub coords: &'a [W::Coord],
    /// The weight of each of `gvar`'s shared peaks, if they were worked out beforehand.
    pub shared_weights: &'a [W],
}

impl<'a, W: Weight> Place<'a, W> {
    pub(crate) fn new(coords: &'a [W::Coord]) -> Self {
        Self {
            coords,
            shared_weights: &[],
        }
    }

    /// The weight of the region between the default and `peak`.
    #[inline]
    pub(crate) fn peak_weight(&self, peak: Array<'_, F2Dot14>) -> W {
        region::weight(peak.iter().map(Tent::from_peak).enumerate(), self.coords)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TupleScratch {
    shared_points: Vec<u16>,
    private_points: Vec<u16>,
    values: Buffer<i32>,
}

/// A tuple that applies.
pub(crate) struct Tuple<'a, W> {
    pub weight: W,
    /// The points that have deltas, unchecked. None at all stands for every point.
    pub points: &'a [u16],
    /// A delta for each of those points; in `gvar`, all those of x and then all those of y.
    pub deltas: &'a [i32],
    /// The same, followed by at least [`packed::LONGEST_RUN`] values without meaning.
    pub padded_deltas: &'a [i32],
}

/// The tuples of one glyph, or of the control values.
pub(crate) struct Tuples<'a> {
    /// The bytes from which the offset to the deltas counts, and any that follow them.
    pub data: &'a [u8],
    /// How many of them belong to these tuples.
    pub length: usize,
    /// Where the tuple count lies in them.
    pub header_offset: usize,
    pub axis_count: usize,
    pub shared_peaks: &'a [u8],
    pub point_count: usize,
    /// Deltas for each point: 2 in `gvar`, and 1 in `cvar`.
    pub dimensions: usize,
}

impl Tuples<'_> {
    /// Calls `apply` for each tuple whose weight at `place` is not 0.
    #[inline(always)]
    pub(crate) fn for_each<W: Weight>(
        &self,
        simd: impl Simd,
        place: Place<'_, W>,
        scratch: &mut TupleScratch,
        budget: &mut Budget,
        mut apply: impl FnMut(Tuple<'_, W>),
    ) -> Result<(), Error> {
        let own = Cursor::new(self.data).bytes(self.length)?;
        let mut headers = Cursor::at(own, self.header_offset)?;
        let (count, body_offset): (u16, u16) = headers.read()?;
        let mut bodies = Cursor::at(own, body_offset.into())?;
        scratch.shared_points.clear();
        if count & SHARED_POINT_NUMBERS != 0 {
            packed::read_points(&mut bodies, &mut scratch.shared_points)?;
        }
        budget.spend(
            usize::from(count & NUMBER_MASK) * (self.axis_count + 1) + scratch.shared_points.len(),
        )?;
        for _ in 0..count & NUMBER_MASK {
            let (size, flags): (u16, u16) = headers.read()?;
            let weight = self.weight(&mut headers, flags, place)?;
            let mut body = Cursor::new(bodies.bytes(size.into())?);
            if weight == W::ZERO {
                continue;
            }
            let mut points = &scratch.shared_points;
            if flags & PRIVATE_POINT_NUMBERS != 0 {
                packed::read_points(&mut body, &mut scratch.private_points)?;
                points = &scratch.private_points;
            }
            budget.spend(self.point_count + points.len())?;
            let listed = if points.is_empty() {
                self.point_count
            } else {
                points.len()
            };
            let (value_count, size) = (listed * self.dimensions, body.rest().len());
            let onwards = &self.data[self.length - bodies.rest().len() - size..];
            packed::read_values(simd, onwards, size, value_count, &mut scratch.values)?;
            apply(Tuple {
                weight,
                points,
                deltas: &scratch.values[..value_count],
                padded_deltas: &scratch.values,
            });
        }
        Ok(())
    }

    /// Reads the rest of a tuple's header.
    #[inline(always)]
    fn weight<W: Weight>(
        &self,
        header: &mut Cursor<'_>,
        flags: u16,
        place: Place<'_, W>,
    ) -> Result<W, Truncated> {
        let shared_index = usize::from(flags & NUMBER_MASK);
        if flags & (EMBEDDED_PEAK_TUPLE | INTERMEDIATE_REGION) == 0
            && let Some(&weight) = place.shared_weights.get(shared_index)
        {
            return Ok(weight);
        }
        let peak = match flags & EMBEDDED_PEAK_TUPLE {
            0 => Cursor::at(self.shared_peaks, shared_index * self.axis_count * 2)?
                .array(self.axis_count)?,
            _ => header.array(self.axis_count)?,
        };
        if flags & INTERMEDIATE_REGION == 0 {
            return Ok(place.peak_weight(peak));
        }
        let (start, end) = (
            header.array(self.axis_count)?,
            header.array(self.axis_count)?,
        );
        let tents = start.iter().zip(peak.iter()).zip(end.iter());
        Ok(region::weight(
            tents
                .map(|((start, peak), end)| Tent { start, peak, end })
                .enumerate(),
            place.coords,
        ))
    }
}
