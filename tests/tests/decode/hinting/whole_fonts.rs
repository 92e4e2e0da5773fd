//! Every glyph of real fonts, beside skrifa's interpreter.

use std::collections::BTreeSet;

use inkspan::{Font, GlyphId, Hinting, Outline, Renderer, Segment};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::pen::PathElement;
use skrifa::outline::{DrawSettings, Engine, HintingInstance, HintingOptions, Target};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

/// Points in 64ths of a pixel, which are whole numbers but for the midpoints that curves imply.
type Points = BTreeSet<[i32; 2]>;

/// skrifa cuts the implied midpoints down to 64ths.
fn fine(x: f32, y: f32) -> [i32; 2] {
    [x, y].map(|pixels| (pixels * 64.0) as i32)
}

/// Without contours that are a single point, which draw nothing.
fn drawn(contours: impl Iterator<Item = Points>) -> Points {
    contours
        .filter(|contour| contour.len() > 1)
        .flatten()
        .collect()
}

fn our_points(outline: &Outline) -> Points {
    let points = |segment: Segment| {
        segment
            .points()
            .iter()
            .map(|point| fine(point.x, point.y))
            .collect::<Points>()
    };
    drawn(
        outline
            .contours()
            .map(|contour| contour.flat_map(points).collect()),
    )
}

fn their_points(path: &[PathElement]) -> Points {
    let points = |element: &PathElement| match *element {
        PathElement::MoveTo { x, y } | PathElement::LineTo { x, y } => vec![fine(x, y)],
        PathElement::QuadTo { cx0, cy0, x, y } => vec![fine(cx0, cy0), fine(x, y)],
        _ => Vec::new(),
    };
    let contours = path.split(|element| *element == PathElement::Close);
    drawn(contours.map(|contour| contour.iter().flat_map(points).collect()))
}

fn is_composite(font: &FontRef<'_>, id: u32) -> bool {
    let offset = font.loca(None).unwrap().get_raw(id as usize).unwrap() as usize;
    font.glyf()
        .unwrap()
        .offset_data()
        .read_at::<i16>(offset)
        .is_ok_and(|contour_count| contour_count < 0)
}

/// The mode, size and id of each glyph that differs in any point or in its advance.
fn differences(bytes: &'static [u8], sizes: &[f32]) -> Vec<(Hinting, f32, u32)> {
    let (font, theirs) = (Font::new(bytes).unwrap(), FontRef::new(bytes).unwrap());
    let outlines = theirs.outline_glyphs();
    let (mut renderer, mut found) = (Renderer::new(), Vec::new());
    for (hinting, target) in [
        (Hinting::Normal, Target::default()),
        (Hinting::Mono, Target::Mono),
    ] {
        for &size in sizes {
            let strike = font.strike(size).hinting(hinting).build().unwrap();
            let options = HintingOptions {
                engine: Engine::Interpreter,
                target,
            };
            let instance =
                HintingInstance::new(&outlines, Size::new(size), LocationRef::default(), options)
                    .unwrap();
            let differs = |&id: &u32| {
                let (mut pen, settings) = (Vec::new(), DrawSettings::hinted(&instance, false));
                let metrics = outlines
                    .get(id.into())
                    .unwrap()
                    .draw(settings, &mut pen)
                    .unwrap();
                let ours = renderer.outline(&strike, GlyphId::new(id)).unwrap();
                metrics.advance_width != Some(ours.advance())
                    || our_points(ours.outline()) != their_points(&pen)
            };
            // For mono, FreeType 2.14 rounds the x of a component's offset, and skrifa does not.
            let is_comparable =
                |&id: &u32| hinting == Hinting::Normal || !is_composite(&theirs, id);
            let different = (0..font.glyph_count())
                .filter(is_comparable)
                .filter(differs);
            found.extend(different.map(|id| (hinting, size, id)));
        }
    }
    found
}

#[test]
fn dejavu_sans() {
    assert_eq!(differences(dejavu::sans::regular(), &[11.0, 16.0]), []);
}

#[test]
fn dejavu_serif_italic() {
    assert_eq!(differences(dejavu::serif::italic(), &[8.0, 23.0]), []);
}

#[test]
fn ubuntu_light() {
    // In these glyphs it is skrifa that departs from FreeType 2.14.3; our points are FreeType's.
    let known: [(f32, &[u32]); 4] = [
        (9.0, &[536]),
        (12.0, &[58, 686, 805, 957]),
        (17.0, &[49, 411, 514]),
        (40.0, &[512, 537, 847]),
    ];
    for (size, ids) in known {
        let expected: Vec<_> = ids.iter().map(|&id| (Hinting::Mono, size, id)).collect();
        assert_eq!(
            differences(epaint_default_fonts::UBUNTU_LIGHT, &[size]),
            expected
        );
    }
}

#[test]
fn hack() {
    assert_eq!(
        differences(epaint_default_fonts::HACK_REGULAR, &[10.0, 14.0]),
        []
    );
}
