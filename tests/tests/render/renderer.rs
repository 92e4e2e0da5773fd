//! Strikes and the renderer, as a program sees them.

use inkspan::{
    Bitmap, Bounds, Error, ErrorKind, Font, GlyphId, Hinting, Image, Outline, PixelFormat,
    Renderer, Segment, SimdLevel, Strike, Style, Transform,
};
use inkspan_tests::shapes::rectangles;
use inkspan_tests::sheets::{sans, serif};
use inkspan_tests::styles::every_style;

fn strike(size: f32) -> Strike {
    sans().strike(size).build().unwrap()
}

fn glyph(character: char) -> GlyphId {
    sans().glyph(character).unwrap()
}

fn fresh(strike: &Strike, glyph: GlyphId) -> Result<Bitmap, Error> {
    Renderer::new()
        .render(strike, glyph)
        .map(|image| image.to_bitmap())
}

#[test]
fn fonts_and_strikes_can_be_shared_and_results_are_small() {
    fn shareable<T: Clone + Send + Sync + 'static>() {}
    fn movable<T: Send + 'static>() {}
    shareable::<(Font, Strike, Style, Bitmap, Error)>();
    movable::<Renderer>();
    assert_eq!(size_of::<Strike>(), size_of::<usize>());
    assert!(size_of::<Result<Image<'_>, Error>>() <= 48);
}

#[test]
fn a_capital_stands_on_the_baseline_with_an_unrounded_advance() {
    let bitmap = fresh(&strike(16.0), glyph('A')).unwrap();
    assert_eq!(
        bitmap.bounds(),
        Bounds {
            x: 0,
            y: -12,
            width: 11,
            height: 12
        }
    );
    assert_eq!(bitmap.advance(), 1401.0 * 16.0 / 2048.0);
    assert_eq!((bitmap.pixels().len(), bitmap.rows().len()), (132, 12));
}

#[test]
fn measuring_gives_the_advance_of_drawing() {
    let mut renderer = Renderer::new();
    for hinting in [Hinting::None, Hinting::Normal, Hinting::Mono] {
        let style = Style::new()
            .bold(0.5)
            .transform(Transform::scale(1.25, 1.0));
        let strike = sans()
            .strike(13.0)
            .hinting(hinting)
            .style(style)
            .build()
            .unwrap();
        for glyph in "A ié\u{301}"
            .chars()
            .map(glyph)
            .chain([GlyphId::new(70_000)])
        {
            assert_eq!(
                renderer.advance(&strike, glyph),
                fresh(&strike, glyph).map(|bitmap| bitmap.advance())
            );
        }
    }
}

#[test]
fn a_space_is_a_success_without_ink_in_every_style() {
    for style in every_style() {
        let strike = sans().strike(16.0).style(style).build().unwrap();
        let mut renderer = Renderer::new();
        let image = renderer.render_at(&strike, glyph(' '), (7.5, 3.0)).unwrap();
        assert_eq!(
            (image.bounds(), image.pixels(), image.rows().len()),
            (Bounds::default(), &[][..], 0)
        );
        assert!(image.advance() > 5.0);
        renderer
            .prepare(&strike, glyph(' '), (0.0, 0.0))
            .unwrap()
            .draw(&mut [], 0)
            .unwrap();
    }
}

#[test]
fn bad_styles_are_refused_by_strikes_and_fills() {
    type Setter = fn(Style, f32) -> Style;
    let settings: [(Setter, f32, f32); 4] = [
        (Style::bold, 0.0, 4096.0),
        (Style::border, 0.0, 4096.0),
        (Style::distance_range, 1.0, 4096.0),
        (Style::gamma, 0.1, 10.0),
    ];
    let mut bad = vec![Style::new().transform(Transform::scale(1.0, f32::NAN))];
    for (set, least, most) in settings {
        bad.extend(
            [least.next_down(), most.next_up(), f32::NAN].map(|value| set(Style::new(), value)),
        );
        for value in [least, most] {
            sans()
                .strike(16.0)
                .style(set(Style::new(), value))
                .build()
                .unwrap();
        }
    }
    for style in bad {
        let error = Renderer::new().fill(&Outline::new(), &style).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument, "{style:?}");
        assert_eq!(sans().strike(16.0).style(style).build().unwrap_err(), error);
    }
}

#[test]
fn bad_axes_are_refused() {
    let error = |axis, value| {
        sans()
            .strike(16.0)
            .variation(axis, value)
            .build()
            .unwrap_err()
    };
    assert_eq!(
        error("wght", 700.0).to_string(),
        "the font has no axis 'wght': it is not a variable font"
    );
    assert_eq!(error("weight", 700.0).kind(), ErrorKind::NoSuchAxis);
    assert_eq!(error("", 700.0).kind(), ErrorKind::NoSuchAxis);
    assert_eq!(error("wght", f32::NAN).kind(), ErrorKind::InvalidArgument);
}

