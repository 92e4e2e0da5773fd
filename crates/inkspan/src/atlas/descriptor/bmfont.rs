//! BMFont's records, which all four of its encodings share.
//!
//! The format is described at <https://www.angelcode.com/products/bmfont/doc/file_format.html>.

use super::names::is_unprintable;
use crate::atlas::{Atlas, Entry, Format};
use crate::{Error, PixelFormat};

/// raylib reads no line of 255 bytes, and the rest of the first line takes up to 150.
const MAX_FACE_BYTES: usize = 100;

/// The text form has no escapes, and parsers differ on what these mean within quotes.
const UNQUOTABLE: [char; 3] = ['"', '=', '\\'];

pub(super) enum Value<'a> {
    Number(i64),
    Text(&'a str),
    List(&'a [u8]),
    Character(char),
}

pub(super) type Field<'a> = (&'static str, Value<'a>);

pub(super) struct BmFont<'a> {
    pub(super) atlas: &'a Atlas,
    pub(super) face: String,
    pub(super) size: i64,
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
    pub(super) is_smooth: bool,
    pub(super) outline: i64,
    pub(super) pages: Vec<String>,
    base: i64,
}

impl<'a> BmFont<'a> {
    pub(super) fn new(atlas: &'a Atlas, stem: &str) -> Result<Self, Error> {
        let style = atlas.strike.style();
        let mut face = atlas.face_name();
        let is_text = atlas.settings.format == Format::Text;
        if let Some(bad) = stem
            .chars()
            .find(|&c| is_unprintable(c) || (is_text && c == '"'))
        {
            return Err(Error::invalid_argument(format!(
                "BMFont cannot name a page with {bad:?} in it"
            )));
        }
        if is_text {
            face = face.replace(UNQUOTABLE, "_");
            face.truncate(face.floor_char_boundary(MAX_FACE_BYTES));
        }
        Ok(Self {
            atlas,
            face,
            size: rounded(atlas.strike.size()),
            is_bold: atlas.strike.is_bold(),
            is_italic: atlas.strike.is_italic(),
            is_smooth: style.format != PixelFormat::Mono,
            outline: rounded(style.border),
            pages: (0..atlas.pages.len())
                .map(|page| atlas.page_name(stem, page))
                .collect(),
            base: atlas.ascent().into(),
        })
    }

    pub(super) fn info(&self) -> [Field<'_>; 12] {
        let number = |name, value: i64| (name, Value::Number(value));
        [
            ("face", Value::Text(&self.face)),
            number("size", self.size),
            number("bold", self.is_bold.into()),
            number("italic", self.is_italic.into()),
            ("charset", Value::Text("")),
            number("unicode", (!self.atlas.is_keyed_by_glyph).into()),
            number("stretchH", 100),
            number("smooth", self.is_smooth.into()),
            number("aa", 1),
            ("padding", Value::List(&self.atlas.settings.padding)),
            ("spacing", Value::List(&self.atlas.settings.spacing)),
            number("outline", self.outline),
        ]
    }

    pub(super) fn common(&self) -> [(&'static str, i64); 10] {
        let page = &self.atlas.pages[0];
        let [alpha, red, green, blue] = page.channel_contents().map(i64::from);
        [
            ("lineHeight", self.atlas.line_height().into()),
            ("base", self.base),
            ("scaleW", page.width().into()),
            ("scaleH", page.height().into()),
            ("pages", self.pages.len() as i64),
            ("packed", 0),
            ("alphaChnl", alpha),
            ("redChnl", red),
            ("greenChnl", green),
            ("blueChnl", blue),
        ]
    }

    /// The kind of field and its range are no part of the original format. Only XML and JSON carry
    /// them, because their parsers skip what they do not know.
    pub(super) fn distance_field(&self) -> Option<(&'static str, f32)> {
        Some((
            self.atlas.field_type()?,
            self.atlas.strike.style().distance_range,
        ))
    }

    /// Returns the `char` records of XML and JSON. With a multi-channel field they also name the
    /// glyph and spell the character, as those of msdf-bmfont-xml do.
    pub(super) fn marked_up_chars(&self) -> impl Iterator<Item = Vec<Field<'static>>> {
        let format = self.atlas.strike.style().format;
        self.atlas.entries.iter().map(move |entry| {
            let numbers = self.char_record(entry);
            let mut fields = Vec::from(numbers.map(|(name, number)| (name, Value::Number(number))));
            if matches!(format, PixelFormat::Msdf | PixelFormat::Mtsdf) {
                fields.insert(1, ("index", Value::Number(entry.glyph.get().into())));
                if !is_unprintable(entry.character) {
                    fields.insert(2, ("char", Value::Character(entry.character)));
                }
            }
            fields
        })
    }

    pub(super) fn chars(&self) -> impl Iterator<Item = [(&'static str, i64); 10]> + Clone {
        self.atlas
            .entries
            .iter()
            .map(|entry| self.char_record(entry))
    }

    fn char_record(&self, entry: &Entry) -> [(&'static str, i64); 10] {
        const ALL_CHANNELS: i64 = 15;
        let bounds = entry.bounds;
        let y_offset = if bounds.is_empty() {
            0
        } else {
            self.base + i64::from(bounds.y)
        };
        let id = if self.atlas.is_keyed_by_glyph {
            entry.glyph.get().into()
        } else {
            code(entry.character)
        };
        [
            ("id", id),
            ("x", entry.x.into()),
            ("y", entry.y.into()),
            // Engines mishandle an empty rectangle, so a glyph without ink is one clear pixel.
            ("width", bounds.width.max(1).into()),
            ("height", bounds.height.max(1).into()),
            ("xoffset", bounds.x.into()),
            ("yoffset", y_offset),
            ("xadvance", rounded(entry.advance)),
            ("page", entry.page as i64),
            ("chnl", ALL_CHANNELS),
        ]
    }

    /// Returns the pairs that still kern after rounding to whole pixels.
    pub(super) fn kernings(&self) -> impl Iterator<Item = [(&'static str, i64); 3]> + Clone {
        // An atlas has only one kind of pair.
        let of_characters = self.atlas.kerning.iter();
        let of_characters =
            of_characters.map(|pair| (code(pair.left), code(pair.right), pair.amount));
        let of_glyphs = self.atlas.glyph_kerning.iter().map(|pair| {
            let (left, right) = pair.glyphs;
            (left.get().into(), right.get().into(), pair.amount)
        });
        let pairs = of_characters.chain(of_glyphs);
        pairs.filter_map(|(first, second, amount)| {
            let amount = rounded(amount);
            (amount != 0).then_some([("first", first), ("second", second), ("amount", amount)])
        })
    }
}

fn code(character: char) -> i64 {
    u32::from(character).into()
}

fn rounded(pixels: f32) -> i64 {
    pixels.round() as i64
}
