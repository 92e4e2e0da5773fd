//! Faulty, runaway and random programs.

use inkspan::Hinting::{self, Mono};
use inkspan::{ErrorKind, GlyphId, Renderer};
use inkspan_decode::limits::{BYTECODE_CALLS, BYTECODE_STEPS, CONTROL_VALUES};
use inkspan_decode::{Cause, Face, Location, Scaler, Scratch};
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::{Component, FontBuilder, Glyph};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::fixtures::{Fitted, assert_moves, assert_values, fit, font, font_with, shape, strike};

#[test]
fn what_does_not_exist_reads_as_zero() {
    assert_values(&[
        ("99 RS", 0),
        ("-1 RCVT", 0),
        ("99 GC", 0),
        ("2 99 MD[0]", 0),
        ("7 9 CINDEX", 0),
    ]);
    assert_values(&[
        ("7 SUB", 0),
        ("DUP DEPTH", 2),
        ("7 8 ROLL ADD ADD", 0),
        ("7 9 MINDEX", 7),
    ]);
}

#[test]
fn an_instruction_on_what_does_not_exist_is_skipped() {
    let faults = [
        "99 MDAP[1]",
        "1 99 MIRP[00000]",
        "99 SRP0 1 ALIGNRP",
        "0 SZP0 99 0 MIAP[0] 1 SZP0",
        "99 1 WS 99 1 WCVTP",
        "5 SZPS",
        "9 SHC[0] 2 SHZ[0]",
        "120 99 7 DELTAP1",
        "1 5 SLOOP IP",
        "0 99 FLIPRGOFF",
    ];
    for fault in faults {
        assert_moves(Mono, &[(&format!("{fault} 2 MDAP[1]"), &[(2, 192, 500)])]);
    }
}

#[test]
fn a_worse_fault_ends_the_program_and_keeps_its_work() {
    let overflow = "1 ".repeat(400);
    let faults = [
        "1 0 DIV",
        "9 CALL",
        "#83",
        "DEBUG",
        "ENDF",
        "0 FDEF ENDF",
        "-99 JMPR",
        "0 IF",
        "7 SDS",
        "-1 SLOOP",
        "NPUSHB #09",
    ];
    for fault in faults.into_iter().chain([overflow.as_str()]) {
        let glyph = fit(&font(&format!("2 MDAP[1] {fault} 3 MDAP[1]")), Mono);
        assert_eq!(
            (glyph.moved(), glyph.failed),
            (vec![(2, 192, 500)], false),
            "{fault}"
        );
    }
}

#[track_caller]
fn assert_unhinted(font: &FontBuilder) {
    let unhinted = fit(font, Hinting::None);
    assert_eq!(
        fit(font, Mono),
        Fitted {
            failed: true,
            ..unhinted
        }
    );
}

#[test]
fn a_runaway_glyph_is_drawn_unhinted_and_spoils_no_other() {
    let fpgm = "0 FDEF ENDF 1 FDEF 32767 0 LOOPCALL ENDF";
    for runaway in [
        "-3 JMPR",
        "JMPR",
        "32767 1 LOOPCALL",
        "1 SHZ[0] IUP[x] -7 JMPR",
    ] {
        let font = font_with(fpgm, "")
            .glyphs([shape(&format!("2 MDAP[1] {runaway}")), shape("2 MDAP[1]")]);
        assert_unhinted(&font);
        let (strike, mut renderer) = (strike(&font.font(), Mono), Renderer::new());
        assert!(
            !renderer
                .render(&strike, GlyphId::new(1))
                .unwrap()
                .is_hinted()
        );
        assert_eq!(
            Fitted::with(&mut renderer, &strike, 2).moved(),
            [(2, 192, 500)]
        );
    }
}

#[test]
fn a_font_whose_set_up_fails_is_drawn_unhinted() {
    for (fpgm, prep) in [
        ("-3 JMPR", ""),
        ("", "-3 JMPR"),
        ("0 FDEF", ""),
        ("0 FDEF 1 FDEF ENDF", ""),
        ("", "9 CALL"),
    ] {
        let font = font_with(fpgm, prep).glyph(shape("2 MDAP[1]"));
        assert!(!strike(&font.font(), Mono).is_hinted());
        assert_unhinted(&font);
    }
}

