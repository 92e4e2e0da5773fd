//! Coverage where contours overlap, against the exact reference.

use inkspan::{FillRule, Outline, Renderer, SimdLevel, Style, Transform};
use inkspan_raster::{Error, Fill, Rasterizer, Treatment, limits};
use inkspan_tests::random::tangle;
use inkspan_tests::reference::Coverage;
use inkspan_tests::shapes::{add_rectangle, crossing_bars, rectangles, ring, star};

use crate::exactness::{assert_exact, rule_for, tangle_count, treatment};

/// Returns the first seeds, and some rare ones whose outlines are hard to get right.
fn seeds() -> impl Iterator<Item = u64> {
    (0..tangle_count()).chain([
        10_869, 11_931, 12_874, 27_727, 31_718, 31_805, 37_601, 64_627, 73_705, 75_813, 90_837,
        97_065, 225_356, 240_929, 1_705_776, 1_875_825,
    ])
}

fn draw(outline: &Outline, rule: FillRule) -> Vec<u8> {
    Renderer::new()
        .fill(outline, &Style::new().fill_rule(rule))
        .unwrap()
        .pixels()
        .to_vec()
}

fn cleaned(outline: &Outline, rule: FillRule) -> Outline {
    let mut cleaned = Outline::new();
    Rasterizer::new()
        .remove_overlaps(outline, rule, &mut cleaned)
        .unwrap();
    cleaned
}

#[test]
fn random_tangles_are_exact() {
    let mut renderer = Renderer::new();
    let mut worst = 0.0;
    let mut worst_seed = 0;
    let mut fallbacks = 0;
    for seed in seeds() {
        let outline = tangle(seed);
        let error = assert_exact(&mut renderer, &outline, rule_for(seed), seed);
        if error > worst {
            (worst, worst_seed) = (error, seed);
        }
        fallbacks += u64::from(treatment(&outline) == Ok(Treatment::FellBack));
    }
    println!(
        "{} outlines: the worst pixel is {worst:.2} levels off, with seed {worst_seed}; {fallbacks} fell back",
        tangle_count()
    );
}

/// About one tangle in 4,000 takes the fallback, and which ones do depends on the rounding in the fast
/// path. So this test searches for them, and holds as long as one in 40,000 does.
#[test]
fn the_fallback_is_reached_and_is_exact_on_every_simd_level() {
    const WANTED: usize = 10;
    const MAX_TRIES: u64 = 400_000;
    let mut rasterizer = Rasterizer::new();
    let falls_back = |&seed: &u64| {
        rasterizer.prepare(&tangle(seed), Fill::default()).unwrap();
        rasterizer.treatment() == Treatment::FellBack
    };
    let seeds: Vec<u64> = (0..MAX_TRIES).filter(falls_back).take(WANTED).collect();
    assert_eq!(
        seeds.len(),
        WANTED,
        "of {MAX_TRIES} tangles, only {seeds:?} took the fallback"
    );

    for seed in seeds {
        let outline = tangle(seed);
        for rule in [FillRule::NonZero, FillRule::EvenOdd] {
            assert_exact(&mut Renderer::new(), &outline, rule, seed);
            let expected = draw(&outline, rule);
            for simd_level in SimdLevel::supported() {
                let mut renderer = Renderer::with_simd(simd_level).unwrap();
                let image = renderer
                    .fill(&outline, &Style::new().fill_rule(rule))
                    .unwrap();
                assert_eq!(image.pixels(), expected, "seed {seed} on {simd_level}");
            }
        }
    }
}

/// The fallback turns these few curves into so many lines that only the dense kernel draws them well.
#[test]
fn the_lines_of_the_fallback_add_no_error() {
    let error = assert_exact(
        &mut Renderer::new(),
        &tangle(71_505),
        FillRule::NonZero,
        "lines",
    );
    assert!(error <= 1.0, "{error} levels off");
}

