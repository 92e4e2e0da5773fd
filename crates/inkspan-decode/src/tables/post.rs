//! `post`: the underline, whether the font is monospaced, and the names of glyphs.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/post>
//! - <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6post.html>

use alloc::vec::Vec;
use core::iter;

use crate::read::cursor::{Array, Cursor, Truncated, read_at};
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"post");
const HEADER_SIZE: usize = 32;

const VERSION_1: u32 = 0x1_0000;
const VERSION_2: u32 = 0x2_0000;
const VERSION_2_5: u32 = 0x2_5000;

/// The specifications allow names of 63 bytes. This looser bound keeps the work small when a font
/// uses one long name for every glyph.
const LONGEST_NAME: usize = 255;

/// Names 0 to 257, separated by spaces. A font's own names follow them.
const STANDARD_NAMES: &str = "\
    .notdef .null nonmarkingreturn space exclam quotedbl numbersign dollar percent ampersand quotesingle \
    parenleft parenright asterisk plus comma hyphen period slash zero one two three four five six seven \
    eight nine colon semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V \
    W X Y Z bracketleft backslash bracketright asciicircum underscore grave a b c d e f g h i j k l m n o \
    p q r s t u v w x y z braceleft bar braceright asciitilde Adieresis Aring Ccedilla Eacute Ntilde \
    Odieresis Udieresis aacute agrave acircumflex adieresis atilde aring ccedilla eacute egrave \
    ecircumflex edieresis iacute igrave icircumflex idieresis ntilde oacute ograve ocircumflex odieresis \
    otilde uacute ugrave ucircumflex udieresis dagger degree cent sterling section bullet paragraph \
    germandbls registered copyright trademark acute dieresis notequal AE Oslash infinity plusminus \
    lessequal greaterequal yen mu partialdiff summation product pi integral ordfeminine ordmasculine Omega \
    ae oslash questiondown exclamdown logicalnot radical florin approxequal Delta guillemotleft \
    guillemotright ellipsis nonbreakingspace Agrave Atilde Otilde OE oe endash emdash quotedblleft \
    quotedblright quoteleft quoteright divide lozenge ydieresis Ydieresis fraction currency guilsinglleft \
    guilsinglright fi fl daggerdbl periodcentered quotesinglbase quotedblbase perthousand Acircumflex \
    Ecircumflex Aacute Edieresis Egrave Iacute Icircumflex Idieresis Igrave Oacute Ocircumflex apple \
    Ograve Uacute Ucircumflex Ugrave dotlessi circumflex tilde macron breve dotaccent ring cedilla \
    hungarumlaut ogonek caron Lslash lslash Scaron scaron Zcaron zcaron brokenbar Eth eth Yacute yacute \
    Thorn thorn minus multiply onesuperior twosuperior threesuperior onehalf onequarter threequarters \
    franc Gbreve gbreve Idotaccent Scedilla scedilla Cacute cacute Ccaron ccaron dcroat";

/// The header of `post`. A length is in font units, and is `None` if the font lacks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Post {
    /// The height of the top edge of the underline.
    pub underline_position: Option<i16>,
    /// The thickness of the underline.
    pub underline_thickness: Option<i16>,
    /// Whether the font says that its glyphs all have one advance.
    pub is_fixed_pitch: bool,
}

impl<'a> Face<'a> {
    /// The header of `post`, as far as the font has one.
    pub fn post(&self) -> Post {
        let table = self.table(TAG).unwrap_or_default();
        Post {
            underline_position: read_at(table, 8).ok(),
            underline_thickness: read_at(table, 10).ok(),
            is_fixed_pitch: read_at::<u32>(table, 12).is_ok_and(|flag| flag != 0),
        }
    }

    /// Each glyph's name, in the order of their ids. The names come from `CFF`, or else from `post`.
    pub fn glyph_names(&self) -> Vec<Option<&'a str>> {
        let names = match self.cff.as_ref().and_then(|cff| cff.glyph_names()) {
            Some(names) => names.collect(),
            None => stored_names(self.table(TAG).unwrap_or_default()).unwrap_or_default(),
        };
        names
            .into_iter()
            .map(|name| name.and_then(as_text))
            .chain(iter::repeat(None))
            .take(self.glyph_count() as usize)
            .collect()
    }
}

fn as_text(name: &[u8]) -> Option<&str> {
    if name.is_empty() || name.len() > LONGEST_NAME {
        return None;
    }
    str::from_utf8(name).ok()
}

fn stored_names(table: &[u8]) -> Result<Vec<Option<&[u8]>>, Truncated> {
    let mut names: Vec<&[u8]> = STANDARD_NAMES.split(' ').map(str::as_bytes).collect();
    let mut cursor = Cursor::at(table, HEADER_SIZE)?;
    let name_indices: Vec<usize> = match read_at::<u32>(table, 0)? {
        VERSION_1 => (0..names.len()).collect(),
        VERSION_2 => {
            let indices: Array<u16> = cursor.counted_array()?;
            let own_names = iter::from_fn(|| read_pascal_string(&mut cursor).ok());
            names.extend(own_names.take(u16::MAX.into()));
            indices.iter().map(usize::from).collect()
        }
        // This version stores how far each glyph lies from its place in the standard order.
        VERSION_2_5 => {
            let shifts = cursor.counted_array::<i8>()?.iter().enumerate();
            shifts
                .map(|(glyph, shift)| glyph.wrapping_add_signed(shift.into()))
                .collect()
        }
        _ => Vec::new(),
    };
    Ok(name_indices
        .into_iter()
        .map(|index| names.get(index).copied())
        .collect())
}

fn read_pascal_string<'a>(cursor: &mut Cursor<'a>) -> Result<&'a [u8], Truncated> {
    let length: u8 = cursor.read()?;
    cursor.bytes(length.into())
}
