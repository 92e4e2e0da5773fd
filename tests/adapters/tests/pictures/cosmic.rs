use cosmic_text::{
    Attrs, CacheKey, CacheKeyFlags, Color, Command, Shaping, SwashCache, UnderlineStyle, fontdb,
};
use inkspan_adapter_tests::cosmic::{keys, set};
use inkspan_adapter_tests::fonts::{Sample, variable_with_avar};
use inkspan_adapter_tests::picture::{BITMAP_TOLERANCE, OUTLINE_TOLERANCE, Picture};
use inkspan_cosmic_text::InkspanCache;

const UNHINTED: CacheKeyFlags = CacheKeyFlags::DISABLE_HINTING;
const BLACK: Color = Color::rgb(0, 0, 0);

fn fill(picture: &mut Picture) -> impl FnMut(i32, i32, u32, u32, Color) {
    |left, top, width, height, color| {
        for y in top..top + height as i32 {
            (left..left + width as i32).for_each(|x| picture.add(x, y, color.as_rgba()));
        }
    }
}

fn by_inkspan(sample: &Sample, flags: CacheKeyFlags) -> Picture {
    let (mut font_system, mut buffer) = set(sample, flags);
    let mut picture = Picture::default();
    InkspanCache::new().draw(&mut font_system, &mut buffer, BLACK, fill(&mut picture));
    picture
}

fn by_swash(sample: &Sample, flags: CacheKeyFlags) -> Picture {
    let (mut font_system, mut buffer) = set(sample, flags);
    let mut picture = Picture::default();
    buffer.draw(
        &mut font_system,
        &mut SwashCache::new(),
        BLACK,
        fill(&mut picture),
    );
    picture
}

/// Checks `sample` against swash, and that the check would tell it from `other`.
#[track_caller]
fn check(sample: (&Sample, CacheKeyFlags), other: (&Sample, CacheKeyFlags)) {
    let expected = by_swash(sample.0, sample.1);
    by_inkspan(sample.0, sample.1).assert_like(&expected, OUTLINE_TOLERANCE);
    assert!(by_inkspan(other.0, other.1).difference(&expected) > 2.0 * OUTLINE_TOLERANCE);
}

#[test]
fn arabic_matches() {
    check((&Sample::arabic(), UNHINTED), (&Sample::latin(), UNHINTED));
}

#[test]
fn hinting_follows_the_key() {
    let small = Sample {
        size: 13.0,
        ..Sample::latin()
    };
    check((&small, CacheKeyFlags::empty()), (&small, UNHINTED));
    check((&small, UNHINTED), (&small, CacheKeyFlags::empty()));
}

#[test]
fn a_variable_font_takes_the_weight() {
    for weight in [150, 650] {
        check(
            (&Sample::variable(weight), UNHINTED),
            (&Sample::variable(400), UNHINTED),
        );
    }
    let bent = Sample {
        font: variable_with_avar(),
        ..Sample::variable(650)
    };
    check((&bent, UNHINTED), (&Sample::variable(650), UNHINTED));
}

#[test]
fn a_static_font_ignores_the_weight() {
    let bold = Sample {
        weight: 700,
        ..Sample::latin()
    };
    assert_eq!(
        by_inkspan(&bold, UNHINTED),
        by_inkspan(&Sample::latin(), UNHINTED)
    );
}

#[test]
fn italic_is_faked() {
    let latin = Sample::latin();
    check(
        (&latin, UNHINTED | CacheKeyFlags::FAKE_ITALIC),
        (&latin, UNHINTED),
    );
}

#[test]
fn a_pixel_font_sits_on_whole_pixels() {
    let small = Sample {
        size: 13.0,
        ..Sample::latin()
    };
    check(
        (&small, UNHINTED | CacheKeyFlags::PIXEL_FONT),
        (&small, UNHINTED),
    );
}

#[test]
fn emoji_are_in_colour() {
    let picture = by_inkspan(&Sample::emoji(), UNHINTED);
    assert!(picture.is_colorful());
    picture.assert_like(&by_swash(&Sample::emoji(), UNHINTED), BITMAP_TOLERANCE);
}

#[test]
fn a_span_has_its_colour_and_its_underline() {
    let (mut font_system, mut buffer) = set(&Sample::latin(), UNHINTED);
    let attrs = Attrs::new()
        .cache_key_flags(UNHINTED)
        .color(Color::rgb(255, 0, 0));
    buffer.set_text(
        "Red",
        &attrs.underline(UnderlineStyle::Double),
        Shaping::Advanced,
        None,
    );
    let (mut drawn, mut expected) = (Picture::default(), Picture::default());
    InkspanCache::new().draw(&mut font_system, &mut buffer, BLACK, fill(&mut drawn));
    buffer.draw(
        &mut font_system,
        &mut SwashCache::new(),
        BLACK,
        fill(&mut expected),
    );
    assert!(drawn.is_colorful());
    drawn.assert_like(&expected, OUTLINE_TOLERANCE);
}

#[test]
fn outlines_enclose_the_same_area() {
    let area = |commands: &[Command]| {
        let (mask, _) = swash::zeno::Mask::new(commands).render();
        mask.iter().map(|&level| f32::from(level)).sum::<f32>()
    };
    let (mut font_system, buffer) = set(&Sample::variable(650), UNHINTED);
    let (mut inkspan, mut swash) = (InkspanCache::new(), SwashCache::new());
    for key in keys(&buffer) {
        let drawn = area(inkspan.get_outline_commands(&mut font_system, key).unwrap());
        let expected = area(swash.get_outline_commands(&mut font_system, key).unwrap());
        assert!(
            (drawn - expected).abs() <= 0.02 * expected,
            "{drawn} for {expected}"
        );
    }
}

#[test]
fn a_wrong_key_gives_nothing_and_spoils_no_other() {
    let (mut font_system, buffer) = set(&Sample::latin(), UNHINTED);
    let key = keys(&buffer)[0];
    let mut cache = InkspanCache::new();
    for wrong in [
        CacheKey {
            font_id: fontdb::ID::dummy(),
            ..key
        },
        CacheKey {
            glyph_id: u16::MAX,
            ..key
        },
        CacheKey {
            font_size_bits: f32::NAN.to_bits(),
            ..key
        },
    ] {
        assert!(cache.get_image(&mut font_system, wrong).is_none());
        assert!(
            cache
                .get_outline_commands_uncached(&mut font_system, wrong)
                .is_none()
        );
    }
    let before = cache.get_image(&mut font_system, key).clone().unwrap();
    // These are more sizes than the cache keeps strikes for.
    for size in 1..300 {
        let font_size_bits = (size as f32 / 8.0).to_bits();
        assert!(
            cache
                .get_image_uncached(
                    &mut font_system,
                    CacheKey {
                        font_size_bits,
                        ..key
                    }
                )
                .is_some()
        );
    }
    cache.clear();
    assert_eq!(
        cache
            .get_image(&mut font_system, key)
            .as_ref()
            .unwrap()
            .data,
        before.data
    );
}
