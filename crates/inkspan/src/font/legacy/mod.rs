//! Finds the characters of a font that has no Unicode map: through a national encoding, or by the
//! names of its glyphs.

mod glyph_list;
#[cfg(feature = "legacy-cjk")]
mod national;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use inkspan_decode::{Face, GlyphId};

use self::glyph_list::GlyphList;

/// A font has one glyph for the two characters of each pair, and the glyph list gives only the first.
const TWINS: [(char, char); 7] = [
    (' ', '\u{A0}'),
    ('-', '\u{AD}'),
    ('µ', 'μ'),
    ('·', '\u{2219}'),
    ('\u{2044}', '\u{2215}'),
    ('\u{2126}', 'Ω'),
    ('\u{2206}', 'Δ'),
];

/// Gives `face` a character map, if it has no better one.
#[inline]
pub(super) fn with_characters(mut face: Face<'_>) -> Face<'_> {
    if !face.cmap().is_unicode() {
        find_characters(&mut face);
    }
    face
}

#[cold]
fn find_characters(face: &mut Face<'_>) {
    let mut characters = Characters {
        glyphs: BTreeMap::new(),
        glyph_count: face.glyph_count(),
    };
    #[cfg(feature = "legacy-cjk")]
    if let Some((encoding, codes)) = face.legacy_codes() {
        let codes = codes.filter(|(_, glyph)| glyph.get() != 0);
        characters.add(
            codes.filter_map(|(code, glyph)| Some((national::decode(encoding, code)?, glyph))),
        );
        // Such a font often has a Mac Roman map too.
        characters.add(face.cmap().mappings());
    }
    if characters.glyphs.is_empty() && face.cmap().mappings().next().is_none() {
        characters.add_named(face);
    }
    if !characters.glyphs.is_empty() {
        face.set_characters(characters.glyphs.into_iter().collect());
    }
}

/// A character map in the making. The first glyph that is added for a character counts.
struct Characters {
    glyphs: BTreeMap<char, GlyphId>,
    glyph_count: u32,
}

impl Characters {
    fn add(&mut self, pairs: impl IntoIterator<Item = (char, GlyphId)>) {
        for (character, glyph) in pairs {
            if (1..self.glyph_count).contains(&glyph.get()) {
                self.glyphs.entry(character).or_insert(glyph);
            }
        }
    }

    fn add_named(&mut self, face: &Face<'_>) {
        let names = face.glyph_names();
        let list = &GlyphList::new();
        // `A.alt` serves for A only if no glyph is called plain `A`.
        let named = |wants_variants: bool| {
            let glyphs = names.iter().zip((0..).map(GlyphId::new));
            glyphs.filter_map(move |(&name, glyph)| {
                let name = name.filter(|name| name.contains('.') == wants_variants)?;
                Some((list.character(name)?, glyph))
            })
        };
        self.add(named(false));
        self.add(named(true));

        // A PDF's subset may have names that mean nothing, such as `g12`. Those glyphs are found by
        // their codes in the font's own encoding.
        let known: BTreeSet<GlyphId> = self.glyphs.values().copied().collect();
        let encoded = face.cff_encoding().into_iter();
        let unknown = encoded.filter(|(_, glyph)| !known.contains(glyph));
        self.add(unknown.map(|(code, glyph)| (char::from(code), glyph)));

        let twin = |&(listed, twin): &(char, char)| Some((twin, *self.glyphs.get(&listed)?));
        let twins: Vec<_> = TWINS.iter().filter_map(twin).collect();
        self.add(twins);
    }
}
