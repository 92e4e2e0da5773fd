//! Reads the alignment zones of a Private DICT, which PostScript calls blues.
//!
//! Specifications: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf>, "Private
//! DICT Data", and <https://learn.microsoft.com/en-us/typography/opentype/spec/cff2>.

use alloc::vec::Vec;

use inkspan_outline::Transform;

use super::dict::Item;
use super::table::Cff;
use super::version::Version;
use crate::Error;
use crate::error::InTable;
use crate::limits::{CHARSTRING_OPERANDS, ZONE_HEIGHTS};

const BLUE_VALUES: u16 = 6;
const OTHER_BLUES: u16 = 7;
const FAMILY_BLUES: u16 = 8;
const FAMILY_OTHER_BLUES: u16 = 9;
const BLEND: u16 = 23;
const BLUE_SCALE: u16 = 0x0C09;
const BLUE_SHIFT: u16 = 0x0C0A;
const BLUE_FUZZ: u16 = 0x0C0B;

/// A subfont's zones, in charstring units. Each list has the bottom and the top of each zone.
#[derive(Clone, Debug)]
pub(crate) struct Blues {
    pub values: Vec<f32>,
    pub others: Vec<f32>,
    pub family_values: Vec<f32>,
    pub family_others: Vec<f32>,
    pub scale: f32,
    pub shift: f32,
    pub fuzz: f32,
}

impl Cff<'_> {
    pub(crate) fn subfont_count(&self) -> usize {
        self.subfonts.len()
    }

    /// Returns the zones of a subfont at the location of `region_weights`, and the transform from
    /// its charstring units to font units.
    pub(crate) fn blues(
        &self,
        subfont: usize,
        region_weights: &[f32],
    ) -> Result<(Blues, Transform), Error> {
        self.read_blues(subfont, region_weights)
            .in_table(self.version.tag())
    }

    fn read_blues(
        &self,
        subfont: usize,
        region_weights: &[f32],
    ) -> Result<(Blues, Transform), Error> {
        let subfont = self.subfonts.get(Some(subfont))?;
        let mut blues = Blues {
            values: Vec::new(),
            others: Vec::new(),
            family_values: Vec::new(),
            family_others: Vec::new(),
            scale: 0.039625,
            shift: 7.0,
            fuzz: 1.0,
        };
        let mut operands = Vec::new();
        for item in subfont.private.items() {
            match item {
                Item::Number(number) => {
                    operands.push(number as f32);
                    CHARSTRING_OPERANDS.check(operands.len())?;
                }
                Item::Key(BLEND) if self.version == Version::Cff2 => {
                    self.blend(subfont.variation_data, region_weights, &mut operands)?;
                }
                Item::Key(key) => {
                    blues.set(key, &operands)?;
                    operands.clear();
                }
            }
        }
        Ok((blues, subfont.matrix.unwrap_or_default()))
    }

    /// `values(n) deltas(n × regions) n → values(n)`
    fn blend(
        &self,
        variation_data: u32,
        region_weights: &[f32],
        operands: &mut Vec<f32>,
    ) -> Result<(), Error> {
        let faulty = || Error::malformed("a blend in a Private DICT is faulty");
        let regions = self
            .store()
            .ok_or_else(faulty)?
            .region_indices(variation_data)?;
        let count = operands.pop().ok_or_else(faulty)? as usize;
        let first = operands
            .len()
            .checked_sub(count.saturating_mul(regions.len() + 1));
        let first = first.ok_or_else(faulty)?;
        let (values, deltas) = operands[first..].split_at_mut(count);
        for (value, deltas) in values
            .iter_mut()
            .zip(deltas.chunks_exact(regions.len().max(1)))
        {
            for (delta, region) in deltas.iter().zip(regions.iter()) {
                *value += delta * region_weights.get(usize::from(region)).unwrap_or(&0.0);
            }
        }
        operands.truncate(first + count);
        Ok(())
    }
}

impl Blues {
    fn set(&mut self, key: u16, operands: &[f32]) -> Result<(), Error> {
        match (key, operands) {
            (BLUE_VALUES, _) => self.values = heights(operands)?,
            (OTHER_BLUES, _) => self.others = heights(operands)?,
            (FAMILY_BLUES, _) => self.family_values = heights(operands)?,
            (FAMILY_OTHER_BLUES, _) => self.family_others = heights(operands)?,
            (BLUE_SCALE, &[value]) => self.scale = plausible(value)?,
            (BLUE_SHIFT, &[value]) => self.shift = plausible(value)?,
            (BLUE_FUZZ, &[value]) => self.fuzz = plausible(value)?,
            _ => {}
        }
        Ok(())
    }
}

/// Sums a list in which each height is stored as its distance from the one before.
fn heights(distances: &[f32]) -> Result<Vec<f32>, Error> {
    let mut height = 0.0;
    let sum = |distance: &f32| {
        height += distance;
        plausible(height)
    };
    distances.iter().take(ZONE_HEIGHTS.most).map(sum).collect()
}

/// Refuses a value that no coordinate of a charstring can have.
fn plausible(value: f32) -> Result<f32, Error> {
    if value.abs() <= f32::from(i16::MAX) {
        Ok(value)
    } else {
        Err(Error::malformed("an alignment zone is out of range"))
    }
}
