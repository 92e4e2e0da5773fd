//! Faults that users of other rasterizers have met, each with its right result.

use allocation_counter::measure;
use inkspan::atlas::Baker;
use inkspan::text::{Frame, Typesetter};
use inkspan::{
    Bitmap, Bounds, ErrorKind, FillRule, Font, GlyphId, Hinting, Outline, PixelFormat, Renderer,
    Strike, Style,
};
use inkspan_tests::distance::{BruteForce, assert_grown, pixels_and_rim};
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::cff::Cff;
use inkspan_tests::fonts::layout::{color_glyph, coverage, layout_table, lookup};
use inkspan_tests::fonts::variations::{Tuple, fvar, glyph_variations, gvar, item_store};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, ON, Table};
use inkspan_tests::paths::{assert_glyph, rectangle};
use inkspan_tests::picture::ink;
use inkspan_tests::reference::Coverage;
use inkspan_tests::shapes::{crossing_bars, plus_sign, rectangles, ring};
use inkspan_tests::sheets::sans;
use inkspan_tests::styles::every_style;

const FIRST: GlyphId = GlyphId::new(1);

fn font_of(glyph: Glyph) -> FontBuilder {
    FontBuilder::new().glyph(glyph)
}

fn square() -> Glyph {
    Glyph::rectangle(0, 0, 1000, 1000)
}

/// One glyph of rectangles, each given by its left, bottom, right and top.
fn blocks(all: &[[i16; 4]]) -> Font {
    let corners = |&[left, bottom, right, top]: &[i16; 4]| {
        [
            (left, bottom, ON),
            (left, top, ON),
            (right, top, ON),
            (right, bottom, ON),
        ]
    };
    let contours = Vec::from_iter(all.iter().map(corners));
    font_of(Glyph::simple(&Vec::from_iter(
        contours.iter().map(|contour| &contour[..]),
    )))
    .font()
}

/// The square, made `step` wider by each of `count` tuples at weight 700.
fn widening(count: usize, step: i32) -> Font {
    let tuple = Tuple::new(&[1.0], &[(0, 0), (step, 0)]).points(&[0, 2]);
    let font = font_of(square()).table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 700.0)], &[]));
    font.table(
        b"gvar",
        gvar(1, &[], [glyph_variations(&[], &vec![tuple; count])]),
    )
    .font()
}

fn strike(font: &Font, size: f32) -> Strike {
    font.strike(size).build().unwrap()
}

fn draw_at(font: &Font, size: f32, offset: (f32, f32)) -> Bitmap {
    Renderer::new()
        .render_at(&strike(font, size), FIRST, offset)
        .unwrap()
        .to_bitmap()
}

fn draw(font: &Font, size: f32) -> Bitmap {
    draw_at(font, size, (0.0, 0.0))
}

fn fill(outline: &Outline, style: Style) -> Bitmap {
    Renderer::new().fill(outline, &style).unwrap().to_bitmap()
}

#[test]
fn an_overlap_counts_once() {
    assert_eq!(
        draw(&blocks(&[[0, 0, 150, 100]; 2]), 10.0).pixels(),
        [255, 128]
    );
}

#[test]
fn a_shared_edge_counts_once() {
    let tee = rectangles(&[[0.0, 2.0, 5.0, 3.3], [2.0, 0.0, 3.0, 3.3]]);
    assert_eq!(fill(&tee, Style::new()).pixels()[..5], [77; 5]);
}

#[test]
fn pixel_fonts_have_no_stray_lines() {
    let cells = [
        (0, 0),
        (1, 0),
        (1, 1),
        (2, 2),
        (4, 2),
        (4, 3),
        (0, 5),
        (7, 7),
        (7, -1),
    ];
    let font = blocks(&cells.map(|(x, y)| [x, y, x + 1, y + 1].map(|edge| edge * 125)));
    for size in 8..=64u8 {
        let side = f64::from(size) / 8.0;
        let share = |cell: i16, pixel: i32| {
            let (start, pixel) = (f64::from(cell) * side, f64::from(pixel));
            ((start + side).min(pixel + 1.0) - start.max(pixel)).max(0.0)
        };
        let bitmap = draw(&font, size.into());
        for (x, y, level) in pixels_and_rim(&bitmap) {
            let area: f64 = cells
                .iter()
                .map(|cell| share(cell.0, x) * share(cell.1, -1 - y))
                .sum();
            assert!(
                (f64::from(level) - 255.0 * area).abs() <= 0.5,
                "{level} at {x}, {y} in {size} px"
            );
        }
    }
}