#[test]
fn random_tangles_keep_their_area_when_cleaned() {
    let mut renderer = Renderer::new();
    for seed in seeds() {
        let (outline, rule) = (tangle(seed), rule_for(seed));
        // Summing is only right if no overlap is left.
        let summed = renderer
            .fill(
                &cleaned(&outline, rule),
                &Style::new().fill_rule(FillRule::Sum),
            )
            .unwrap();
        let error = Coverage::of(&outline, rule).worst_error(&summed);
        assert!(error <= 2.0, "seed {seed}: {error} levels off");
    }
}

#[test]
fn random_tangles_have_the_same_bytes_on_every_level() {
    let mut renderers: Vec<Renderer> = SimdLevel::supported()
        .map(|level| Renderer::with_simd(level).unwrap())
        .collect();
    for seed in seeds() {
        let mut outline = tangle(seed);
        let scale = [1.0, 1.0, 7.0, 30.0][seed as usize / 4 % 4];
        outline.transform(Transform::scale(scale, scale));
        let style = Style::new().fill_rule(rule_for(seed));
        let images: Vec<_> = renderers
            .iter_mut()
            .map(|renderer| renderer.fill(&outline, &style).unwrap())
            .collect();
        assert!(
            images
                .iter()
                .all(|image| image.pixels() == images[0].pixels()),
            "seed {seed}"
        );
    }
}

#[test]
fn random_tangles_are_cleaned_alike_on_every_level() {
    let mut rasterizers: Vec<Rasterizer> = SimdLevel::supported()
        .filter_map(Rasterizer::with_simd)
        .collect();
    for seed in 0..tangle_count() / 3 {
        let (outline, mut own) = (tangle(seed), Outline::new());
        let expected = cleaned(&outline, rule_for(seed));
        for rasterizer in &mut rasterizers {
            rasterizer
                .remove_overlaps(&outline, rule_for(seed), &mut own)
                .unwrap();
            assert_eq!(own, expected, "seed {seed} on {}", rasterizer.simd());
        }
    }
}

#[test]
fn large_tangles_are_exact() {
    let mut renderer = Renderer::new();
    for seed in 0..tangle_count() / 30 {
        let mut outline = tangle(seed);
        outline.transform(Transform::scale(37.0, 23.0));
        assert_exact(&mut renderer, &outline, rule_for(seed), seed);
    }
}

#[test]
fn the_other_rules_count_a_rectangle_twice() {
    let twice = rectangles(&[[0.0, 0.0, 1.5, 1.0]; 2]);
    assert_eq!(draw(&twice, FillRule::EvenOdd), [0, 0]);
    assert_eq!(draw(&twice, FillRule::Sum), [255, 255]);
}

#[test]
fn opposite_directions_in_one_pixel_do_not_cancel() {
    let pair = rectangles(&[[0.0, 0.0, 0.25, 1.0], [1.0, 0.0, 0.75, 1.0]]);
    assert_eq!(draw(&pair, FillRule::NonZero), [128]);
    assert_eq!(draw(&pair, FillRule::Sum), [0]);
}

#[test]
fn nested_contours_of_one_direction_are_solid() {
    let nested = rectangles(&[[0.25, 0.0, 1.0, 1.0], [0.5, 0.25, 0.75, 0.75]]);
    assert_eq!(draw(&nested, FillRule::NonZero), [191]);
    assert_eq!(draw(&nested, FillRule::EvenOdd), [159]);
}

#[test]
fn a_sum_saturates_at_any_depth() {
    for copies in [8, 16, 300] {
        assert_eq!(
            draw(
                &rectangles(&vec![[0.0, 0.0, 2.0, 1.0]; copies]),
                FillRule::Sum
            ),
            [255, 255]
        );
    }
}

#[test]
fn clean_outlines_take_the_quick_proof() {
    assert_eq!(treatment(&ring(10.0, 5.0)), Ok(Treatment::Clean));
    assert_eq!(
        treatment(&ring(10.0, 9.9)),
        Ok(Treatment::CleanOnInspection)
    );
    assert_eq!(treatment(&star(10.0)), Ok(Treatment::Resolved));
}