#[test]
fn outlines_that_are_not_finite_or_are_huge_are_refused_in_every_style() {
    let mut renderer = Renderer::new();
    for style in every_style() {
        for far in [
            f32::NAN,
            f32::INFINITY,
            f32::NEG_INFINITY,
            f32::MAX,
            1e20,
            1e7,
            1e5,
        ] {
            let expected = if far.abs() <= 1e20 {
                ErrorKind::LimitExceeded
            } else {
                ErrorKind::InvalidArgument
            };
            let outline = rectangles(&[[0.0, 0.0, 3.0, 3.0], [1.0, 1.0, far, 5.0]]);
            let kind = renderer
                .fill(&outline, &style)
                .err()
                .map(|error| error.kind());
            // The largest float may or may not overflow on its way to the rasterizer.
            assert!(
                kind == Some(expected) || (far == f32::MAX && kind.is_some()),
                "{far} in {style:?}: {kind:?}"
            );
        }
    }
}

#[test]
fn the_pixel_limit_counts_the_final_bitmap_in_every_style() {
    for style in every_style() {
        let limited = |limit| {
            sans()
                .strike(20.0)
                .style(style.clone().max_pixels(limit))
                .build()
                .unwrap()
        };
        let bitmap = fresh(&limited(u64::MAX), glyph('H')).unwrap();
        let error = fresh(&limited(bitmap.bounds().area() as u64 - 1), glyph('H')).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::LimitExceeded);
        assert!(
            error.to_string().starts_with("glyph 43: a bitmap of "),
            "{error}"
        );
        // One-bit bounds shrink to the ink only after the limit has been checked.
        if !matches!(bitmap.format(), PixelFormat::Mono | PixelFormat::MonoBits) {
            assert_eq!(
                fresh(&limited(bitmap.bounds().area() as u64), glyph('H')),
                Ok(bitmap)
            );
        }
    }
}

#[test]
fn an_offset_is_a_translation() {
    let mut renderer = Renderer::new();
    let shifted = sans()
        .strike(16.0)
        .style(Style::new().transform(Transform::translate(0.75, -0.5)));
    let expected = fresh(&shifted.build().unwrap(), glyph('g')).unwrap();
    assert_eq!(
        renderer
            .render_at(&strike(16.0), glyph('g'), (0.75, 0.5))
            .unwrap(),
        expected.as_image()
    );
}

#[test]
fn whole_pixels_of_an_offset_move_only_the_bounds() {
    let (strike, mut renderer) = (strike(16.0), Renderer::new());
    for (near, far, moved) in [
        ((0.25, 0.5), (-100.75, 4000.5), (-101, 4000)),
        ((0.0, 0.0), (1e9, -1e9), (1_000_000_000, -1_000_000_000)),
    ] {
        let near = renderer
            .render_at(&strike, glyph('g'), near)
            .unwrap()
            .to_bitmap();
        let far = renderer.render_at(&strike, glyph('g'), far).unwrap();
        assert_eq!(
            ((far.x() - near.x(), far.y() - near.y()), far.pixels()),
            (moved, near.pixels())
        );
    }
    for offset in [(f32::NAN, 0.0), (0.0, f32::INFINITY), (-2e9, 0.0)] {
        assert_eq!(
            renderer
                .render_at(&strike, glyph('g'), offset)
                .unwrap_err()
                .kind(),
            ErrorKind::InvalidArgument
        );
    }
}

#[test]
fn drawing_with_a_stride_writes_the_bounds_and_nothing_else() {
    const UNTOUCHED: u8 = 0xA5;
    let mut renderer = Renderer::new();
    for style in every_style() {
        let strike = sans().strike(21.0).style(style.clone()).build().unwrap();
        let bitmap = renderer
            .render_at(&strike, glyph('@'), (0.3, 0.6))
            .unwrap()
            .to_bitmap();
        let stride = bitmap.row_bytes() + 7;
        let expected: Vec<u8> = bitmap
            .rows()
            .flat_map(|row| [row, &[UNTOUCHED; 7]].concat())
            .collect();
        let needed = expected.len() - 7;
        let mut draw = |pixels: &mut [u8], stride| {
            let prepared = renderer.prepare(&strike, glyph('@'), (0.3, 0.6)).unwrap();
            assert_eq!(
                (prepared.bounds(), prepared.advance()),
                (bitmap.bounds(), bitmap.advance())
            );
            prepared.draw(pixels, stride).map_err(|error| error.kind())
        };

        let mut pixels = vec![UNTOUCHED; expected.len() + 2 * stride];
        assert_eq!(
            draw(&mut pixels[..needed - 1], stride),
            Err(ErrorKind::BufferTooSmall)
        );
        assert_eq!(
            draw(&mut pixels, bitmap.row_bytes() - 1),
            Err(ErrorKind::BufferTooSmall)
        );
        assert_eq!(
            draw(&mut pixels, usize::MAX),
            Err(ErrorKind::BufferTooSmall)
        );
        assert!(pixels.iter().all(|&byte| byte == UNTOUCHED));
        for length in [needed, pixels.len()] {
            draw(&mut pixels[..length], stride).unwrap();
            assert_eq!(
                pixels,
                [&expected[..], &vec![UNTOUCHED; 2 * stride]].concat(),
                "{style:?}"
            );
        }
    }
}

