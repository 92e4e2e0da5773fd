//! All that `info` reports, gathered once for both text and JSON. Lengths are in font units.

use anyhow::{Result, anyhow, ensure};
use inkspan::{Decoration, FieldValue, Font, LineMetrics, NameId, OutlineFormat, Renderer};
use serde::{Serialize, Serializer};

/// Each face is opened, and a damaged header can claim millions.
const MOST_FACES: u32 = 1024;

/// How often a file may be read to verify its tables, thousands of which can claim the same bytes.
const MOST_SHARING: u64 = 16;

/// The parts that are left out unless asked for.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    pub(super) full: bool,
    pub(super) glyph_list: bool,
    pub(super) kerning: bool,
    pub(super) verify: bool,
}

#[derive(Serialize)]
pub(super) struct Description<'a> {
    pub(super) family: Option<String>,
    pub(super) style: Option<String>,
    pub(super) postscript_name: Option<String>,
    pub(super) version: Option<String>,
    /// `glyf`, `CFF` or `CFF2`.
    pub(super) outlines: Option<&'static str>,
    pub(super) index: u32,
    pub(super) face_count: u32,
    pub(super) glyph_count: u32,
    pub(super) char_count: usize,
    pub(super) units_per_em: u16,
    pub(super) weight: u16,
    pub(super) italic: bool,
    pub(super) monospaced: bool,
    pub(super) line_metrics: Line,
    pub(super) vertical_line_metrics: Option<Line>,
    pub(super) axes: Vec<Axis>,
    pub(super) instances: Vec<Instance>,
    /// Each palette's colours, as `#rrggbbaa`.
    pub(super) palettes: Vec<Vec<String>>,
    pub(super) bitmap_strikes: Vec<BitmapStrike>,
    pub(super) faces: Vec<Face>,
    pub(super) tables: Vec<Table<'a>>,
    pub(super) names: Vec<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) glyph_list: Option<Vec<Glyph<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) kerning: Option<Vec<Pair>>,
}

#[derive(Serialize)]
pub(super) struct BitmapStrike {
    pub(super) size: u16,
    pub(super) table: String,
    pub(super) color: bool,
}

impl From<inkspan::BitmapStrike> for BitmapStrike {
    fn from(strike: inkspan::BitmapStrike) -> Self {
        Self {
            size: strike.size,
            table: strike.table.to_string(),
            color: strike.is_color,
        }
    }
}

#[derive(Serialize)]
pub(super) struct Line {
    pub(super) ascent: f32,
    pub(super) descent: f32,
    pub(super) line_gap: f32,
    pub(super) x_height: Option<f32>,
    pub(super) cap_height: Option<f32>,
    pub(super) underline: Option<Stroke>,
    pub(super) strikeout: Option<Stroke>,
}

#[derive(Serialize)]
pub(super) struct Stroke {
    pub(super) top: f32,
    pub(super) thickness: f32,
}

#[derive(Serialize)]
pub(super) struct Axis {
    pub(super) tag: String,
    pub(super) name: Option<String>,
    pub(super) min: f32,
    pub(super) default: f32,
    pub(super) max: f32,
    pub(super) hidden: bool,
}

#[derive(Serialize)]
pub(super) struct Instance {
    pub(super) name: Option<String>,
    pub(super) postscript_name: Option<String>,
    #[serde(serialize_with = "as_object")]
    pub(super) values: Vec<(String, f32)>,
}

#[derive(Default, Serialize)]
pub(super) struct Face {
    pub(super) index: u32,
    pub(super) family: Option<String>,
    pub(super) style: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) error: Option<String>,
}

#[derive(Serialize)]
pub(super) struct Table<'a> {
    pub(super) tag: String,
    pub(super) offset: u32,
    pub(super) length: u32,
    pub(super) checksum: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) verified: Option<bool>,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    pub(super) fields: Vec<(&'static str, Field<'a>)>,
}

pub(super) struct Field<'a>(pub(super) FieldValue<'a>);

#[derive(Serialize)]
pub(super) struct Name {
    pub(super) id: u16,
    pub(super) platform: u16,
    pub(super) language: u16,
    pub(super) text: String,
}