#[test]
fn cleaning_gives_one_clockwise_contour_on_whole_numbers() {
    let mut mirrored = crossing_bars();
    mirrored.transform(Transform::scale(-1.0, 1.0));
    for outline in [crossing_bars(), mirrored] {
        let cleaned = cleaned(&outline, FillRule::NonZero);
        let sides: Vec<_> = cleaned
            .contours()
            .flatten()
            .map(|side| (side.start(), side.end()))
            .collect();
        assert_eq!((cleaned.contours().count(), sides.len()), (1, 12));
        assert_eq!(
            sides
                .iter()
                .map(|(a, b)| a.x * b.y - a.y * b.x)
                .sum::<f32>()
                / 2.0,
            -576.0
        );
    }
}

#[test]
fn cleaning_merges_shapes_that_abut_in_either_direction() {
    for right in [
        [3.0, 1.0, 7.0, 4.0],
        [7.0, 1.0, 3.0, 4.0],
        [3.0, 0.0, 7.0, 5.0],
    ] {
        let cleaned = cleaned(
            &rectangles(&[[0.0, 0.0, 3.0, 5.0], right]),
            FillRule::NonZero,
        );
        assert_eq!(cleaned.contours().count(), 1, "{cleaned:?}");
    }
}

#[test]
fn cleaning_keeps_curves() {
    let cleaned = cleaned(&ring(10.0, 5.0), FillRule::NonZero);
    assert!(
        inkspan_tests::paths::is_same(&cleaned, &ring(10.0, 5.0), 1e-5),
        "{cleaned:?}"
    );
}

/// `side` × `side` squares, each of which overlaps its neighbours.
fn tiles(side: usize) -> Outline {
    let mut outline = Outline::new();
    for (x, y) in
        (0..side * side).map(|index| ((index % side) as f32 * 1.3, (index / side) as f32 * 1.1))
    {
        add_rectangle(
            &mut outline,
            [x + y * 0.01, y + x * 0.01, x + 1.6, y + 1.2 + x * 0.01],
        );
    }
    outline
}

#[test]
fn ten_thousand_segments_are_exact() {
    assert_exact(&mut Renderer::new(), &tiles(50), FillRule::NonZero, "tiles");
    assert_eq!(treatment(&tiles(50)), Ok(Treatment::Resolved));
}

/// Bars that cross in `4 × across × down` places.
fn lattice(across: u32, down: u32) -> Outline {
    let mut outline = Outline::new();
    let bar = |index: u32| (index as f32 + 1.0, index as f32 + 1.5);
    (0..across)
        .map(bar)
        .for_each(|(from, to)| add_rectangle(&mut outline, [0.0, from, 300.0, to]));
    (0..down)
        .map(bar)
        .for_each(|(from, to)| add_rectangle(&mut outline, [from, 0.0, to, 300.0]));
    outline
}

#[test]
fn crossings_are_limited() {
    let mut outline = lattice(256, limits::MAX_CROSSINGS / 1024);
    assert_eq!(treatment(&outline), Ok(Treatment::Resolved));
    outline
        .move_to((400.0, 0.0))
        .line_to((401.0, 1.0))
        .line_to((401.0, 0.0))
        .line_to((400.0, 1.0));
    assert_eq!(
        treatment(&outline),
        Err(Error::TooComplex {
            what: "crossings",
            limit: limits::MAX_CROSSINGS
        })
    );
}

#[test]
fn a_pile_of_copies_runs_out_of_steps() {
    // With the star, the outline is not rectilinear, and not all of its contours are repeated.
    let mut pile = star(3.0);
    (0..16_000).for_each(|_| add_rectangle(&mut pile, [0.0, 0.0, 9.0, 9.0]));
    let error = treatment(&pile).unwrap_err();
    assert_eq!(
        error.to_string(),
        format!(
            "the outline is over the limit of {} steps to resolve overlaps",
            limits::MAX_OVERLAP_STEPS
        )
    );
}
