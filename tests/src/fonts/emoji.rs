//! A small emoji font, built as real ones are: `COLR` layers, and a ligature for each sequence.

use std::f64::consts::TAU;

use super::layout::{coverage, layout_table, lookup};
use super::{FontBuilder, Glyph, Table};

/// The joiner sequence in the font: a heart on fire.
pub const JOINED: &str = "❤\u{FE0F}\u{200D}🔥";
/// The sequence with a skin tone.
pub const TONED: &str = "👍🏽";
/// The flag of two regional indicators.
pub const FLAG: &str = "🇯🇵";
/// The flag of tag characters.
pub const TAG_FLAG: &str = "🏴\u{E0067}\u{E0062}\u{E0065}\u{E006E}\u{E0067}\u{E007F}";
/// The keycap, whose digit has the colour of the text.
pub const KEYCAP: &str = "1\u{FE0F}\u{20E3}";

/// The red, green, blue and alpha of the palette's entries.
pub const PALETTE: [[u8; 4]; 7] = [
    [255, 204, 51, 255],
    [221, 34, 51, 255],
    [255, 136, 0, 255],
    [170, 119, 85, 255],
    [51, 136, 204, 255],
    [221, 221, 221, 255],
    [34, 34, 34, 255],
];
const YELLOW: u16 = 0;
const RED: u16 = 1;
const ORANGE: u16 = 2;
const BROWN: u16 = 3;
const BLUE: u16 = 4;
const GRAY: u16 = 5;
const BLACK: u16 = 6;
const FOREGROUND: u16 = 0xFFFF;

/// Every emoji, the digit and the space are an em wide. The font maps no variation selector.
pub fn emoji_font() -> FontBuilder {
    let square = || Glyph::rectangle(100, -100, 900, 700);
    let cloth = || Glyph::rectangle(50, 0, 950, 600);
    let heart = |color| {
        let tip = Glyph::polygon(&[(130, 330), (870, 330), (500, -100)]);
        vec![
            (disc(305, 460, 220), color),
            (disc(695, 460, 220), color),
            (tip, color),
        ]
    };
    let flame = || {
        Glyph::polygon(&[
            (250, 100),
            (400, 450),
            (470, 330),
            (560, 750),
            (750, 100),
            (500, -100),
        ])
    };
    let thumb = |color| {
        let fist = Glyph::rectangle(200, -100, 850, 380);
        vec![(fist, color), (Glyph::rectangle(300, 300, 520, 720), color)]
    };
    let face = vec![
        (disc(500, 300, 450), YELLOW),
        (disc(340, 420, 70), BLACK),
        (disc(660, 420, 70), BLACK),
        (
            Glyph::polygon(&[(260, 200), (740, 200), (600, 20), (400, 20)]),
            BLACK,
        ),
    ];
    let cross = vec![
        (cloth(), GRAY),
        (Glyph::rectangle(50, 240, 950, 360), RED),
        (Glyph::rectangle(440, 0, 560, 600), RED),
    ];
    let emoji = [
        ("😀", face),
        ("❤", heart(RED)),
        ("🔥", vec![(flame(), ORANGE)]),
        ("👍", thumb(YELLOW)),
        ("🏽", vec![(square(), BROWN)]),
        ("🇯", vec![(square(), BLUE)]),
        ("🇵", vec![(disc(500, 300, 400), BLUE)]),
        ("🏴", vec![(cloth(), BLACK)]),
        ("\u{20E3}", vec![(square(), GRAY)]),
        (JOINED, vec![(flame(), ORANGE), (disc(500, 150, 170), RED)]),
        (TONED, thumb(BROWN)),
        (FLAG, vec![(cloth(), GRAY), (disc(500, 300, 180), RED)]),
        (TAG_FLAG, cross),
        (
            KEYCAP,
            vec![
                (square(), GRAY),
                (Glyph::rectangle(400, 50, 600, 550), FOREGROUND),
            ],
        ),
    ];

    let mut font = EmojiFont::default();
    for blank in [' ', '1'] {
        font.add_character(blank, 1000);
    }
    for joiner in "\u{200D}\u{E0062}\u{E0065}\u{E0067}\u{E006E}\u{E007F}".chars() {
        font.add_character(joiner, 0);
    }
    for (text, layers) in emoji {
        font.add_emoji(text, layers);
    }
    font.finish()
}

