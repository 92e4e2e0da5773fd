//! `fvar`: a variable font's axes and named instances.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/fvar>

use crate::read::cursor::{Array, Cursor, Field, Truncated, read_at};
use crate::{Face, Fixed, Tag};

const HIDDEN_AXIS: u16 = 0x0001;
/// An instance that has no PostScript name may store this in place of its id.
const NO_NAME: u16 = 0xFFFF;

/// One way in which a font varies. Values are in the user's units, such as 400 for a regular
/// weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VariationAxis {
    /// The axis's name for programs, such as `wght`.
    pub tag: Tag,
    /// The lowest value, which is never above the default.
    pub min: Fixed,
    /// The value of the outlines as they are stored.
    pub default: Fixed,
    /// The highest value, which is never below the default.
    pub max: Fixed,
    /// Whether the font asks that the axis not be shown to users.
    pub is_hidden: bool,
    /// The axis's name in the `name` table.
    pub name_id: u16,
}

impl Field for VariationAxis {
    const SIZE: usize = 20;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        let tag = cursor.read()?;
        let (min, default, max): (Fixed, Fixed, Fixed) = cursor.read()?;
        let flags: u16 = cursor.read()?;
        let name_id = cursor.read()?;
        Ok(Self {
            tag,
            min: min.min(default),
            default,
            max: max.max(default),
            is_hidden: (flags & HIDDEN_AXIS) != 0,
            name_id,
        })
    }
}

impl VariationAxis {
    /// Clamps `value`, and maps the minimum to -1, the default to 0 and the maximum to 1.
    #[inline]
    pub(crate) fn normalize(&self, value: Fixed) -> Fixed {
        let from_default = |value: Fixed| i64::from(value.0) - i64::from(self.default.0);
        let distance = from_default(value.clamp(self.min, self.max));
        let extreme = if distance < 0 { self.min } else { self.max };
        let range = from_default(extreme).abs().max(1);
        // The quotient is in 16.16, and rounds half away from zero.
        let magnitude = ((distance.abs() << 16) + range / 2) / range;
        Fixed((magnitude * distance.signum()) as i32)
    }

    /// Undoes [`normalize`](Self::normalize).
    pub(crate) fn denormalize(&self, coord: Fixed) -> f32 {
        let extreme = if coord < Fixed::ZERO {
            self.min
        } else {
            self.max
        };
        let default = self.default.to_f32();
        default + coord.to_f32().abs() * (extreme.to_f32() - default)
    }
}

/// A location in the design space that has a name, such as "Bold Condensed".
#[derive(Clone, Copy, Debug)]
pub struct Instance<'a> {
    /// The style's name in the `name` table.
    pub name_id: u16,
    /// The PostScript name in the `name` table.
    pub postscript_name_id: Option<u16>,
    values: Array<'a, Fixed>,
}

impl<'a> Instance<'a> {
    /// The value on each of the font's axes, in their order.
    pub fn values(&self) -> impl Iterator<Item = Fixed> + Clone + use<'a> {
        self.values.iter()
    }
}

#[derive(Default)]
struct Fvar<'a> {
    axes: &'a [u8],
    axis_size: usize,
    instances: &'a [u8],
    instance_size: usize,
}

impl<'a> Fvar<'a> {
    #[inline]
    fn parse(data: &'a [u8]) -> Result<Self, Truncated> {
        let field = |offset| read_at::<u16>(data, offset).map(usize::from);
        let axes_offset = field(4)?;
        let axis_count = field(8)?;
        let axis_size = field(10)?;
        let instance_count = field(12)?;
        let instance_size = field(14)?;
        let mut cursor = Cursor::at(data, axes_offset)?;
        let axes = cursor.bytes(axis_count * axis_size)?;
        let instances = cursor
            .bytes(instance_count * instance_size)
            .unwrap_or_default();
        Ok(Self {
            axes,
            axis_size,
            instances,
            instance_size,
        })
    }
}

impl<'a> Face<'a> {
    /// A font whose `fvar` is damaged still draws, as a static one.
    #[inline]
    fn fvar(&self) -> Fvar<'a> {
        self.tables
            .fvar
            .and_then(|data| Fvar::parse(data).ok())
            .unwrap_or_default()
    }

    /// The variation axes. A static font has none.
    pub fn axes(&self) -> impl Iterator<Item = VariationAxis> + Clone + use<'a> {
        let fvar = self.fvar();
        fvar.axes
            .chunks_exact(fvar.axis_size.max(1))
            .map_while(|record| read_at(record, 0).ok())
    }

    /// The named instances.
    pub fn instances(&self) -> impl Iterator<Item = Instance<'a>> + Clone + use<'a> {
        let fvar = self.fvar();
        let axis_count = self.axes().count();
        fvar.instances
            .chunks_exact(fvar.instance_size.max(1))
            .map_while(move |record| {
                let mut cursor = Cursor::new(record);
                let (name_id, _flags): (u16, u16) = cursor.read().ok()?;
                let values = cursor.array(axis_count).ok()?;
                Some(Instance {
                    name_id,
                    postscript_name_id: cursor.read().ok().filter(|&id| id != NO_NAME),
                    values,
                })
            })
    }
}