#[test]
fn curves_are_as_exact_when_large_as_when_small() {
    let (glyph, mut renderer) = (sans().glyph('O').unwrap(), Renderer::new());
    for strike in [16.0, 512.0].map(|size| strike(&sans(), size)) {
        let truth = Coverage::of(
            renderer.outline(&strike, glyph).unwrap().outline(),
            FillRule::NonZero,
        );
        assert!(truth.worst_error(&renderer.render(&strike, glyph).unwrap()) <= 1.0);
    }
}

#[test]
fn bounds_follow_the_offset() {
    let moved = draw_at(&font_of(square()).font(), 4.0, (0.75, 0.75));
    assert_eq!(
        moved.bounds(),
        Bounds {
            x: 0,
            y: -4,
            width: 5,
            height: 5
        }
    );
    assert!((ink(&moved) - 16.0).abs() <= 2.0 / 255.0);
}

#[test]
fn a_nearly_flat_edge_changes_smoothly_with_the_offset() {
    let font = font_of(Glyph::polygon(&[
        (0, -1000),
        (0, 0),
        (30_000, 1),
        (30_000, -1000),
    ]))
    .font();
    // The edge sinks through this row, a level at a time.
    let row = |step: u16| {
        let bitmap = draw_at(&font, 2.0, (0.0, f32::from(step) / 256.0));
        let inside = |&(x, y, _): &(i32, i32, u8)| y == 0 && (0..60).contains(&x);
        Vec::from_iter(
            pixels_and_rim(&bitmap)
                .filter(inside)
                .map(|(.., level)| i32::from(level)),
        )
    };
    assert_eq!(row(0), [255; 60]);
    for step in 1..=256 {
        let changes = row(step - 1)
            .into_iter()
            .zip(row(step))
            .map(|(before, after)| before - after);
        assert_eq!(
            changes.filter(|change| (0..=2).contains(change)).count(),
            60,
            "step {step}"
        );
    }
    assert!(row(256).iter().all(|&level| level <= 1));
}

#[test]
fn the_stored_box_is_not_trusted() {
    let triangle = Glyph::polygon(&[(0, 0), (0, 1000), (1000, 0)]).bounds([0; 4]);
    assert_eq!(
        draw(&font_of(triangle).font(), 2.0).pixels(),
        [128, 0, 255, 128]
    );
}

#[test]
fn degenerate_glyphs_have_no_ink_and_keep_their_advance() {
    let flat = Glyph::polygon(&[(0, 55), (400, 55), (900, 55)]);
    for glyph in [
        Glyph::empty(),
        Glyph::raw(0, [0, 0]),
        Glyph::polygon(&[(5, 5)]),
        flat,
    ] {
        let bitmap = draw(&font_of(glyph.advance(320)).font(), 125.0);
        assert_eq!((ink(&bitmap), bitmap.advance()), (0.0, 40.0));
    }
}

#[test]
fn a_component_is_scaled_once() {
    let (scaled, unscaled) = (
        Component::SCALED_COMPONENT_OFFSET,
        Component::UNSCALED_COMPONENT_OFFSET,
    );
    for (flags, left) in [
        (0, 100.0),
        (unscaled, 100.0),
        (scaled | unscaled, 100.0),
        (scaled, 50.0),
    ] {
        let half = Glyph::composite([Component::at(1, 100, 0).scale(&[0.5]).flags(flags)]);
        assert_glyph(
            &font_of(square()).glyph(half).font(),
            &[],
            2,
            &rectangle(left, 0.0, left + 500.0, 500.0),
        );
    }
}

#[test]
fn point_matching_leaves_the_other_components_in_place() {
    let parts = [
        Component::at(1, 10, 20),
        Component::matched(1, 3, 2).scale(&[0.5]),
        Component::at(1, 2000, 0),
    ];
    let path = [
        rectangle(10.0, 20.0, 1010.0, 1020.0),
        rectangle(510.0, -480.0, 1010.0, 20.0),
        rectangle(2000.0, 0.0, 3000.0, 1000.0),
    ];
    assert_glyph(
        &font_of(square()).glyph(Glyph::composite(parts)).font(),
        &[],
        2,
        &path.concat(),
    );
}

