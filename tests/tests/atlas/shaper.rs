//! Strikes and atlases give the glyphs, advances and kerning that the shaper gives in a text, for
//! random layout tables.

use inkspan::atlas::{Atlas, Baker};
use inkspan::text::Typesetter;
use inkspan::{Font, GlyphId, Renderer, Strike};
use inkspan_tests::fonts::features::{LayoutBuilder, axis_range, counted};
use inkspan_tests::fonts::kern::{
    APPLE_HEADER, MICROSOFT_HEADER, class_array, index_array, kern_table, pair_list, state_machine,
};
use inkspan_tests::fonts::layout::{classes, coverage};
use inkspan_tests::fonts::variations::fvar;
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::random::Random;

const FONTS: u64 = 1500;

/// The characters that a text keeps in one run, and whether they are read from the right. The Arabic
/// letters are two that do not join.
const RUNS: [(&str, bool); 7] = [
    ("AB.", false),
    ("БГ.", false),
    ("あア", false),
    ("กข", false),
    ("٧٨", false),
    ("אב.", true),
    ("در.", true),
];
const CHARACTERS: &str = ".ABБГあアกข٧٨אבدر";
const MAPPED_GLYPHS: u16 = 15;
/// Glyph 0, then one for each character, and then an alternate form of each of those.
const GLYPHS: u16 = 1 + 2 * MAPPED_GLYPHS;

const SCRIPTS: [&[u8; 4]; 7] = [
    b"DFLT", b"arab", b"cyrl", b"hebr", b"kana", b"latn", b"thai",
];
const LOOKUPS: usize = 4;
const FEATURES: usize = 5;

struct Maker(Random);

