//! Lists which glyphs a lookup can turn into which, in any context.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gsub>

use super::{ALTERNATE, MULTIPLE, SINGLE};
use crate::GlyphId;
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, follow, read_at};
use crate::tables::layout::Lookup;
use crate::tables::layout::coverage::Coverage;

const LIGATURE: u16 = 4;
const REVERSE_CHAINED: u16 = 8;

/// One glyph that can take the place of another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Replacement {
    pub from: GlyphId,
    pub to: GlyphId,
    /// Whether `to` also replaces some glyphs that follow `from`.
    pub is_ligature: bool,
}

/// Visits each replacement of `lookup`, until the `budget` is spent. Damaged parts are passed over.
///
/// A contextual lookup has none of its own, since it only calls other lookups.
pub(crate) fn visit(
    lookup: &Lookup<'_>,
    budget: &mut Budget,
    visitor: &mut dyn FnMut(Replacement),
) {
    if budget.spend(lookup.subtable_count()).is_ok() {
        for subtable in lookup.subtables() {
            visit_subtable(lookup.kind(), subtable, budget, visitor);
        }
    }
}

/// How a subtable gives the replacements for the glyph at each coverage index.
enum Outputs<'a> {
    /// This is added to the glyph's id.
    Delta(u16),
    Glyphs(Array<'a, u16>),
    /// Each offset leads to a list of glyphs.
    Lists(Array<'a, u16>),
    /// Each offset leads to a list of offsets, and each of those to a ligature.
    LigatureSets(Array<'a, u16>),
}

impl<'a> Outputs<'a> {
    fn read(kind: u16, format: u16, mut fields: Cursor<'a>) -> Option<Self> {
        Some(match (kind, format) {
            (SINGLE, 1) => Self::Delta(fields.read().ok()?),
            (SINGLE, 2) => Self::Glyphs(fields.counted_array().ok()?),
            (MULTIPLE | ALTERNATE, 1) => Self::Lists(fields.counted_array().ok()?),
            (LIGATURE, 1) => Self::LigatureSets(fields.counted_array().ok()?),
            (REVERSE_CHAINED, 1) => {
                let _backtrack: Array<'_, u16> = fields.counted_array().ok()?;
                let _lookahead: Array<'_, u16> = fields.counted_array().ok()?;
                Self::Glyphs(fields.counted_array().ok()?)
            }
            _ => return None,
        })
    }
}

fn visit_subtable(
    kind: u16,
    data: &[u8],
    budget: &mut Budget,
    visitor: &mut dyn FnMut(Replacement),
) -> Option<()> {
    let mut fields = Cursor::new(data);
    let (format, coverage_offset): (u16, u16) = fields.read().ok()?;
    let outputs = Outputs::read(kind, format, fields)?;
    let coverage = Coverage::parse(follow(data, coverage_offset.into())?)?;
    budget.spend(coverage.record_count()).ok()?;
    for (index, from) in coverage.glyphs().enumerate() {
        budget.spend(1).ok()?;
        let mut replace = |to: u16| {
            visitor(Replacement {
                from,
                to: to.into(),
                is_ligature: kind == LIGATURE,
            });
        };
        match outputs {
            Outputs::Delta(delta) => replace(from.to_u16()?.wrapping_add(delta)),
            Outputs::Glyphs(glyphs) => replace(glyphs.get(index)?),
            Outputs::Lists(offsets) => {
                let (_, glyphs) = list_at(data, offsets.get(index)?);
                budget.spend(glyphs.len()).ok()?;
                glyphs.iter().for_each(replace);
            }
            Outputs::LigatureSets(offsets) => {
                let (set, ligatures) = list_at(data, offsets.get(index)?);
                budget.spend(ligatures.len()).ok()?;
                // A ligature's record starts with its glyph.
                let glyphs = ligatures
                    .iter()
                    .filter_map(|offset| read_at(set, offset.into()).ok());
                glyphs.for_each(replace);
            }
        }
    }
    Some(())
}

/// Returns the bytes at `offset`, and the counted list with which they start.
fn list_at(data: &[u8], offset: u16) -> (&[u8], Array<'_, u16>) {
    let list = follow(data, offset.into()).unwrap_or_default();
    (list, Cursor::new(list).counted_array().unwrap_or_default())
}
