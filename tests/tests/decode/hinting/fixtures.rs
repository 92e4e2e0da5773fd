//! One glyph to run programs on, and assertions about what they do to it.

use inkspan::{Font, GlyphId, Hinting, Renderer, Strike};
use inkspan_outline::RawPoints;
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::{FontBuilder, Glyph, ON, Table};

/// At this size a font unit is a 64th of a pixel, the unit of instructions.
pub(crate) const SIZE: f32 = 16.0;

/// Points 0 to 4 make a house, and 5 to 7 a triangle beside it. The phantom points follow.
pub(crate) const SHAPE: [(i16, i16); 8] = [
    (10, 10),
    (10, 300),
    (210, 500),
    (410, 300),
    (410, 10),
    (500, 100),
    (550, 200),
    (600, 100),
];

pub(crate) fn shape(program: &str) -> Glyph {
    let points = SHAPE.map(|(x, y)| (x, y, ON));
    Glyph::simple(&[&points[..5], &points[5..]])
        .advance(650)
        .instructions(assemble(program))
}

/// A font without glyphs, whose control values are 100, 280, -50 and 20.
pub(crate) fn font_with(fpgm: &str, prep: &str) -> FontBuilder {
    FontBuilder::new()
        .units_per_em(1024)
        .table(b"cvt ", Table::new().i16s([100, 280, -50, 20]))
        .table(b"fpgm", assemble(fpgm))
        .table(b"prep", assemble(prep))
}

/// A font whose glyph 1 is [`SHAPE`] with `program`.
pub(crate) fn font(program: &str) -> FontBuilder {
    font_with("", "RTG").glyph(shape(program))
}

pub(crate) fn strike(font: &Font, hinting: Hinting) -> Strike {
    font.strike(SIZE).hinting(hinting).build().unwrap()
}

/// A glyph in 64ths of a pixel.
#[derive(Debug, PartialEq)]
pub(crate) struct Fitted {
    pub(crate) points: Vec<(i32, i32)>,
    pub(crate) off_curve: Vec<usize>,
    pub(crate) advance: i32,
    pub(crate) failed: bool,
}

impl Fitted {
    pub(crate) fn new(strike: &Strike, glyph: u32) -> Self {
        Self::with(&mut Renderer::new(), strike, glyph)
    }

    pub(crate) fn with(renderer: &mut Renderer, strike: &Strike, glyph: u32) -> Self {
        let glyph = renderer.outline(strike, GlyphId::new(glyph)).unwrap();
        let (points, fine) = (glyph.outline().points(), |pixels: f32| {
            (pixels * 64.0).round() as i32
        });
        Self {
            points: points
                .x
                .iter()
                .zip(&points.y)
                .map(|(&x, &y)| (fine(x), fine(y)))
                .collect(),
            off_curve: (0..points.len())
                .filter(|&index| points.flags[index] & ON == 0)
                .collect(),
            advance: fine(glyph.advance()),
            failed: glyph.hinting_failed(),
        }
    }

    /// The number and new position of each point that is no longer where [`SHAPE`] has it.
    pub(crate) fn moved(&self) -> Vec<Move> {
        let all = self.points.iter().zip(SHAPE).enumerate();
        all.filter(|&(_, (&now, (x, y)))| now != (x.into(), y.into()))
            .map(|(i, (&(x, y), _))| (i, x, y))
            .collect()
    }
}

pub(crate) type Move = (usize, i32, i32);

/// Glyph 1.
pub(crate) fn fit(font: &FontBuilder, hinting: Hinting) -> Fitted {
    Fitted::new(&strike(&font.font(), hinting), 1)
}

/// Checks which points each program moves.
#[track_caller]
pub(crate) fn assert_moves(hinting: Hinting, cases: &[(&str, &[Move])]) {
    for (program, moves) in cases {
        assert_eq!(fit(&font(program), hinting).moved(), *moves, "{program}");
    }
}

/// `program`, and then code that shows the top of the stack as the y of point 0.
pub(crate) fn showing(program: &str) -> Glyph {
    shape(&format!("{program} SVTCA[y] 1 SZPS 0 SWAP SCFS"))
}

/// Checks what each program leaves on top of the stack.
#[track_caller]
pub(crate) fn assert_values_in(font: &FontBuilder, cases: &[(&str, i32)]) {
    for (program, value) in cases {
        assert_eq!(
            fit(&font.clone().glyph(showing(program)), Hinting::Mono).points[0].1,
            *value,
            "{program}"
        );
    }
}

#[track_caller]
pub(crate) fn assert_values(cases: &[(&str, i32)]) {
    assert_values_in(&font_with("", "RTG"), cases);
}
