use inkspan::{GlyphId, Hinting, PixelFormat, Renderer, Style};
use inkspan_adapter_tests::fonts::{Sample, variable_with_avar};
use inkspan_adapter_tests::parley::{set, swash_font, swash_image, swash_scaler};
use inkspan_adapter_tests::picture::{BITMAP_TOLERANCE, OUTLINE_TOLERANCE, Picture};
use inkspan_parley::{Strikes, glyph_runs};
use swash::scale::ScaleContext;
use swash::scale::image::Content;

fn by_inkspan(sample: &Sample) -> Picture {
    let (mut strikes, mut renderer) = (Strikes::new(), Renderer::new());
    let mut picture = Picture::default();
    for run in glyph_runs(&set(sample)) {
        let strike = strikes.get(run.run()).unwrap();
        for glyph in run.positioned_glyphs() {
            let pen = (glyph.x, glyph.y.round());
            let image = renderer
                .render_at(strike, GlyphId::new(glyph.id), pen)
                .unwrap();
            picture.add_image(
                (image.x(), image.y()),
                image.width(),
                image.is_color(),
                image.pixels(),
            );
        }
    }
    picture
}

fn by_swash(sample: &Sample) -> Picture {
    let mut context = ScaleContext::new();
    let mut picture = Picture::default();
    for run in glyph_runs(&set(sample)) {
        let mut scaler = swash_scaler(&mut context, swash_font(run.run()), run.run());
        for glyph in run.positioned_glyphs() {
            let image = swash_image(&mut scaler, run.run(), glyph.id, glyph.x - glyph.x.floor());
            let place = image.placement;
            let corner = (
                glyph.x.floor() as i32 + place.left,
                glyph.y.round() as i32 - place.top,
            );
            picture.add_image(
                corner,
                place.width,
                image.content == Content::Color,
                &image.data,
            );
        }
    }
    picture
}

/// Checks `sample` against swash, and that the check would tell it from `other`.
#[track_caller]
fn check(sample: &Sample, other: &Sample) {
    let expected = by_swash(sample);
    by_inkspan(sample).assert_like(&expected, OUTLINE_TOLERANCE);
    assert!(by_inkspan(other).difference(&expected) > 2.0 * OUTLINE_TOLERANCE);
}

#[test]
fn arabic_matches() {
    check(&Sample::arabic(), &Sample::latin());
}

#[test]
fn a_variable_font_takes_the_weight() {
    for weight in [150, 650] {
        check(&Sample::variable(weight), &Sample::variable(400));
    }
}

#[test]
fn avar_applies_exactly_once() {
    // One letter has no advance before it, so only its own shape can differ.
    let letter = |weight| Sample {
        text: "B".into(),
        ..Sample::variable(weight)
    };
    let bent = Sample {
        font: variable_with_avar(),
        ..letter(650)
    };
    check(&bent, &letter(650));
    by_inkspan(&bent).assert_like(&by_inkspan(&letter(500)), 0.001);
}

#[test]
fn italic_is_faked() {
    check(
        &Sample {
            is_italic: true,
            ..Sample::latin()
        },
        &Sample::latin(),
    );
}

#[test]
fn bold_is_faked() {
    let bold = Sample {
        weight: 700,
        ..Sample::latin()
    };
    assert!(by_inkspan(&bold).ink() > 1.3 * by_inkspan(&Sample::latin()).ink());
}

#[test]
fn emoji_are_in_colour() {
    let picture = by_inkspan(&Sample::emoji());
    assert!(picture.is_colorful());
    picture.assert_like(&by_swash(&Sample::emoji()), BITMAP_TOLERANCE);
}

#[test]
fn a_run_keeps_its_strike_until_a_setting_changes() {
    let layout = set(&Sample::latin());
    let run = glyph_runs(&layout).next().unwrap();
    let mut strikes = Strikes::new();
    let first = strikes.get(run.run()).unwrap().clone();
    assert_eq!(strikes.get(run.run()).unwrap().id(), first.id());
    assert_eq!(
        first.font().data().as_ptr(),
        run.run().font().data.data().as_ptr()
    );

    let mono = Style::new().format(PixelFormat::Mono);
    let mut strikes = strikes
        .hinting(Hinting::Mono)
        .style(mono.clone())
        .color_glyphs(false);
    let second = strikes.get(run.run()).unwrap();
    assert_eq!(
        (second.hinting(), second.style(), second.color_glyphs()),
        (Hinting::Mono, &mono, false)
    );
}
