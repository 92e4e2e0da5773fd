//! The tables that are a plain list of fields, read by the names that OpenType gives them.
//!
//! These lists let a user inspect a font. The fields that Inkspan itself relies on have a struct
//! in their table's own file.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/head>
//! - <https://learn.microsoft.com/typography/opentype/spec/maxp>
//! - <https://learn.microsoft.com/typography/opentype/spec/hhea>
//! - <https://learn.microsoft.com/typography/opentype/spec/vhea>
//! - <https://learn.microsoft.com/typography/opentype/spec/os2>
//! - <https://learn.microsoft.com/typography/opentype/spec/post>
//! - <https://learn.microsoft.com/typography/opentype/spec/pclt>

use self::Kind::*;
use crate::read::cursor::{Cursor, Truncated, read_at};
use crate::{Face, Tag};

/// The value of one field of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    /// A number, a set of flags, or a date in seconds from the start of 1904.
    Integer(i64),
    /// A number with a fraction, or a version.
    Fraction(f64),
    /// Text, without the zeros that pad it.
    Text(&'a str),
    /// An array of bytes, or text that is not UTF-8.
    Bytes(&'a [u8]),
}

#[derive(Clone, Copy)]
enum Kind {
    U8,
    I8,
    U16,
    I16,
    U32,
    I64,
    Fixed,
    /// A `Version16Dot16`, whose minor version is one digit in the top four bits of the low half.
    Version,
    Text(u8),
    Bytes(u8),
}

/// The name and type of each field, in stored order. A reserved field has an empty name.
type Layout = &'static [(&'static str, Kind)];

#[rustfmt::skip]
const HEAD: Layout = &[
    ("majorVersion", U16), ("minorVersion", U16), ("fontRevision", Fixed), ("checksumAdjustment", U32),
    ("magicNumber", U32), ("flags", U16), ("unitsPerEm", U16), ("created", I64), ("modified", I64),
    ("xMin", I16), ("yMin", I16), ("xMax", I16), ("yMax", I16), ("macStyle", U16), ("lowestRecPPEM", U16),
    ("fontDirectionHint", I16), ("indexToLocFormat", I16), ("glyphDataFormat", I16),
];

#[rustfmt::skip]
const MAXP: Layout = &[
    ("version", Version), ("numGlyphs", U16), ("maxPoints", U16), ("maxContours", U16),
    ("maxCompositePoints", U16), ("maxCompositeContours", U16), ("maxZones", U16),
    ("maxTwilightPoints", U16), ("maxStorage", U16), ("maxFunctionDefs", U16), ("maxInstructionDefs", U16),
    ("maxStackElements", U16), ("maxSizeOfInstructions", U16), ("maxComponentElements", U16),
    ("maxComponentDepth", U16),
];

#[rustfmt::skip]
const HHEA: Layout = &[
    ("majorVersion", U16), ("minorVersion", U16), ("ascender", I16), ("descender", I16), ("lineGap", I16),
    ("advanceWidthMax", U16), ("minLeftSideBearing", I16), ("minRightSideBearing", I16),
    ("xMaxExtent", I16), ("caretSlopeRise", I16), ("caretSlopeRun", I16), ("caretOffset", I16), ("", I64),
    ("metricDataFormat", I16), ("numberOfHMetrics", U16),
];

#[rustfmt::skip]
const VHEA: Layout = &[
    ("version", Version), ("vertTypoAscender", I16), ("vertTypoDescender", I16), ("vertTypoLineGap", I16),
    ("advanceHeightMax", U16), ("minTopSideBearing", I16), ("minBottomSideBearing", I16),
    ("yMaxExtent", I16), ("caretSlopeRise", I16), ("caretSlopeRun", I16), ("caretOffset", I16), ("", I64),
    ("metricDataFormat", I16), ("numOfLongVerMetrics", U16),
];

