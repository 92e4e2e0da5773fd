//! Instructions that measure and move points.

use inkspan::Hinting::Mono;

use super::fixtures::{assert_moves, assert_values, fit, font};

#[test]
fn coordinates_and_distances_are_current_or_original() {
    assert_values(&[
        ("3 400 SCFS 3 GC[0]", 400),
        ("3 400 SCFS 3 GC[1]", 410),
        ("3 400 SCFS 3 1 MD[0]", 390),
        ("3 400 SCFS 3 1 MD[1]", 400),
        ("3 4 SPVFS 1 GC", 246),
    ]);
}

#[test]
fn points_are_placed_absolutely() {
    assert_moves(
        Mono,
        &[
            ("2 MDAP[0]", &[]),
            ("2 MDAP[1]", &[(2, 192, 500)]),
            ("SVTCA[y] 1 1 MIAP[0]", &[(1, 10, 280)]),
            ("SVTCA[y] 1 1 MIAP[1]", &[(1, 10, 256)]),
            ("SVTCA[y] 19 SCVTCI 1 1 MIAP[1]", &[(1, 10, 320)]),
            ("2 1 SFVFS 0 110 SCFS", &[(0, 110, 60)]),
            ("SFVTCA[y] 0 110 SCFS", &[]),
        ],
    );
}

#[test]
fn points_are_linked_by_their_designed_distance() {
    assert_moves(
        Mono,
        &[
            ("0 MDAP[1] 2 MDRP[00000]", &[(0, 0, 10), (2, 200, 500)]),
            ("2 MDRP[00100]", &[(2, 202, 500)]),
            ("6 SRP0 5 MDRP[01000]", &[(5, 486, 100)]),
            (
                "2 MDRP[10100] 3 MDRP[00100]",
                &[(2, 202, 500), (3, 394, 300)],
            ),
            ("190 SSW 11 SSWCI 2 MDRP[00000]", &[(2, 200, 500)]),
            (
                "2 50 MSIRP[1] 3 50 MSIRP[0] 4 7 MSIRP[0]",
                &[(2, 60, 500), (3, 110, 300), (4, 67, 10)],
            ),
        ],
    );
}

#[test]
fn points_are_linked_by_control_values() {
    assert_moves(
        Mono,
        &[
            ("SVTCA[y] 1 1 MIRP[00000]", &[(1, 10, 290)]),
            ("SVTCA[y] 1 1 MIRP[00100]", &[(1, 10, 266)]),
            ("SVTCA[y] 1 0 MIRP[00100]", &[(1, 10, 330)]),
            ("SVTCA[y] 1 3 MIRP[01000]", &[(1, 10, 74)]),
            ("SVTCA[y] 1 2 MIRP[00000]", &[(1, 10, 60)]),
            (
                "SVTCA[y] FLIPOFF 1 2 MIRP[00000] FLIPON 3 2 MIRP[00000]",
                &[(1, 10, -40), (3, 410, 60)],
            ),
            ("SVTCA[y] 1 -1 MIRP[00000]", &[(1, 10, 10)]),
            (
                "2 1 SPVTL[0] SFVTPV 1 SRP0 2 0 MIRP[00000]",
                &[(2, 81, 371)],
            ),
        ],
    );
}

#[test]
fn points_are_aligned_and_intersected() {
    assert_moves(
        Mono,
        &[
            (
                "2 SRP0 5 6 2 SLOOP ALIGNRP",
                &[(5, 210, 100), (6, 210, 200)],
            ),
            ("5 7 ALIGNPTS", &[(5, 550, 100), (7, 550, 100)]),
            ("6 0 3 1 4 ISECT", &[(6, 210, 155)]),
            ("6 0 1 4 3 ISECT", &[(6, 210, 155)]),
            ("6 1 2 5 7 ISECT", &[(6, -190, 100)]),
        ],
    );
}

#[test]
fn points_are_shifted() {
    assert_moves(
        Mono,
        &[
            (
                "5 6 2 SLOOP 9 SHPIX 7 1 SHPIX",
                &[(5, 509, 100), (6, 559, 200), (7, 601, 100)],
            ),
            ("3 4 SFVFS 5 50 SHPIX", &[(5, 530, 140)]),
            ("0 MDAP[1] 5 SHP[1]", &[(0, 0, 10), (5, 490, 100)]),
            (
                "0 MDAP[1] 0 SRP2 2 SRP1 5 SHP[0]",
                &[(0, 0, 10), (5, 490, 100)],
            ),
            (
                "5 MDAP[1] 1 SHC[1]",
                &[(5, 512, 100), (6, 562, 200), (7, 612, 100)],
            ),
        ],
    );
    let shifted = fit(&font("5 MDAP[1] 1 SHZ[1]"), Mono);
    assert_eq!(
        (shifted.points[0].0, shifted.points[5].0, shifted.advance),
        (22, 512, 640)
    );
}

#[test]
fn points_are_interpolated() {
    assert_moves(
        Mono,
        &[
            (
                "3 810 SCFS 1 SRP1 3 SRP2 2 5 2 SLOOP IP",
                &[(2, 410, 500), (3, 810, 300), (5, 990, 100)],
            ),
            (
                "1 MDAP[0] 3 810 SCFS IUP[x]",
                &[(2, 410, 500), (3, 810, 300), (4, 810, 10)],
            ),
            (
                "SVTCA[y] 0 MDAP[1] 1 MDAP[1] IUP[y]",
                &[
                    (0, 10, 0),
                    (1, 10, 320),
                    (2, 210, 520),
                    (3, 410, 320),
                    (4, 410, 0),
                ],
            ),
            (
                "6 9 SHPIX IUP[x]",
                &[(5, 509, 100), (6, 559, 200), (7, 609, 100)],
            ),
            ("6 9 SHPIX IUP[y]", &[(6, 559, 200)]),
            ("6 9 SHPIX 6 UTP IUP[x]", &[(6, 559, 200)]),
        ],
    );
}

#[test]
fn twilight_points_are_made_by_placing_them() {
    assert_values(&[
        ("0 SZPS 3 GC", 0),
        ("0 SZPS 3 1 MIAP[1] 3 GC[0]", 256),
        ("0 SZPS 3 1 MIAP[1] 3 GC[1]", 280),
        ("0 SZP2 3 77 SCFS 3 GC[1]", 77),
        ("0 SZP1 0 SZP2 2 SRP0 3 0 MIRP[00100] 3 GC[1]", 310),
        ("0 SZP1 0 SZP2 2 SRP0 3 5 MSIRP[0] 3 GC[1]", 215),
        ("0 SZP0 3 1 MIAP[0] 2 ALIGNRP 2 GC", 280),
    ]);
}

#[test]
fn points_flip_on_and_off_the_curve() {
    let off_curve = |program| fit(&font(program), Mono).off_curve;
    assert_eq!(off_curve("1 6 2 SLOOP FLIPPT 2 FLIPPT 1 FLIPPT"), [2, 6]);
    assert_eq!(off_curve("1 4 FLIPRGOFF 2 3 FLIPRGON"), [1, 4]);
}
