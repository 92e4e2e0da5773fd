//! Entries of `glyf`, with their metrics.

use super::Table;

/// A point of a contour: x, y and its flag.
pub type GlyphPoint = (i16, i16, u8);

/// The flag of a point on the curve.
pub const ON: u8 = 0x01;
/// The flag of a quadratic control point.
pub const OFF: u8 = 0x00;
/// The flag of a cubic control point.
pub const CUBIC: u8 = 0x80;

/// A glyph. Its advance is 1000 and its side bearing is its xMin, unless they are set.
#[derive(Clone, Debug)]
pub struct Glyph {
    contour_count: i16,
    bounds: [i16; 4],
    /// The bytes before and after the instructions.
    body: [Vec<u8>; 2],
    instructions: Option<Vec<u8>>,
    /// Where the flags of a composite's last component lie.
    last_flags: Option<usize>,
    pub(super) advance: u16,
    lsb: Option<i16>,
}

impl Glyph {
    /// A glyph without data, such as a space.
    pub fn empty() -> Self {
        Self::raw(0, [])
    }

    /// A header with a box of zeros, followed by `body`.
    pub fn raw(contour_count: i16, body: impl Into<Vec<u8>>) -> Self {
        let body = [body.into(), Vec::new()];
        Self {
            contour_count,
            bounds: [0; 4],
            body,
            instructions: None,
            last_flags: None,
            advance: 1000,
            lsb: None,
        }
    }

    /// A simple glyph, packed as tightly as the format allows.
    pub fn simple(contours: &[&[GlyphPoint]]) -> Self {
        let points = contours.concat();
        let ends = contours.iter().scan(0, |count, contour| {
            *count += contour.len();
            Some((*count - 1) as u16)
        });
        let (xs, ys) = (
            points.iter().map(|point| point.0),
            points.iter().map(|point| point.1),
        );
        let bounds =
            [xs.clone().min(), ys.clone().min(), xs.max(), ys.max()].map(Option::unwrap_or_default);
        let body = [Table::new().u16s(ends).build(), pack_points(&points)];
        Self {
            bounds,
            body,
            instructions: Some(Vec::new()),
            ..Self::raw(contours.len() as i16, [])
        }
    }

    /// One contour of straight lines.
    pub fn polygon(corners: &[(i16, i16)]) -> Self {
        Self::simple(&[&corners.iter().map(|&(x, y)| (x, y, ON)).collect::<Vec<_>>()])
    }

    /// A clockwise rectangle, from its bottom left corner.
    pub fn rectangle(left: i16, bottom: i16, right: i16, top: i16) -> Self {
        Self::polygon(&[(left, bottom), (left, top), (right, top), (right, bottom)])
    }

    /// A composite glyph, with a box of zeros.
    pub fn composite(components: impl IntoIterator<Item = Component>) -> Self {
        let (mut body, mut last_flags) = (Vec::new(), None);
        let mut components = components.into_iter().peekable();
        while let Some(component) = components.next() {
            last_flags = Some(body.len());
            body.extend(component.build(components.peek().is_some()));
        }
        Self {
            last_flags,
            ..Self::raw(-1, body)
        }
    }

    /// Sets the advance.
    pub fn advance(self, advance: u16) -> Self {
        Self { advance, ..self }
    }

    /// Sets the left side bearing.
    pub fn lsb(self, lsb: i16) -> Self {
        Self {
            lsb: Some(lsb),
            ..self
        }
    }

    /// Sets the stored box: xMin, yMin, xMax and yMax.
    pub fn bounds(self, bounds: [i16; 4]) -> Self {
        Self { bounds, ..self }
    }

    /// Gives a simple or a composite glyph a program.
    pub fn instructions(mut self, bytecode: impl Into<Vec<u8>>) -> Self {
        if let Some(position) = self.last_flags {
            self.body[0][position] |= 0x01; // WE_HAVE_INSTRUCTIONS, in the high byte.
        }
        Self {
            instructions: Some(bytecode.into()),
            ..self
        }
    }

    pub(super) fn bearing(&self) -> i16 {
        self.lsb.unwrap_or(self.bounds[0])
    }

    pub(super) fn build(&self) -> Vec<u8> {
        let [before, after] = self.body.clone();
        if self.contour_count == 0 && before.is_empty() {
            return Vec::new();
        }
        let mut table = Table::new()
            .i16(self.contour_count)
            .i16s(self.bounds)
            .bytes(before);
        if let Some(instructions) = self.instructions.clone() {
            table = table.uint(2, instructions.len()).bytes(instructions);
        }
        table.bytes(after).build()
    }
}