#[rustfmt::skip]
const OS_2: Layout = &[
    ("version", U16), ("xAvgCharWidth", I16), ("usWeightClass", U16), ("usWidthClass", U16),
    ("fsType", U16), ("ySubscriptXSize", I16), ("ySubscriptYSize", I16), ("ySubscriptXOffset", I16),
    ("ySubscriptYOffset", I16), ("ySuperscriptXSize", I16), ("ySuperscriptYSize", I16),
    ("ySuperscriptXOffset", I16), ("ySuperscriptYOffset", I16), ("yStrikeoutSize", I16),
    ("yStrikeoutPosition", I16), ("sFamilyClass", I16), ("panose", Bytes(10)), ("ulUnicodeRange1", U32),
    ("ulUnicodeRange2", U32), ("ulUnicodeRange3", U32), ("ulUnicodeRange4", U32), ("achVendID", Text(4)),
    ("fsSelection", U16), ("usFirstCharIndex", U16), ("usLastCharIndex", U16), ("sTypoAscender", I16),
    ("sTypoDescender", I16), ("sTypoLineGap", I16), ("usWinAscent", U16), ("usWinDescent", U16),
    ("ulCodePageRange1", U32), ("ulCodePageRange2", U32), ("sxHeight", I16), ("sCapHeight", I16),
    ("usDefaultChar", U16), ("usBreakChar", U16), ("usMaxContext", U16), ("usLowerOpticalPointSize", U16),
    ("usUpperOpticalPointSize", U16),
];

#[rustfmt::skip]
const POST: Layout = &[
    ("version", Version), ("italicAngle", Fixed), ("underlinePosition", I16), ("underlineThickness", I16),
    ("isFixedPitch", U32), ("minMemType42", U32), ("maxMemType42", U32), ("minMemType1", U32),
    ("maxMemType1", U32),
];

#[rustfmt::skip]
const PCLT: Layout = &[
    ("majorVersion", U16), ("minorVersion", U16), ("fontNumber", U32), ("pitch", U16), ("xHeight", U16),
    ("style", U16), ("typeFamily", U16), ("capHeight", U16), ("symbolSet", U16), ("typeface", Text(16)),
    ("characterComplement", Bytes(8)), ("fileName", Text(6)), ("strokeWeight", I8), ("widthType", I8),
    ("serifStyle", U8),
];

impl Kind {
    fn read<'a>(self, cursor: &mut Cursor<'a>) -> Result<Value<'a>, Truncated> {
        Ok(match self {
            U8 => Value::Integer(cursor.read::<u8>()?.into()),
            I8 => Value::Integer(cursor.read::<i8>()?.into()),
            U16 => Value::Integer(cursor.read::<u16>()?.into()),
            I16 => Value::Integer(cursor.read::<i16>()?.into()),
            U32 => Value::Integer(cursor.read::<u32>()?.into()),
            I64 => Value::Integer(cursor.read()?),
            Fixed => Value::Fraction(f64::from(cursor.read::<i32>()?) / 65536.0),
            Version => {
                let (major, minor): (u16, u16) = cursor.read()?;
                Value::Fraction(f64::from(major) + f64::from(minor >> 12) / 10.0)
            }
            Text(size) => {
                let bytes = cursor.bytes(size.into())?;
                let text = bytes
                    .split(|&byte| byte == 0)
                    .next()
                    .and_then(|text| str::from_utf8(text).ok());
                text.map_or(Value::Bytes(bytes), Value::Text)
            }
            Bytes(size) => Value::Bytes(cursor.bytes(size.into())?),
        })
    }
}

/// The fields that this version of the table has.
fn layout(tag: Tag, table: &[u8]) -> Layout {
    let major_version: u16 = read_at(table, 0).unwrap_or(0);
    match (&tag.to_bytes(), major_version) {
        (b"head", _) => HEAD,
        (b"maxp", 0) => fields_before("maxPoints", MAXP),
        (b"maxp", _) => MAXP,
        (b"hhea", _) => HHEA,
        (b"vhea", _) => VHEA,
        (b"OS/2", 0) => fields_before("ulCodePageRange1", OS_2),
        (b"OS/2", 1) => fields_before("sxHeight", OS_2),
        (b"OS/2", 2..=4) => fields_before("usLowerOpticalPointSize", OS_2),
        (b"OS/2", _) => OS_2,
        (b"post", _) => POST,
        (b"PCLT", _) => PCLT,
        _ => &[],
    }
}

fn fields_before(first_absent: &str, layout: Layout) -> Layout {
    let present = layout.iter().take_while(|&&(name, _)| name != first_absent);
    &layout[..present.count()]
}

impl<'a> Face<'a> {
    /// The fields of a table, in order, as far as the table goes. A table whose layout is not
    /// listed here has none.
    pub fn fields(&self, tag: Tag) -> impl Iterator<Item = (&'static str, Value<'a>)> + use<'a> {
        let table = self.table(tag).unwrap_or_default();
        let mut cursor = Cursor::new(table);
        layout(tag, table)
            .iter()
            .map_while(move |&(name, kind)| Some((name, kind.read(&mut cursor).ok()?)))
            .filter(|(name, _)| !name.is_empty())
    }
}
