//! `post`: the names of glyphs. Its header is read as [`fields`](super::fields).

use alloc::vec::Vec;
use core::iter;

use crate::read::cursor::{Array, Cursor, Truncated, read_at};
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"post");
const HEADER_SIZE: usize = 32;

/// Names 0 to 257, parted by spaces. A font's own names follow them.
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

impl<'a> Face<'a> {
    /// Each glyph's name, in the order of their ids: from `CFF`, or else from `post`.
    pub fn glyph_names(&self) -> Vec<Option<&'a str>> {
        let names = match self.cff.as_ref().and_then(|cff| cff.glyph_names()) {
            Some(names) => names.collect(),
            None => self
                .table(TAG)
                .and_then(|table| names(table).ok())
                .unwrap_or_default(),
        };
        // The specifications allow 63 bytes. A bound keeps one long name, used for every glyph, cheap.
        let text = |name: &'a [u8]| {
            (1..=255)
                .contains(&name.len())
                .then(|| str::from_utf8(name).ok())?
        };
        let names = names.into_iter().map(|name| text(name?));
        names
            .chain(iter::repeat(None))
            .take(self.glyph_count() as usize)
            .collect()
    }
}

fn names(table: &[u8]) -> Result<Vec<Option<&[u8]>>, Truncated> {
    let mut known: Vec<&[u8]> = STANDARD_NAMES.split(' ').map(str::as_bytes).collect();
    let mut cursor = Cursor::at(table, HEADER_SIZE)?;
    let numbers: Vec<usize> = match read_at::<u32>(table, 0)? {
        0x1_0000 => (0..known.len()).collect(),
        0x2_0000 => {
            let numbers: Array<u16> = cursor.counted_array()?;
            let own = iter::from_fn(|| {
                cursor
                    .read()
                    .and_then(|length: u8| cursor.bytes(length.into()))
                    .ok()
            });
            known.extend(own.take(u16::MAX.into()));
            numbers.iter().map(usize::from).collect()
        }
        0x2_5000 => {
            let shifts = cursor.counted_array::<i8>()?.iter().enumerate();
            shifts
                .map(|(glyph, shift)| glyph.wrapping_add_signed(shift.into()))
                .collect()
        }
        _ => Vec::new(),
    };
    Ok(numbers
        .into_iter()
        .map(|number| known.get(number).copied())
        .collect())
}
