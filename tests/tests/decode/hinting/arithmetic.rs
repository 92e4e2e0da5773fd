//! The stack, arithmetic, logic and rounding.

use super::fixtures::assert_values;

#[test]
fn pushes_take_unsigned_bytes_and_signed_words() {
    assert_values(&[
        ("#B1 #FF #01 SUB", 254),
        ("#B2 #07 #02 #01 SUB SUB", 6),
        ("#B9 #FF #FE #01 #00 SUB", -258),
        ("NPUSHB #02 #80 #03 SUB", 125),
        ("NPUSHW #02 #80 #00 #00 #01 SUB", -32769),
        ("7 NPUSHB #00", 7),
    ]);
}

#[test]
fn the_stack_is_rearranged() {
    assert_values(&[
        ("7 DUP ADD", 14),
        ("7 8 POP", 7),
        ("7 8 SWAP SUB", 1),
        ("7 8 CLEAR 9 DEPTH", 1),
        ("7 8 9 3 CINDEX", 7),
        ("7 8 9 3 CINDEX DEPTH", 4),
        ("1 20 300 3 MINDEX SUB SUB", -279),
        ("1 20 300 ROLL SUB SUB", -279),
        ("7 1 SANGW 2 AA 3 SCANCTRL 4 SCANTYPE", 7),
    ]);
}

#[test]
fn arithmetic_is_in_64ths() {
    assert_values(&[
        ("96 96 MUL", 144),
        ("3 32 MUL", 2),
        ("-3 32 MUL", -2),
        ("100 192 DIV", 33),
        ("-2 192 DIV", 0),
        ("-5 ABS", 5),
        ("5 NEG", -5),
        ("-1 FLOOR", -64),
        ("65 CEILING", 128),
        ("-3 2 MAX", 2),
        ("-3 2 MIN", -3),
    ]);
}

#[test]
fn comparisons_and_logic_give_0_or_1() {
    let tests = [
        ("LT", 0b100),
        ("LTEQ", 0b110),
        ("GT", 0b001),
        ("GTEQ", 0b011),
        ("EQ", 0b010),
        ("NEQ", 0b101),
    ];
    for (test, truths) in tests {
        for (bit, a) in [3, 2, -1].into_iter().enumerate() {
            assert_values(&[(&format!("{a} 2 {test}"), truths >> bit & 1)]);
        }
    }
    assert_values(&[
        ("2 4 AND", 1),
        ("2 0 AND", 0),
        ("0 4 OR", 1),
        ("0 0 OR", 0),
        ("5 NOT", 0),
        ("0 NOT", 1),
    ]);
    assert_values(&[
        ("90 ODD", 1),
        ("100 ODD", 0),
        ("100 EVEN", 1),
        ("RDTG 100 EVEN", 0),
    ]);
}

#[test]
fn each_round_state_is_symmetric_about_zero() {
    let states = [
        ("RTG", [0, 64, 128]),
        ("RTHG", [32, 32, 96]),
        ("RTDG", [0, 32, 96]),
        ("RDTG", [0, 0, 64]),
        ("RUTG", [64, 64, 128]),
        ("ROFF", [5, 32, 100]),
        // A period of two pixels, a phase of a quarter of that, and a threshold of a half.
        ("152 SROUND", [32, 32, 160]),
        ("72 S45ROUND", [0, 45, 90]),
    ];
    for (state, rounded) in states {
        for (distance, rounded) in [5, 32, 100].into_iter().zip(rounded) {
            assert_values(&[(&format!("{state} {distance} ROUND"), rounded)]);
            assert_values(&[(&format!("{state} -{distance} ROUND[10]"), -rounded)]);
        }
    }
    assert_values(&[("100 NROUND", 100)]);
}