fn pack_points(points: &[GlyphPoint]) -> Vec<u8> {
    const REPEAT: u8 = 0x08;
    let (mut flags, mut xs, mut ys, mut previous) = (Vec::new(), Vec::new(), Vec::new(), (0, 0));
    for &(x, y, flag) in points {
        flags.push(
            flag | pack_delta(x - previous.0, &mut xs) | pack_delta(y - previous.1, &mut ys) << 1,
        );
        previous = (x, y);
    }
    let runs = flags.chunk_by(u8::eq).flat_map(|run| run.chunks(256));
    let packed = runs.flat_map(|run| match run {
        [flag] => vec![*flag],
        _ => vec![run[0] | REPEAT, (run.len() - 1) as u8],
    });
    packed.chain(xs).chain(ys).collect()
}

/// Appends a delta, and gives the flag bits that it has in x.
fn pack_delta(delta: i16, bytes: &mut Vec<u8>) -> u8 {
    const SHORT: u8 = 0x02;
    const SAME_OR_POSITIVE: u8 = 0x10;
    match u8::try_from(delta.unsigned_abs()) {
        Ok(0) => SAME_OR_POSITIVE,
        Ok(magnitude) => {
            bytes.push(magnitude);
            if delta > 0 {
                SHORT | SAME_OR_POSITIVE
            } else {
                SHORT
            }
        }
        Err(_) => {
            bytes.extend(delta.to_be_bytes());
            0
        }
    }
}

/// A component of a composite glyph. Its arguments are bytes if they fit.
#[derive(Clone, Debug)]
pub struct Component {
    flags: u16,
    glyph: u16,
    arguments: [i32; 2],
    matrix: Vec<f32>,
}

#[allow(
    missing_docs,
    reason = "the flags have the names that the specification gives them"
)]
impl Component {
    pub const ARGS_ARE_WORDS: u16 = 0x0001;
    const ARGS_ARE_XY_VALUES: u16 = 0x0002;
    pub const ROUND_XY_TO_GRID: u16 = 0x0004;
    const MORE_COMPONENTS: u16 = 0x0020;
    pub const USE_MY_METRICS: u16 = 0x0200;
    pub const OVERLAP_COMPOUND: u16 = 0x0400;
    pub const SCALED_COMPONENT_OFFSET: u16 = 0x0800;
    pub const UNSCALED_COMPONENT_OFFSET: u16 = 0x1000;
}

impl Component {
    /// `glyph`, moved by `x` and `y`.
    pub fn at(glyph: u16, x: i16, y: i16) -> Self {
        let are_bytes = i8::try_from(x).and(i8::try_from(y)).is_ok();
        let flags = Self::ARGS_ARE_XY_VALUES | u16::from(!are_bytes);
        Self {
            flags,
            glyph,
            arguments: [x.into(), y.into()],
            matrix: Vec::new(),
        }
    }

    /// `glyph`, moved so that its point `child` lies on point `parent` of what came before.
    pub fn matched(glyph: u16, parent: u16, child: u16) -> Self {
        let flags = u16::from(parent.max(child) > 255);
        Self {
            flags,
            glyph,
            arguments: [parent.into(), child.into()],
            matrix: Vec::new(),
        }
    }

    /// Sets more flags.
    pub fn flags(self, flags: u16) -> Self {
        Self {
            flags: self.flags | flags,
            ..self
        }
    }

    /// Gives it one scale, a scale for each axis, or a matrix of four values.
    pub fn scale(self, values: &[f32]) -> Self {
        let flag = match values.len() {
            1 => 0x0008,
            2 => 0x0040,
            4 => 0x0080,
            count => panic!("no kind of scale has {count} values"),
        };
        Self {
            matrix: values.into(),
            ..self.flags(flag)
        }
    }

    fn build(self, has_more: bool) -> Vec<u8> {
        let more = if has_more { Self::MORE_COMPONENTS } else { 0 };
        let table = Table::new().u16(self.flags | more).u16(self.glyph);
        let table = match self.flags & Self::ARGS_ARE_WORDS {
            0 => table.u8s(self.arguments.map(|argument| argument as u8)),
            _ => table.u16s(self.arguments.map(|argument| argument as u16)),
        };
        table.f2dot14s(self.matrix).build()
    }
}