#[test]
fn ink_starts_at_the_side_bearing() {
    let font = font_of(Glyph::rectangle(100, 0, 200, 10).lsb(50)).font();
    assert_glyph(&font, &[], 1, &rectangle(50.0, 0.0, 150.0, 10.0));
}

#[test]
fn there_is_no_cap_on_variation_tuples() {
    for count in [40, 2000] {
        let path = rectangle(0.0, 0.0, 1000.0 + count as f32, 1000.0);
        assert_glyph(&widening(count, 1), &[("wght", 700.0)], 1, &path);
    }
}

#[test]
fn an_open_charstring_contour_is_closed() {
    let triangle = Cff::variable(&["0 hmoveto 1000 1000 hlineto"], item_store(&[], &[]));
    assert_eq!(
        draw(&triangle.builder().font(), 2.0).pixels(),
        [0, 128, 128, 255]
    );
}

#[test]
fn endchar_with_four_operands_gives_base_and_accent() {
    let glyphs = [
        "30 200 65 194 endchar",
        "0 hmoveto 90 90 hlineto endchar",
        "0 hmoveto 5 5 hlineto endchar",
    ];
    let (b, a, acute) = (35, 34, 125);
    let font = Cff::new(&glyphs)
        .charset(Table::new().u8(0).u16s([b, a, acute]), &[])
        .builder()
        .font();
    assert_glyph(
        &font,
        &[],
        1,
        "M0 0 L90 0 L90 90 Z M30 200 L35 200 L35 205 Z",
    );
}

#[test]
fn the_font_matrix_is_applied_once() {
    let square = Cff::new(&["0 hmoveto 2000 2000 -2000 hlineto endchar"]);
    let font = square
        .matrix([0.0005, 0.0, 0.0, 0.0005, 0.0, 0.0])
        .builder()
        .units_per_em(2000)
        .font();
    let bitmap = draw(&font, 20.0);
    assert_eq!(
        (bitmap.width(), bitmap.height(), bitmap.pixels()),
        (20, 20, &[255; 400][..])
    );
}

#[test]
fn glyphs_assembled_by_bytecode_are_whole_with_hinting_off() {
    let moves_right = square().instructions(assemble("0 1 2 3 4 SLOOP 192 SHPIX"));
    let left_edge = |family: &str| {
        let name = Table::new()
            .u16s([0, 1, 18, 1, 0, 0, 1])
            .uint(2, family.len())
            .u16(0)
            .bytes(family);
        draw(
            &font_of(moves_right.clone())
                .table(b"prep", assemble("RTG"))
                .table(b"name", name)
                .font(),
            16.0,
        )
        .x()
    };
    assert_eq!((left_edge("MingLiU"), left_edge("Ordinary")), (3, 0));
}

#[test]
fn a_symbol_font_answers_to_both_codes() {
    let cmap = Table::new()
        .u16s([0, 1, 3, 0])
        .offset(4, Table::new().u16s([6, 12, 0, 0xF041, 1, 1]));
    let font = font_of(square()).table(b"cmap", cmap).font();
    assert_eq!(
        Vec::from_iter(font.chars()),
        [('A', FIRST), ('\u{F041}', FIRST)]
    );
    assert_eq!(
        Vec::from_iter(font.glyphs("A\u{F041}B")),
        [Some(FIRST), Some(FIRST), None]
    );
}

#[test]
fn emoji_do_not_look_like_spaces() {
    let font = font_of(Glyph::empty())
        .table(b"COLR", color_glyph(1))
        .font();
    assert_eq!(
        Renderer::new()
            .render(&strike(&font, 16.0), FIRST)
            .unwrap_err()
            .kind(),
        ErrorKind::ColorOnly
    );
}

#[test]
fn no_state_leaks_through_scratch_memory() {
    let (font, mut renderer) = (widening(1, 333), Renderer::new());
    let mut reused = |strike: Strike| renderer.render(&strike, FIRST).unwrap().to_bitmap();
    assert_ne!(
        reused(font.strike(9.5).variation("wght", 700.0).build().unwrap()),
        draw(&font, 9.5)
    );
    for size in [9.5, 300.0, 0.3, 64.0, 17.25, 1000.0, 9.5] {
        assert_eq!(reused(strike(&font, size)), draw(&font, size));
    }
}