fn disc(x: i16, y: i16, radius: i16) -> Glyph {
    let corner = |index: i16| {
        let (sin, cos) = (-TAU * f64::from(index) / 20.0).sin_cos();
        let along = |share: f64| (f64::from(radius) * share).round() as i16;
        (x + along(cos), y + along(sin))
    };
    Glyph::polygon(&(0..20).map(corner).collect::<Vec<_>>())
}

#[derive(Default)]
struct EmojiFont {
    /// The glyphs from 1 on.
    glyphs: Vec<Glyph>,
    characters: Vec<(char, u16)>,
    /// Each colour glyph with its first layer and its number of layers.
    bases: Vec<[u16; 3]>,
    /// Each layer's glyph and palette entry.
    layers: Vec<[u16; 2]>,
    ligatures: Vec<Table>,
}

impl EmojiFont {
    fn add_glyph(&mut self, glyph: Glyph) -> u16 {
        self.glyphs.push(glyph);
        self.glyphs.len() as u16
    }

    fn add_character(&mut self, character: char, advance: u16) -> u16 {
        let glyph = self.add_glyph(Glyph::empty().advance(advance));
        self.characters.push((character, glyph));
        glyph
    }

    /// Adds a character, or a sequence of those that the font has.
    fn add_emoji(&mut self, text: &str, layers: Vec<(Glyph, u16)>) {
        let base = match text.parse() {
            Ok(character) => self.add_character(character, 1000),
            Err(_) => self.add_ligature(text),
        };
        self.bases
            .push([base, self.layers.len() as u16, layers.len() as u16]);
        for (shape, color) in layers {
            let glyph = self.add_glyph(shape);
            self.layers.push([glyph, color]);
        }
    }

    fn add_ligature(&mut self, text: &str) -> u16 {
        let whole = self.add_glyph(Glyph::empty().advance(1000));
        let glyph_of = |wanted| self.characters.iter().find(|&&(own, _)| own == wanted);
        let parts: Vec<u16> = text
            .chars()
            .filter_map(glyph_of)
            .map(|&(_, glyph)| glyph)
            .collect();
        let ligature = Table::new()
            .u16s([whole, parts.len() as u16])
            .u16s(parts[1..].iter().copied());
        let subtable = Table::new()
            .u16(1)
            .offset(2, coverage(&parts[..1]))
            .u16(1)
            .offset(2, Table::new().u16(1).offset(2, ligature));
        self.ligatures.push(subtable);
        whole
    }

    fn finish(self) -> FontBuilder {
        let colr = Table::new()
            .u16s([0, self.bases.len() as u16])
            .offset(4, Table::new().u16s(self.bases.concat()))
            .offset(4, Table::new().u16s(self.layers.concat()))
            .u16(self.layers.len() as u16);
        let records = PALETTE.map(|[red, green, blue, alpha]| [blue, green, red, alpha]);
        let count = PALETTE.len() as u16;
        let cpal = Table::new()
            .u16s([0, count, 1, count])
            .offset(4, Table::new().bytes(records.concat()))
            .u16(0);
        let gsub = layout_table(b"DFLT", b"ccmp", vec![lookup(4, self.ligatures)]);
        let font = FontBuilder::new()
            .glyphs(self.glyphs)
            .table(b"COLR", colr)
            .table(b"CPAL", cpal)
            .table(b"GSUB", gsub);
        let characters = self.characters.into_iter();
        characters.fold(font, |font, (character, glyph)| font.map(character, glyph))
    }
}