/// A broken glyph may have no metrics.
#[derive(Serialize)]
pub(super) struct Glyph<'a> {
    pub(super) glyph: u32,
    pub(super) name: Option<&'a str>,
    pub(super) advance: Option<f32>,
    pub(super) vertical_advance: Option<f32>,
    pub(super) top_bearing: Option<f32>,
}

#[derive(Serialize)]
pub(super) struct Pair {
    pub(super) left: u32,
    pub(super) right: u32,
    pub(super) amount: i32,
}

impl<'a> Description<'a> {
    pub(super) fn new(font: &'a Font, parts: Parts) -> Result<Self> {
        let allowance = &mut Allowance::new();
        let pairs = || {
            let pairs = font.kerning_pairs();
            pairs
                .map(|(left, right, amount)| Pair {
                    left: left.get(),
                    right: right.get(),
                    amount,
                })
                .collect()
        };
        Ok(Self {
            family: font.family_name(),
            style: font.style_name(),
            postscript_name: font.name(NameId::POSTSCRIPT_NAME),
            version: font.name(NameId::VERSION),
            outlines: font.outline_format().map(outline_table),
            index: font.index(),
            face_count: font.face_count(),
            glyph_count: font.glyph_count(),
            char_count: font.chars().count(),
            units_per_em: font.units_per_em(),
            weight: font.weight(),
            italic: font.is_italic(),
            monospaced: font.is_monospaced(),
            line_metrics: font.line_metrics().into(),
            vertical_line_metrics: font.vertical_line_metrics().map(Line::from),
            axes: axes(font, allowance)?,
            instances: instances(font, allowance)?,
            palettes: palettes(font, allowance)?,
            bitmap_strikes: font.bitmap_strikes().map(BitmapStrike::from).collect(),
            faces: faces(font, allowance)?,
            tables: tables(font, parts, allowance)?,
            names: if parts.full {
                names(font, allowance)?
            } else {
                Vec::new()
            },
            glyph_list: parts.glyph_list.then(|| glyphs(font)).transpose()?,
            kerning: parts.kerning.then(pairs),
        })
    }
}

/// Records may share their bytes, so a small file can describe gigabytes. This bounds the whole.
struct Allowance {
    bytes: usize,
}

impl Allowance {
    const MOST_BYTES: usize = 16 << 20;
    /// What an entry counts for besides its text, since each takes a search.
    const ENTRY: usize = 1 << 10;

    fn new() -> Self {
        Self {
            bytes: Self::MOST_BYTES,
        }
    }

    fn entry(&mut self, text_size: usize) -> Result<()> {
        let too_long = || {
            anyhow!(
                "the font's description is over the limit of {} MiB",
                Self::MOST_BYTES >> 20
            )
        };
        self.bytes = self
            .bytes
            .checked_sub(Self::ENTRY + text_size)
            .ok_or_else(too_long)?;
        Ok(())
    }

    fn text(&mut self, text: Option<String>) -> Result<Option<String>> {
        self.entry(text.as_ref().map_or(0, String::len))
            .map(|()| text)
    }
}

fn outline_table(format: OutlineFormat) -> &'static str {
    match format {
        OutlineFormat::TrueType => "glyf",
        OutlineFormat::Cff => "CFF",
        OutlineFormat::Cff2 => "CFF2",
        _ => "other",
    }
}

fn palettes(font: &Font, allowance: &mut Allowance) -> Result<Vec<Vec<String>>> {
    let hex = |color| format!("#{:08x}", u32::from_be_bytes(color));
    (0..font.palette_count())
        .filter_map(|index| font.palette(index))
        .map(|colors| {
            allowance.entry(colors.len() * size_of::<String>())?;
            Ok(colors.map(hex).collect())
        })
        .collect()
}

fn axes(font: &Font, allowance: &mut Allowance) -> Result<Vec<Axis>> {
    let describe = |axis: inkspan::Axis| {
        let inkspan::Axis {
            tag,
            min,
            default,
            max,
            is_hidden: hidden,
            name_id,
            ..
        } = axis;
        Ok(Axis {
            tag: tag.to_string(),
            name: allowance.text(font.name(name_id))?,
            min,
            default,
            max,
            hidden,
        })
    };
    font.axes().map(describe).collect()
}

