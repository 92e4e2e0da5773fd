//! Branches, jumps, functions and defined instructions.

use super::fixtures::{assert_values, assert_values_in, font_with};

/// In a function, branches are skipped by a table, and elsewhere by a search.
#[test]
fn branches_nest_and_skip_pushed_data() {
    let cases = [
        ("1 IF 7 ELSE 8 EIF", 7),
        ("0 IF 7 ELSE 8 EIF", 8),
        ("6 0 IF 7 EIF", 6),
        ("0 IF 1 IF 6 ELSE 7 EIF ELSE 0 IF 8 ELSE 9 EIF EIF", 9),
        ("1 IF 6 ELSE 1 IF 7 EIF 8 EIF", 6),
        ("1 IF 6 ELSE 7 ELSE 8 EIF", 6),
        ("0 IF 6 ELSE 7 ELSE 8 EIF", 7),
        // 27 and 89 are ELSE and EIF.
        (
            "6 0 IF 27 89 NPUSHB #02 #59 #59 NPUSHW #01 #59 #59 #B9 #59 #59 #59 #59 7 EIF",
            6,
        ),
    ];
    assert_values(&cases);
    for (body, value) in cases {
        assert_values_in(
            &font_with(&format!("0 FDEF {body} ENDF"), ""),
            &[("0 CALL", value)],
        );
    }
}

#[test]
fn jumps_count_from_the_jump() {
    assert_values(&[
        ("7 3 JMPR 8", 7),
        ("7 3 1 JROT 8", 7),
        ("7 3 0 JROT 8", 8),
        ("7 3 0 JROF 8", 7),
        ("7 3 1 JROF 8", 8),
        // Doubles until it reaches 100.
        ("1 DUP ADD DUP 100 LT -10 SWAP JROT", 128),
    ]);
}

#[test]
fn functions_call_functions_and_repeat() {
    let font = font_with("0 FDEF DUP ADD ENDF 40 FDEF 0 CALL 1 ADD ENDF", "");
    assert_values_in(
        &font,
        &[("5 0 CALL", 10), ("5 40 CALL", 11), ("5 3 40 LOOPCALL", 47)],
    );
    assert_values_in(&font, &[("5 0 0 LOOPCALL", 5), ("5 -1 0 LOOPCALL", 5)]);
}

#[test]
fn prep_may_define_and_redefine() {
    let font = font_with(
        "0 FDEF 7 ENDF",
        "0 FDEF 0 IF 8 ELSE 9 EIF ENDF 1 FDEF 6 ENDF",
    );
    assert_values_in(&font, &[("0 CALL", 9), ("1 CALL", 6)]);
}

#[test]
fn only_free_opcodes_can_be_defined() {
    // 145 is GETVARIATION, which is free in a font that does not vary; 96 is ADD.
    let font = font_with("131 IDEF 7 ENDF 145 IDEF 8 ENDF 96 IDEF 9 ENDF", "");
    assert_values_in(&font, &[("#83", 7), ("GETVARIATION", 8), ("1 2 ADD", 3)]);
}