#[test]
fn nothing_leaks_from_one_call_to_the_next() {
    let mut renderer = Renderer::new();
    for (size, font) in [(90.0, sans()), (7.0, serif()), (33.3, sans())] {
        for style in every_style() {
            let strike = font.strike(size).style(style.clone()).build().unwrap();
            for character in ['Ç', ' ', '.', '8'] {
                let glyph = font.glyph(character).unwrap();
                assert_eq!(
                    renderer.render(&strike, glyph).unwrap().to_bitmap(),
                    fresh(&strike, glyph).unwrap(),
                    "{style:?}"
                );
                renderer
                    .prepare(&strike, GlyphId::new(35), (0.5, 0.5))
                    .unwrap();
                renderer
                    .render(&strike, GlyphId::new(u32::MAX))
                    .unwrap_err();
            }
        }
    }
}

#[test]
fn a_batch_gives_each_glyph_its_own_result_in_order() {
    let strike = strike(14.0);
    for count in [0, 3, 700] {
        let glyphs: Vec<_> = (0..count)
            .map(|id| GlyphId::new(if id % 50 == 1 { 70_000 } else { id }))
            .collect();
        let expected: Vec<_> = glyphs.iter().map(|&glyph| fresh(&strike, glyph)).collect();
        assert_eq!(Renderer::new().render_batch(&strike, &glyphs), expected);
    }
    assert_eq!(
        fresh(&strike, GlyphId::new(70_000)).unwrap_err().kind(),
        ErrorKind::NoSuchGlyph
    );
}

#[test]
fn a_batch_keeps_the_simd_level() {
    for level in SimdLevel::supported() {
        let levels = Renderer::with_simd(level)
            .unwrap()
            .map_batch(&[(); 500], |renderer, ()| renderer.simd());
        assert_eq!(levels, [level; 500]);
    }
    let foreign = if SimdLevel::Neon.is_supported() {
        SimdLevel::Avx2
    } else {
        SimdLevel::Neon
    };
    assert_eq!(
        Renderer::with_simd(foreign).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn outlines_come_in_font_units_or_pixels() {
    let mut renderer = Renderer::new();
    for (size, scale) in [(2048.0, 1.0), (16.0, 1.0 / 128.0)] {
        let shape = renderer.outline(&strike(size), glyph('A')).unwrap();
        let first = shape.outline().contours().flatten().next();
        let point = |x: f32, y: f32| (x * scale, y * scale).into();
        assert_eq!(
            first,
            Some(Segment::Line([point(700.0, 1294.0), point(426.0, 551.0)]))
        );
        assert_eq!(shape.advance(), 1401.0 * scale);
    }
}

#[test]
fn an_outline_fills_as_its_glyph_renders() {
    let style = Style::new().bold(1.5).transform(Transform::rotate(0.3));
    let (strike, mut renderer) = (
        sans().strike(32.0).style(style).build().unwrap(),
        Renderer::new(),
    );
    let expected = fresh(&strike, glyph('ę')).unwrap();
    let kept = renderer
        .outline(&strike, glyph('ę'))
        .unwrap()
        .outline()
        .clone();
    let cleaned = renderer
        .outline_without_overlaps(&strike, glyph('ę'))
        .unwrap()
        .outline()
        .clone();
    let ink = |pixels: &[u8]| pixels.iter().map(|&level| u32::from(level)).sum::<u32>();
    for outline in [kept, cleaned] {
        let filled = ink(renderer.fill(&outline, &Style::new()).unwrap().pixels());
        assert!(filled.abs_diff(ink(expected.pixels())) < 30);
    }
}

#[test]
fn removing_overlaps_joins_a_cedilla_to_its_letter() {
    let (strike, mut renderer) = (strike(2048.0), Renderer::new());
    assert_eq!(
        renderer
            .outline(&strike, glyph('Ç'))
            .unwrap()
            .outline()
            .contours()
            .count(),
        2
    );
    let cleaned = renderer
        .outline_without_overlaps(&strike, glyph('Ç'))
        .unwrap()
        .outline();
    assert_eq!(cleaned.contours().count(), 1);
    assert!(
        cleaned
            .contours()
            .flatten()
            .any(|segment| matches!(segment, Segment::Quadratic(_)))
    );
}