impl Maker {
    fn one_in(&mut self, count: usize) -> bool {
        self.0.below(count) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.below(choices.len())]
    }

    /// About half of `all`, in order.
    fn some(&mut self, all: impl Iterator<Item = u16>) -> Vec<u16> {
        all.filter(|_| self.one_in(2)).collect()
    }

    fn values(&mut self, count: usize) -> Vec<i16> {
        let value = |_| self.pick(&[0, 0, -60, -32, -8, 4, 18]);
        (0..count).map(value).collect()
    }

    /// One of three classes for each glyph.
    fn classes<T: From<u8>>(&mut self) -> Vec<T> {
        (0..GLYPHS).map(|_| self.pick(&[0, 1, 2]).into()).collect()
    }

    /// Puts two items out of order, now and then.
    fn disorder<T>(&mut self, items: &mut [T]) {
        if !items.is_empty() && self.one_in(4) {
            items.swap(self.0.below(items.len()), self.0.below(items.len()));
        }
    }

    fn lookup(&mut self, kind: u16, extension: u16, mut subtables: Vec<Table>) -> Table {
        const IGNORE_LIGATURES: u16 = 4;
        let mut stored_kind = kind;
        if self.one_in(4) {
            stored_kind = extension;
            for subtable in &mut subtables {
                *subtable = Table::new().u16s([1, kind]).offset(4, subtable.clone());
            }
        }
        let flags = self.pick(&[0, 0, IGNORE_LIGATURES]);
        let header = Table::new().u16s([stored_kind, flags, subtables.len() as u16]);
        header.offsets(2, subtables)
    }

    /// Swaps some glyphs with their alternate forms, so that the order of lookups shows.
    fn substitution(&mut self) -> Table {
        let twin = |glyph: &u16| (glyph - 1 + MAPPED_GLYPHS) % (2 * MAPPED_GLYPHS) + 1;
        let kind = self.pick(&[1, 1, 2, 3]);
        let by_delta = kind == 1 && self.one_in(2);
        let covered = self.some(1..if by_delta { MAPPED_GLYPHS } else { GLYPHS });
        let twins: Vec<u16> = covered.iter().map(twin).collect();
        let format = if kind == 1 && !by_delta { 2 } else { 1 };
        let header = Table::new().u16(format).offset(2, coverage(&covered));
        let count = twins.len() as u16;
        let subtable = match kind {
            1 if by_delta => header.u16(MAPPED_GLYPHS),
            1 => header.bytes(counted(&twins)),
            2 => header
                .u16(count)
                .offsets(2, twins.iter().map(|&twin| counted(&[twin]))),
            _ => {
                let alternates = |glyph: &u16| counted(&[twin(glyph), *glyph]);
                header.u16(count).offsets(2, covered.iter().map(alternates))
            }
        };
        self.lookup(kind, 7, vec![subtable])
    }

    fn single_adjustment(&mut self) -> Table {
        const PLACEMENTS_AND_ADVANCE: u16 = 7;
        let covered = self.some(1..GLYPHS);
        let format = self.pick(&[1, 2]);
        let header = Table::new()
            .u16(format)
            .offset(2, coverage(&covered))
            .u16(PLACEMENTS_AND_ADVANCE);
        let subtable = match format {
            1 => header.i16s(self.values(3)),
            _ => header
                .uint(2, covered.len())
                .i16s(self.values(3 * covered.len())),
        };
        self.lookup(1, 9, vec![subtable])
    }

    fn pair_subtable(&mut self) -> Table {
        let covered = self.some(1..GLYPHS);
        // These are the advance, the placement, or both.
        let formats: [u16; 2] = [self.pick(&[4, 4, 1, 5]), self.pick(&[0, 0, 1, 5])];
        let fields = (formats[0].count_ones() + formats[1].count_ones()) as usize;
        let format = self.pick(&[1, 2]);
        let header = Table::new()
            .u16(format)
            .offset(2, coverage(&covered))
            .u16s(formats);
        if format == 2 {
            let class_defs = [classes(&self.classes()), classes(&self.classes())];
            return header
                .offsets(2, class_defs)
                .u16s([3, 3])
                .i16s(self.values(9 * fields));
        }
        let sets = covered.iter().map(|_| {
            let mut seconds = self.some(1..GLYPHS);
            self.disorder(&mut seconds);
            let set = Table::new().uint(2, seconds.len());
            let add = |set: Table, &second| set.u16(second).i16s(self.values(fields));
            seconds.iter().fold(set, add)
        });
        header.uint(2, covered.len()).offsets(2, sets)
    }

    fn pair_adjustment(&mut self) -> Table {
        let subtables = (0..=self.0.below(2))
            .map(|_| self.pair_subtable())
            .collect();
        self.lookup(2, 9, subtables)
    }

    fn layout(&mut self, tags: &[&[u8; 4]], lookup: impl Fn(&mut Self) -> Table) -> Table {
        let mut table = LayoutBuilder::new();
        for _ in 0..LOOKUPS {
            table = table.lookup(lookup(self));
        }
        for _ in 0..FEATURES {
            table = table.feature(self.pick(tags), &self.some(0..LOOKUPS as u16));
        }
        for script in SCRIPTS {
            if self.one_in(2) {
                let required = self.one_in(4).then(|| self.0.below(FEATURES) as u16);
                table = table.script(script, required, &self.some(0..FEATURES as u16));
            }
        }
        for _ in 0..self.0.below(3) {
            const NOT: u16 = 5;
            let mut condition = axis_range(self.pick(&[-1.0, 0.0, 0.5]), self.pick(&[0.5, 1.0]));
            if self.one_in(4) {
                condition = Table::new().u16(NOT).offset(3, condition);
            }
            let feature = self.0.below(FEATURES) as u16;
            table = table.variation(condition, feature, &self.some(0..LOOKUPS as u16));
        }
        table.build()
    }

    fn kern(&mut self) -> Table {
        let header_size = self.pick(&[MICROSOFT_HEADER, APPLE_HEADER]);
        let subtables = (0..=self.0.below(2)).map(|_| match self.0.below(4) {
            0 => {
                let keys = self.some(0..GLYPHS * GLYPHS);
                let values = self.values(keys.len());
                let pair = |(key, value): (&u16, i16)| (key / GLYPHS, key % GLYPHS, value);
                let mut pairs: Vec<_> = keys.iter().zip(values).map(pair).collect();
                self.disorder(&mut pairs);
                pair_list(&pairs)
            }
            1 => {
                let left = self.pick(&[2, 4, 10, 12]);
                state_machine(left, left + 1, -44)
            }
            2 => class_array(
                header_size,
                &self.classes(),
                &self.classes(),
                &self.values(9),
            ),
            _ => index_array(&self.classes(), &self.classes(), &self.values(9)),
        });
        kern_table(header_size, subtables.collect())
    }

    fn font(&mut self, moves_single_glyphs: bool) -> Font {
        let block = |glyph| Glyph::rectangle(100, 0, 103, 3).advance(400 + glyph);
        let mut font = FontBuilder::new()
            .glyphs((1..GLYPHS).map(block))
            .table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 800.0)], &[]));
        for (character, glyph) in CHARACTERS.chars().zip(1..) {
            font = font.map(character, glyph);
        }
        if self.one_in(2) {
            let tags = [
                b"rvrn", b"ccmp", b"rclt", b"locl", b"rlig", b"calt", b"tnum", b"salt",
            ];
            font = font.table(b"GSUB", self.layout(&tags, Self::substitution));
        }
        if !self.one_in(4) {
            let tags = [b"kern", b"kern", b"dist", b"tnum", b"rvrn", b"cpsp"];
            let gpos = self.layout(&tags, |maker| {
                if moves_single_glyphs && maker.one_in(3) {
                    maker.single_adjustment()
                } else {
                    maker.pair_adjustment()
                }
            });
            font = font.table(b"GPOS", gpos);
        }
        // Some glyphs are bases and some are ligatures.
        let gdef = Table::new()
            .u16s([1, 0])
            .offset(2, classes(&self.classes()))
            .u16s([0; 3]);
        font = font.table(b"GDEF", gdef);
        if self.one_in(2) {
            font = font.table(b"kern", self.kern());
        }
        font.font()
    }
}

