//! Storage, control values, vectors, deltas, and what a program can ask.

use inkspan::Hinting;
use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::variations::{fvar, packed_points, packed_values};

use super::fixtures::{
    Fitted, SIZE, assert_moves, assert_values, assert_values_in, fit, font_with, showing,
};

#[test]
fn storage_and_control_values_are_read_and_written() {
    assert_values(&[
        ("3 RS", 0),
        ("3 7 WS 3 RS", 7),
        ("2 RCVT", -50),
        ("2 7 WCVTP 2 RCVT", 7),
    ]);
    let font = font_with("", "").units_per_em(512);
    assert_values_in(
        &font,
        &[
            ("1 RCVT", 560),
            ("1 7 WCVTP 1 RCVT", 7),
            ("1 7 WCVTF 1 RCVT", 14),
        ],
    );
}

#[test]
fn glyphs_inherit_memory_and_settings_from_prep_but_no_vector_or_round_state() {
    let font = font_with(
        "2 5 WS",
        "SVTCA[y] 0 SZPS 1 1 MIAP[0] RUTG 3 7 WS 0 8 WCVTP 200 SMD",
    );
    assert_values_in(
        &font,
        &[("3 RS", 7), ("0 RCVT", 8), ("SVTCA[y] 0 SZP2 1 GC", 280)],
    );
    assert_values_in(
        &font,
        &[("4 MDRP[01000] 4 GC", 410), ("1 MDRP[01000] 1 GC", 210)],
    );
    assert_values_in(&font, &[("2 RS", 0), ("GPV", 0), ("5 ROUND", 0)]);
}

#[test]
fn vectors_have_unit_length() {
    assert_values(&[
        ("SVTCA[y] GPV", 16384),
        ("SPVTCA[y] GFV", 0),
        ("SFVTCA[y] GFV", 16384),
        ("3 4 SPVFS GPV", 13107),
        ("3 4 SPVFS GPV POP", 9830),
        ("3 -4 SFVFS GFV", -13107),
        ("3 4 SPVFS SFVTPV GFV", 13107),
        ("SVTCA[y] 0 0 SPVFS GPV", 16384),
        ("2 1 SPVTL[0] GPV", 11585),
        ("2 1 SPVTL[1] GPV POP", -11585),
        ("0 1 SFVTL[0] GFV", -16384),
        ("SVTCA[y] 1 1 SPVTL[1] GPV POP", 16384),
    ]);
}

#[test]
fn the_dual_vector_follows_the_original_outline() {
    let turned = "SVTCA[y] 2 300 SCFS 2 1 SDPVTL[0]";
    assert_values(&[
        (&format!("{turned} 2 1 MD[0]"), 200),
        (&format!("{turned} 2 1 MD[1]"), 283),
    ]);
}

#[test]
fn deltas_apply_at_one_size() {
    // The high four bits count sizes from 9, and the low four count eighths of a pixel.
    assert_moves(
        Hinting::Mono,
        &[
            (
                "120 1 119 2 104 3 3 DELTAP1",
                &[(1, 18, 300), (2, 202, 500)],
            ),
            ("127 1 112 2 2 DELTAP1", &[(1, 74, 300), (2, 146, 500)]),
            ("SVTCA[y] 1 SDS 16 SDB 8 1 1 DELTAP1", &[(1, 10, 332)]),
            (
                "0 SDB 8 1 1 DELTAP2 8 2 1 DELTAP1 8 3 1 DELTAP3",
                &[(1, 18, 300)],
            ),
        ],
    );
    assert_values(&[
        ("120 0 1 DELTAC1 0 RCVT", 108),
        ("0 SDB 7 0 1 DELTAC2 7 0 1 DELTAC3 0 RCVT", 92),
    ]);
    let third_band =
        font_with("", "RTG").glyph(showing("8 0 1 DELTAC3 8 1 1 DELTAP3 0 RCVT 1 GC ADD"));
    let strike = third_band
        .units_per_em(41 * 64)
        .font()
        .strike(41.0)
        .hinting(Hinting::Mono)
        .build()
        .unwrap();
    assert_eq!(Fitted::new(&strike, 1).points[0].1, 108 + 18);
}

#[test]
fn programs_are_told_the_size_and_the_kind_of_pixels() {
    assert_values(&[
        ("MPPEM", 16),
        ("MPS", 1024),
        ("1 GETINFO", 40),
        ("8190 GETINFO", 0),
    ]);
    let smooth = fit(
        &font_with("", "").glyph(showing("8190 GETINFO")),
        Hinting::Normal,
    );
    assert_eq!(smooth.points[0].1, 1 << 13 | 1 << 17 | 1 << 18 | 1 << 19);
}

#[test]
fn a_variable_font_sees_its_location_and_varied_control_values() {
    // One tuple that peaks at the axis's end, with deltas for control values 1 and 2.
    let deltas = packed_points(&[1, 2])
        .bytes(packed_values(&[41, -21]))
        .build();
    let cvar = Table::new()
        .u32(0x1_0000)
        .u16s([1, 14, deltas.len() as u16, 0xA000])
        .f2dot14(1.0)
        .bytes(deltas);
    let font = font_with("", "")
        .table(b"fvar", fvar(&[(b"wght", 100.0, 400.0, 800.0)], &[]))
        .table(b"cvar", cvar);
    let cases = [("GETVARIATION", 8192), ("GETDATA", 17), ("8 GETINFO", 1024)];
    for (program, value) in
        cases
            .into_iter()
            .chain([("0 RCVT", 100), ("1 RCVT", 300), ("2 RCVT", -60)])
    {
        let font = font.clone().glyph(showing(program)).font();
        let strike = font
            .strike(SIZE)
            .variation("wght", 600.0)
            .hinting(Hinting::Mono)
            .build()
            .unwrap();
        assert_eq!(Fitted::new(&strike, 1).points[0].1, value, "{program}");
    }
}