#[test]
fn bold_thickens_contours_of_either_direction_alike() {
    let opposite = rectangles(&[[0.0, 0.0, 3.0, 8.0], [13.0, 0.0, 10.0, 8.0]]);
    let expected = rectangles(&[[0.0, 0.0, 4.5, 9.5], [10.0, 0.0, 14.5, 9.5]]);
    assert_eq!(
        fill(&opposite, Style::new().bold(1.5)),
        fill(&expected, Style::new())
    );
}

#[test]
fn a_bar_over_the_left_third_of_a_pixel_is_red_and_unclipped() {
    let bar = rectangles(&[[0.0, 0.0, 1.0 / 3.0, 1.0]]);
    let [rgb, bgr] = [PixelFormat::LcdRgb, PixelFormat::LcdBgr]
        .map(|format| fill(&bar, Style::new().format(format)));
    assert_eq!(
        rgb.bounds(),
        Bounds {
            x: -1,
            y: -1,
            width: 2,
            height: 1
        }
    );
    assert_eq!(rgb.pixels(), [0, 8, 77, 86, 77, 8]);
    assert_eq!(bgr.pixels(), [77, 8, 0, 8, 77, 86]);
}

#[test]
fn a_border_round_crossing_bars_is_one_solid_band() {
    let style = Style::new().border(3.0);
    let whole = fill(&crossing_bars(), style.clone());
    assert_grown(&whole, &BruteForce::new(&plus_sign()), 3.0, 3.0);
    // The bars, a band along each side less its overlaps in the corners, and eight quarter circles.
    assert!(
        (ink(&whole) - (576.0 + 160.0 * 3.0 - 4.0 * 9.0 + 18.0 * std::f32::consts::PI)).abs() < 0.3
    );

    let hollow = fill(
        &crossing_bars(),
        style.format(PixelFormat::Rgba).color([0; 4]),
    );
    let reference = BruteForce::new(&plus_sign());
    for ((x, y, level), pixel) in pixels_and_rim(&whole)
        .filter(|&(x, y, _)| x.max(y) < 23 && x.min(y) >= -23)
        .zip(hollow.pixels().chunks(4))
    {
        assert_eq!(
            pixel[3],
            if reference.at_pixel(x, y) > 0.0 {
                0
            } else {
                level
            },
            "at {x}, {y}"
        );
    }
}

#[test]
fn a_border_wider_than_a_counter_closes_it() {
    for width in [3.9, 4.1, 6.0, 30.0] {
        let outline = ring(40.0, 4.0);
        assert_grown(
            &fill(&outline, Style::new().border(width)),
            &BruteForce::new(&outline),
            width,
            width,
        );
    }
}

/// Running `fpgm` and `prep` allocates, so allocations would show a second run.
#[test]
fn hinting_is_set_up_once_for_a_thousand_glyphs() {
    // Each run of `prep` adds a pixel to what the glyph moves up by.
    let glyph = square().instructions(assemble("SVTCA[y] 0 1 2 3 4 SLOOP 3 RS SHPIX"));
    let font = font_of(glyph).table(b"fpgm", assemble("0 FDEF 3 3 RS 64 ADD WS ENDF"));
    let font = font.table(b"prep", assemble("0 CALL")).font();
    let (strike, mut renderer) = (
        font.strike(16.0).hinting(Hinting::Mono).build().unwrap(),
        Renderer::new(),
    );
    let mut draw = || assert_eq!(renderer.render(&strike, FIRST).unwrap().y(), -17);
    draw();
    assert_eq!(measure(|| (0..1000).for_each(|_| draw())).count_total, 0);
}