/// Each glyph of a text from left to right, with its place on the baseline.
fn shaped(typesetter: &Typesetter, text: &str) -> Vec<(GlyphId, f64)> {
    let layout = typesetter.layout(text).unwrap();
    let mut glyphs: Vec<_> = layout
        .glyphs()
        .iter()
        .map(|one| (one.glyph, one.x))
        .collect();
    glyphs.sort_by(|a, b| a.1.total_cmp(&b.1));
    glyphs
}

/// The distance between the origins of two characters, as a strike and as an atlas have it.
fn distances(strike: &Strike, atlas: &Atlas, left: char, right: char) -> [f64; 2] {
    let [left_glyph, right_glyph] = [left, right].map(|one| strike.glyph(one).unwrap());
    let advance = Renderer::new().advance(strike, left_glyph).unwrap();
    let [left_entry, right_entry] = [left, right].map(|one| atlas.entry(one).unwrap());
    let shift = (right_entry.bounds.x - left_entry.bounds.x) as f32;
    [
        advance + strike.kerning(left_glyph, right_glyph),
        left_entry.advance + atlas.kerning(left, right) + shift,
    ]
    .map(f64::from)
}

/// Returns how many characters were substituted, and how many pairs kerned.
fn compare(seed: u64) -> (usize, usize) {
    let mut maker = Maker(Random(seed));
    let moves_single_glyphs = maker.one_in(3);
    let font = maker.font(moves_single_glyphs);
    let weight = maker.pick(&[400.0, 500.0, 600.0, 800.0]);
    let plain = font.strike(1000.0).variation("wght", weight);
    // No value is above 1, since a lookup that two features share would then have two values.
    let (tag, value) = maker.pick(&[
        ("tnum", 1),
        ("salt", 1),
        ("kern", 0),
        ("ccmp", 0),
        ("none", 1),
    ]);
    let strike = plain.clone().feature(tag, value).build().unwrap();
    let feature = format!("{tag}={value}").parse().unwrap();
    let typesetter = Typesetter::new(&plain.build().unwrap()).feature(feature);
    let atlas = Baker::new()
        .bake(&mut Renderer::new(), &strike, CHARACTERS.chars())
        .unwrap();

    let mut substituted = 0;
    for character in CHARACTERS.chars() {
        let text = character.to_string();
        let glyph = strike.glyph(character);
        assert_eq!(
            glyph,
            Some(shaped(&typesetter, &text)[0].0),
            "{text}, seed {seed}"
        );
        let advance = f64::from(atlas.entry(character).unwrap().advance);
        let width = typesetter.layout(&text).unwrap().width();
        assert_eq!(advance, width, "{text}, seed {seed}");
        substituted += usize::from(glyph != font.glyph(character));
    }
    let mut kerned = 0;
    for (run, is_right_to_left) in RUNS {
        for (left, right) in run
            .chars()
            .flat_map(|left| run.chars().map(move |right| (left, right)))
        {
            let is_backwards = is_right_to_left && (left, right) != ('.', '.');
            let text = String::from_iter(if is_backwards {
                [right, left]
            } else {
                [left, right]
            });
            let glyphs = shaped(&typesetter, &text);
            // In a text, a full stop takes its form and its place from the script beside it.
            let alone = [left, right].map(|one| strike.glyph(one).unwrap());
            if text.contains('.') && [glyphs[0].0, glyphs[1].0] != alone {
                continue;
            }
            let wanted = glyphs[1].1 - glyphs[0].1;
            let [of_strike, of_atlas] = distances(&strike, &atlas, left, right);
            assert_eq!(of_strike, wanted, "the strike, {text:?}, seed {seed}");
            if !(text.contains('.') && moves_single_glyphs) {
                assert_eq!(of_atlas, wanted, "the atlas, {text:?}, seed {seed}");
            }
            kerned += usize::from(atlas.kerning(left, right) != 0.0);
        }
    }
    (substituted, kerned)
}

#[test]
fn random_layout_tables_act_as_they_do_in_a_text() {
    let counts: Vec<_> = (0..FONTS).map(compare).collect();
    let substituted: usize = counts.iter().map(|count| count.0).sum();
    let kerned: usize = counts.iter().map(|count| count.1).sum();
    assert!(
        substituted > 1000 && kerned > 10_000,
        "{substituted}, {kerned}"
    );
}