fn instances(font: &Font, allowance: &mut Allowance) -> Result<Vec<Instance>> {
    let describe = |instance: inkspan::Instance<'_>| {
        Ok(Instance {
            name: allowance.text(instance.name())?,
            postscript_name: allowance.text(instance.postscript_name())?,
            values: instance
                .values()
                .map(|(tag, value)| (tag.to_string(), value))
                .collect(),
        })
    };
    font.instances().map(describe).collect()
}

fn faces(font: &Font, allowance: &mut Allowance) -> Result<Vec<Face>> {
    let describe = |index| match font.sibling(index) {
        Ok(face) => {
            let (family, style) = (
                allowance.text(face.family_name())?,
                allowance.text(face.style_name())?,
            );
            Ok(Face {
                index,
                family,
                style,
                error: None,
            })
        }
        Err(error) => Ok(Face {
            index,
            error: Some(error.to_string()),
            ..Face::default()
        }),
    };
    (0..font.face_count().min(MOST_FACES))
        .map(describe)
        .collect()
}

fn tables<'a>(font: &'a Font, parts: Parts, allowance: &mut Allowance) -> Result<Vec<Table<'a>>> {
    let claimed: u64 = font.tables().map(|table| table.data().len() as u64).sum();
    ensure!(
        !parts.verify || claimed <= MOST_SHARING * font.data().len() as u64,
        "the tables overlap, and together are over the limit of {MOST_SHARING} times the file"
    );
    let describe = |table: inkspan::Table<'_>| {
        allowance.entry(0)?;
        let fields = parts
            .full
            .then(|| font.fields(table.tag()))
            .into_iter()
            .flatten();
        Ok(Table {
            tag: table.tag().to_string(),
            offset: table.offset(),
            length: table.length(),
            checksum: table.checksum(),
            verified: parts.verify.then(|| table.verify()),
            fields: fields.map(|(name, value)| (name, Field(value))).collect(),
        })
    };
    font.tables().map(describe).collect()
}

fn names(font: &Font, allowance: &mut Allowance) -> Result<Vec<Name>> {
    let describe = |name: inkspan::Name<'_>| {
        let text = name.text();
        allowance.entry(text.len())?;
        Ok(Name {
            id: name.id().0,
            platform: name.platform(),
            language: name.language(),
            text,
        })
    };
    font.names().map(describe).collect()
}

fn glyphs(font: &Font) -> Result<Vec<Glyph<'_>>> {
    let (strike, mut renderer) = (
        font.strike(font.units_per_em().into()).build()?,
        Renderer::new(),
    );
    let describe = |(glyph, name): (u32, _)| {
        let vertical = renderer
            .vertical_metrics(&strike, glyph.into())
            .ok()
            .flatten();
        let (vertical_advance, top_bearing) = vertical
            .map(|metrics| (metrics.advance, metrics.top_bearing))
            .unzip();
        Glyph {
            glyph,
            name,
            advance: renderer.advance(&strike, glyph.into()).ok(),
            vertical_advance,
            top_bearing,
        }
    };
    Ok((0..).zip(font.glyph_names()).map(describe).collect())
}

impl From<LineMetrics> for Line {
    fn from(line: LineMetrics) -> Self {
        let LineMetrics {
            ascent,
            descent,
            line_gap,
            x_height,
            cap_height,
            ..
        } = line;
        let stroke = |Decoration { top, thickness, .. }| Stroke { top, thickness };
        let (underline, strikeout) = (line.underline.map(stroke), line.strikeout.map(stroke));
        Self {
            ascent,
            descent,
            line_gap,
            x_height,
            cap_height,
            underline,
            strikeout,
        }
    }
}

impl Serialize for Field<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            FieldValue::Integer(value) => value.serialize(serializer),
            FieldValue::Fraction(value) => value.serialize(serializer),
            FieldValue::Bytes(bytes) => bytes.serialize(serializer),
            text => serializer.collect_str(&text),
        }
    }
}

/// Keeps the order of the font, which a map would lose.
fn as_object<S: Serializer>(
    pairs: &[(impl Serialize, impl Serialize)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}