/// Every glyph but the first is broken, so any pass over them would fail.
#[test]
fn opening_and_drawing_take_the_same_heap_for_any_number_of_glyphs() {
    let heap = |count: usize| {
        let file = font_of(square())
            .glyphs(vec![Glyph::raw(9, [0xFF]); count])
            .map('字', 1)
            .build();
        measure(|| {
            let font = Font::new(file).unwrap();
            assert_eq!(
                (font.glyph('字'), draw(&font, 2.0).pixels()),
                (Some(FIRST), &[255; 4][..])
            );
        })
    };
    let (few, many) = (heap(1), heap(65_000));
    assert_eq!(
        (many.count_total, many.bytes_total),
        (few.count_total, few.bytes_total)
    );
    assert!(many.bytes_total < 1 << 18, "{} bytes", many.bytes_total);
}

/// Each try at a page copies the rectangles, and each step of one changes a tree, so the bytes that
/// pass through the allocator follow the packer's work.
#[test]
fn atlas_packing_does_not_slow_as_it_fills() {
    let character = |glyph: u16| char::from_u32(0x2_0000 + u32::from(glyph)).unwrap();
    let small = |index: u16| {
        Glyph::rectangle(
            0,
            0,
            100 + (index % 11 * 100) as i16,
            100 + (index % 13 * 100) as i16,
        )
    };
    let font = (1..=50_000).fold(FontBuilder::new(), |font, glyph| {
        font.glyph(small(glyph)).map(character(glyph), glyph)
    });
    let strike = strike(&font.font(), 10.0);
    let work = |count: u16| {
        let bake = || {
            Baker::new()
                .bake(&mut Renderer::new(), &strike, (1..=count).map(character))
                .unwrap()
        };
        measure(|| {
            assert_eq!(
                bake()
                    .entries()
                    .iter()
                    .filter(|entry| entry.character != ' ')
                    .count(),
                count.into()
            )
        })
        .bytes_total
    };
    let (tenth, all) = (work(5_000), work(50_000));
    assert!(all < 12 * tenth, "{tenth} and then {all} bytes");
}

#[test]
fn kerning_that_is_only_in_gpos_reaches_the_atlas() {
    const X_ADVANCE: u16 = 4;
    let pairs = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16s([X_ADVANCE, 0, 1]);
    let pairs = pairs.offset(2, Table::new().i16s([1, 2, -125]));
    let font = font_of(square()).glyph(square()).map('A', 1).map('V', 2);
    let font = font
        .table(
            b"GPOS",
            layout_table(b"DFLT", b"kern", vec![lookup(2, vec![pairs])]),
        )
        .font();
    let atlas = Baker::new()
        .bake(&mut Renderer::new(), &strike(&font, 16.0), "AV".chars())
        .unwrap();
    assert_eq!(
        (atlas.kerning('A', 'V'), atlas.kerning_pairs().len()),
        (-2.0, 1)
    );
}

#[test]
fn far_text_has_the_pixels_of_near_text() {
    let layout = Typesetter::new(&strike(&sans(), 13.3))
        .layout("Far away مرحبا")
        .unwrap();
    let at = |offset| layout.render(&mut Renderer::new(), &Frame::new().offset(offset));
    let (near, far) = (at((0.0, 0.0)).unwrap(), at((1e9, -1e9)).unwrap());
    assert_eq!(
        (far.x(), far.y(), far.pixels()),
        (1_000_000_000, -1_000_000_000, near.pixels())
    );
    assert_ne!(at((0.5, 0.0)).unwrap().pixels(), near.pixels());
    assert_eq!(
        at((f32::NAN, 0.0)).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
}

#[test]
fn sizes_are_checked_before_anything_is_allocated_for_them() {
    let font = font_of(square()).font();
    for style in every_style() {
        let strike = font.strike(0.0).style(style.clone()).build().unwrap();
        assert!(
            Renderer::new().render(&strike, FIRST).unwrap().is_empty(),
            "{style:?}"
        );
    }
    for size in [-1.0, f32::NAN, f32::INFINITY, 1e6, 65_536.0] {
        let refuse = || font.strike(size).build().unwrap_err();
        assert!(
            measure(|| drop(refuse())).bytes_total < 256,
            "only the message is allocated"
        );
        assert_eq!(refuse().kind(), ErrorKind::InvalidArgument);
        assert_eq!(
            refuse().to_string(),
            format!("the size must be from 0 to 65535, not {size}")
        );
    }
    let largest = Renderer::new()
        .render(&strike(&font, 65_535.0), FIRST)
        .map(drop);
    assert_eq!(largest.unwrap_err().kind(), ErrorKind::LimitExceeded);
}