#[test]
fn steps_are_limited_for_all_components_together() {
    // Each run of the function takes 128 steps, and the call itself 6.
    let spending = |steps: usize| {
        let (runs, rest) = ((steps - 6) / 128, (steps - 6) % 128);
        shape(&format!("{runs} 0 LOOPCALL {}", "RTG ".repeat(rest)))
    };
    let font = |second: usize| {
        let composite = Glyph::composite([Component::at(2, 0, 0), Component::at(3, 0, 0)]);
        let fpgm = format!("0 FDEF {} ENDF", "RTG ".repeat(127));
        font_with(&fpgm, "").glyphs([
            composite,
            spending(BYTECODE_STEPS.most / 2),
            spending(second),
        ])
    };
    assert!(!fit(&font(BYTECODE_STEPS.most / 2), Mono).failed);
    assert_unhinted(&font(BYTECODE_STEPS.most / 2 + 1));
}

#[test]
fn the_decoder_names_the_limit_that_ended_hinting() {
    let reason = |font: FontBuilder| {
        let (file, mut outline) = (font.build(), inkspan::Outline::new());
        let face = Face::parse(&file, 0).unwrap();
        let scaler = Scaler::new(
            &face,
            16.0,
            Location::default(),
            inkspan_decode::Hinting::Mono,
        )
        .unwrap();
        let loaded = scaler
            .load(
                &face,
                GlyphId::new(1),
                &mut Scratch::default(),
                &mut inkspan_decode::limits::Budget::new(),
                &mut outline,
            )
            .unwrap();
        loaded.hinting_error.unwrap().cause
    };
    assert_eq!(reason(font("-3 JMPR")), Cause::Limit(&BYTECODE_STEPS));
    assert_eq!(
        reason(font_with("0 FDEF 0 CALL ENDF", "").glyph(shape("0 CALL"))),
        Cause::Limit(&BYTECODE_CALLS)
    );
}

#[test]
fn calls_are_limited() {
    let font = font_with("0 FDEF 1 SUB DUP IF 0 CALL EIF ENDF", "");
    let calling = |depth: usize| font.clone().glyph(shape(&format!("{depth} 0 CALL")));
    assert!(!fit(&calling(BYTECODE_CALLS.most), Mono).failed);
    assert_unhinted(&calling(BYTECODE_CALLS.most + 1));
}

#[test]
fn control_values_are_limited() {
    let font = |count: usize| font("").table(b"cvt ", vec![0; 2 * count]);
    assert!(!fit(&font(CONTROL_VALUES.most), Mono).failed);
    assert_unhinted(&font(CONTROL_VALUES.most + 1));
}

/// Instructions with operands that are often valid and often extreme. Few of them end the program.
fn random_program() -> impl Strategy<Value = Vec<u8>> {
    let operand = prop_oneof![
        6 => (0..12_u8).prop_map(|small| assemble(&small.to_string())),
        2 => any::<i16>().prop_map(|word| assemble(&word.to_string())),
        1 => Just(assemble("-32768 16384 MUL 16384 MUL")),
        1 => Just(assemble("-32768 16384 MUL 16384 MUL 1 SUB")),
    ];
    let opcode = prop_oneof![
        0x00..0x1B_u8,
        0x1D..0x28_u8,
        0x2E..0x40_u8,
        0x42..0x58_u8,
        0x60..0x78_u8,
        0xC0_u8..,
        any::<u8>()
    ];
    let instruction = (prop::collection::vec(operand, 0..6), opcode);
    let instruction =
        instruction.prop_map(|(operands, opcode)| [operands.concat(), vec![opcode]].concat());
    prop::collection::vec(instruction, 0..40).prop_map(|instructions| instructions.concat())
}

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    })]

    /// Also with overflow checks on, and whatever the renderer has drawn before.
    #[test]
    fn any_program_gives_the_same_outline_twice(
        programs in [random_program(), random_program(), random_program()],
        uses_prep in prop::bool::weighted(0.2),
        size in prop_oneof![1.0_f32..100.0, Just(65535.0)],
        hinting in prop::sample::select(vec![Hinting::Normal, Mono]),
    ) {
        let [prep, own, component] = programs;
        let parts =
            [Component::at(2, 5, 5).scale(&[-2.0]), Component::at(2, 0, 0).flags(Component::USE_MY_METRICS)];
        let font = font_with("0 FDEF MDAP[1] ENDF", "")
            .table(b"prep", if uses_prep { prep } else { Vec::new() })
            .glyphs([Glyph::composite(parts).instructions(own), shape("").instructions(component)]);
        let strike = font.font().strike(size).hinting(hinting).build().unwrap();
        let mut renderer = Renderer::new();
        // A program may throw a point so far that the glyph is refused.
        let mut load = || {
            let glyph = renderer.outline(&strike, GlyphId::new(1)).map_err(|error| error.kind());
            glyph.map(|glyph| (glyph.outline().clone(), glyph.advance()))
        };
        let first = load();
        prop_assert!(matches!(first, Ok(_) | Err(ErrorKind::LimitExceeded)));
        prop_assert_eq!(first, load());
    }
}
