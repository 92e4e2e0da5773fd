//! The tuple variation store of `gvar` and `cvar`: regions, each with deltas for some points.
//!
//! Specification:
//! <https://learn.microsoft.com/typography/opentype/spec/otvarcommonformats#tuple-variation-store>

use alloc::vec::Vec;

use inkspan_simd::Buffer;

use super::region::{self, Tent};
use super::{Weight, packed};
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, Truncated};
use crate::{Error, F2Dot14};

// These are the parts of the field `tupleVariationCount`.
const SHARED_POINT_NUMBERS: u16 = 0x8000;
const COUNT_MASK: u16 = 0x0FFF;

// These are the parts of each tuple's field `tupleIndex`.
const EMBEDDED_PEAK_TUPLE: u16 = 0x8000;
const INTERMEDIATE_REGION: u16 = 0x4000;
const PRIVATE_POINT_NUMBERS: u16 = 0x2000;
const TUPLE_INDEX_MASK: u16 = 0x0FFF;

/// The location in the design space at which tuples are weighed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TupleLocation<'a, W: Weight> {
    pub coords: &'a [W::Coord],
    /// The weight of each of `gvar`'s shared peaks, if they were worked out beforehand.
    pub shared_weights: &'a [W],
}

impl<'a, W: Weight> TupleLocation<'a, W> {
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

/// A tuple whose weight is not 0.
pub(crate) struct Tuple<'a, W> {
    pub weight: W,
    /// The points that have deltas. They may be out of range, and an empty list stands for every
    /// point.
    pub points: &'a [u16],
    /// A delta for each of `points`. In `gvar`, all the x deltas come before all the y deltas.
    pub deltas: &'a [i32],
    /// The `deltas`, followed by at least [`packed::LONGEST_RUN`] values of padding.
    pub padded_deltas: &'a [i32],
}

/// The tuples of one glyph, or of the control values.
pub(crate) struct Tuples<'a> {
    /// The bytes from which the offset to the deltas counts, and any that follow them.
    pub data: &'a [u8],
    /// How many bytes of `data` belong to these tuples.
    pub length: usize,
    /// Where the tuple count lies in `data`.
    pub header_offset: usize,
    pub axis_count: usize,
    pub shared_peaks: &'a [u8],
    pub point_count: usize,
    /// The number of deltas for each point: 2 in `gvar`, and 1 in `cvar`.
    pub dimensions: usize,
}

impl Tuples<'_> {
    /// Calls `apply` for each tuple whose weight at `place` is not 0.
    #[inline(always)]
    pub(crate) fn for_each<W: Weight>(
        &self,
        read_values: impl packed::Reader,
        place: TupleLocation<'_, W>,
        scratch: &mut TupleScratch,
        budget: &mut Budget,
        mut apply: impl FnMut(Tuple<'_, W>),
    ) -> Result<(), Error> {
        let own = Cursor::new(self.data).bytes(self.length)?;
        let mut headers = Cursor::at(own, self.header_offset)?;
        let (count_and_flags, body_offset): (u16, u16) = headers.read()?;
        let count = count_and_flags & COUNT_MASK;
        let mut bodies = Cursor::at(own, body_offset.into())?;
        scratch.shared_points.clear();
        if (count_and_flags & SHARED_POINT_NUMBERS) != 0 {
            packed::read_points(&mut bodies, &mut scratch.shared_points)?;
        }
        budget.spend(usize::from(count) * (self.axis_count + 1) + scratch.shared_points.len())?;
        for _ in 0..count {
            let (size, flags): (u16, u16) = headers.read()?;
            let weight = self.weight(&mut headers, flags, place)?;
            let mut body = Cursor::new(bodies.bytes(size.into())?);
            if weight == W::ZERO {
                continue;
            }
            let mut points = &scratch.shared_points;
            if (flags & PRIVATE_POINT_NUMBERS) != 0 {
                packed::read_points(&mut body, &mut scratch.private_points)?;
                points = &scratch.private_points;
            }
            budget.spend(self.point_count + points.len())?;
            let listed = if points.is_empty() {
                self.point_count
            } else {
                points.len()
            };
            let value_count = listed * self.dimensions;
            // The values are passed with all the bytes that follow them, so that vector loads can
            // run past their end.
            let values_size = body.rest().len();
            let values_end = self.length - bodies.rest().len();
            let padded = &self.data[values_end - values_size..];
            let values = scratch.values.reserve(value_count + packed::LONGEST_RUN);
            read_values(padded, values_size, value_count, values)?;
            apply(Tuple {
                weight,
                points,
                deltas: &values[..value_count],
                padded_deltas: values,
            });
        }
        Ok(())
    }

    /// Reads the region from the rest of a tuple's header, and returns its weight at `place`.
    #[inline(always)]
    fn weight<W: Weight>(
        &self,
        header: &mut Cursor<'_>,
        flags: u16,
        place: TupleLocation<'_, W>,
    ) -> Result<W, Truncated> {
        let shared_index = usize::from(flags & TUPLE_INDEX_MASK);
        if (flags & (EMBEDDED_PEAK_TUPLE | INTERMEDIATE_REGION)) == 0
            && let Some(&weight) = place.shared_weights.get(shared_index)
        {
            return Ok(weight);
        }
        let peak = if (flags & EMBEDDED_PEAK_TUPLE) == 0 {
            let offset = shared_index * self.axis_count * 2;
            Cursor::at(self.shared_peaks, offset)?.array(self.axis_count)?
        } else {
            header.array(self.axis_count)?
        };
        if (flags & INTERMEDIATE_REGION) == 0 {
            return Ok(place.peak_weight(peak));
        }
        let start = header.array(self.axis_count)?;
        let end = header.array(self.axis_count)?;
        let tents = start.iter().zip(peak.iter()).zip(end.iter());
        let tents = tents.map(|((start, peak), end)| Tent { start, peak, end });
        Ok(region::weight(tents.enumerate(), place.coords))
    }
}
