//! Every glyph of real fonts, beside skrifa's interpreter.

use std::collections::{BTreeMap, BTreeSet};

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};
use inkspan::{Font, GlyphId, Hinting, Outline, Renderer, Segment, Tag};
use inkspan_outline::RawPoints;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::pen::PathElement;
use skrifa::outline::{DrawSettings, Engine, HintingInstance, HintingOptions, Target};
use skrifa::raw::TableProvider;
use skrifa::raw::tables::glyf::{CompositeGlyph, Glyph};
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

fn composite<'a>(font: &FontRef<'a>, id: u32) -> Option<CompositeGlyph<'a>> {
    let glyf = font.glyf().unwrap();
    match font
        .loca(None)
        .unwrap()
        .get_glyf(id.into(), &glyf)
        .unwrap()?
    {
        Glyph::Composite(composite) => Some(composite),
        Glyph::Simple(_) => None,
    }
}

/// Returns whether glyph `id` is `part`, or has it as a component at any depth.
fn contains(font: &FontRef<'_>, id: u32, part: u32) -> bool {
    id == part
        || composite(font, id).is_some_and(|composite| {
            composite
                .components()
                .any(|component| contains(font, component.glyph.to_u32(), part))
        })
}

/// Returns the font with `ROUND_XY_TO_GRID` cleared in every component.
///
/// In monochrome, FreeType 2.14 and Inkspan round the x of such a component's offset, and skrifa's classic
/// interpreter does not. Without the flag, composites can be compared exactly. `glyphs.rs` tests the rounding.
fn without_offset_rounding(bytes: &[u8]) -> Vec<u8> {
    const ARGUMENTS_ARE_WORDS: u16 = 0x01;
    const ROUND_XY_TO_GRID: u16 = 0x04;
    /// The flag of each kind of transform, and how many bytes the transform takes.
    const TRANSFORMS: [(u16, usize); 3] = [(0x08, 2), (0x40, 4), (0x80, 8)];
    const GLYPH_HEADER_SIZE: usize = 10;

    let font = Font::new(bytes.to_vec()).unwrap();
    let glyf = font.tables().find(|table| table.tag() == Tag::new(b"glyf"));
    let glyf_start = glyf.unwrap().offset() as usize;
    let theirs = FontRef::new(bytes).unwrap();
    let loca = theirs.loca(None).unwrap();
    let mut edited = bytes.to_vec();
    for id in 0..font.glyph_count() {
        let Some(composite) = composite(&theirs, id) else {
            continue;
        };
        let mut at = glyf_start + loca.get_raw(id as usize).unwrap() as usize + GLYPH_HEADER_SIZE;
        for _ in composite.components() {
            let flags = u16::from_be_bytes([bytes[at], bytes[at + 1]]);
            edited[at..at + 2].copy_from_slice(&(flags & !ROUND_XY_TO_GRID).to_be_bytes());
            let has = |flag: u16| (flags & flag) != 0;
            let arguments_size = if has(ARGUMENTS_ARE_WORDS) { 4 } else { 2 };
            let transform = TRANSFORMS.into_iter().find(|&(flag, _)| has(flag));
            at += 4 + arguments_size + transform.map_or(0, |(_, size)| size);
        }
    }
    edited
}

/// Returns how far, along either axis, any point of one set lies from the nearest point of the other.
fn distance(ours: &Points, theirs: &Points) -> u32 {
    let between = |a: &[i32; 2], b: &[i32; 2]| a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1]));
    let one_way = |from: &Points, to: &Points| {
        let to_nearest = |a| to.iter().map(|b| between(a, b)).min().unwrap_or(u32::MAX);
        from.difference(to).map(to_nearest).max().unwrap_or(0)
    };
    one_way(ours, theirs).max(one_way(theirs, ours))
}

/// Returns the id of each glyph whose points differ from skrifa's, with the distance in 64ths of a pixel.
/// No advance may differ.
fn differences(bytes: &[u8], hinting: Hinting, size: f32) -> BTreeMap<u32, u32> {
    let (bytes, target) = if hinting == Hinting::Mono {
        (without_offset_rounding(bytes), Target::Mono)
    } else {
        (bytes.to_vec(), Target::default())
    };
    let font = Font::new(bytes.clone()).unwrap();
    let strike = font.strike(size).hinting(hinting).build().unwrap();
    let mut renderer = Renderer::new();
    let outlines = FontRef::new(&bytes).unwrap().outline_glyphs();
    let options = HintingOptions {
        engine: Engine::Interpreter,
        target,
    };
    let instance =
        HintingInstance::new(&outlines, Size::new(size), LocationRef::default(), options).unwrap();

    let mut found = BTreeMap::new();
    for id in 0..font.glyph_count() {
        let mut path = Vec::new();
        let settings = DrawSettings::hinted(&instance, false);
        let metrics = outlines
            .get(id.into())
            .unwrap()
            .draw(settings, &mut path)
            .unwrap();
        let ours = renderer.outline(&strike, GlyphId::new(id)).unwrap();
        assert_eq!(
            Some(ours.advance()),
            metrics.advance_width,
            "the advance of glyph {id} at {size} px, {hinting:?}"
        );
        let distance = distance(&our_points(ours.outline()), &their_points(&path));
        if distance > 0 {
            found.insert(id, distance);
        }
    }
    found
}

#[track_caller]
fn assert_same(bytes: &[u8], modes: &[Hinting], sizes: &[f32]) {
    for &hinting in modes {
        for &size in sizes {
            let found = differences(bytes, hinting, size);
            assert!(found.is_empty(), "at {size} px, {hinting:?}: {found:?}");
        }
    }
}

const BOTH_MODES: &[Hinting] = &[Hinting::Normal, Hinting::Mono];

#[test]
fn dejavu_sans() {
    assert_same(dejavu::sans::regular(), BOTH_MODES, &[11.0, 16.0]);
}

#[test]
fn dejavu_serif_italic() {
    assert_same(dejavu::serif::italic(), BOTH_MODES, &[8.0, 23.0]);
}

#[test]
fn hack() {
    assert_same(HACK_REGULAR, BOTH_MODES, &[10.0, 14.0]);
}

const UBUNTU_SIZES: [f32; 4] = [9.0, 12.0, 17.0, 40.0];

/// The glyphs of Ubuntu Light in which skrifa departs from FreeType 2.14.3 in monochrome. All have diagonal
/// strokes, and no point is off by more than a 64th of a pixel.
///
/// A row has the size, the glyph's name, and the sums of x and of y, in 64ths of a pixel, over the points
/// that FreeType gives with `FT_LOAD_TARGET_MONO`.
const UBUNTU_DEPARTURES: [(f32, &str, [i32; 2]); 11] = [
    (9.0, "uni01B3", [10943, 10593]),
    (12.0, "W", [15587, 9469]),
    (12.0, "uni024E", [9481, 12054]),
    (12.0, "uni0475", [8143, 7933]),
    (12.0, "lambda", [5294, 13110]),
    (17.0, "N", [7725, 7461]),
    (17.0, "Delta", [8064, 8732]),
    (17.0, "uni019D", [8803, 5506]),
    (40.0, "uni019B", [19189, 54085]),
    (40.0, "uni01B4", [33519, 26862]),
    (40.0, "uni04B3", [19421, 11249]),
];

/// The glyphs of Ubuntu Light in which Inkspan departs from both FreeType 2.14.3 and skrifa. Our unit
/// vector is exact and theirs is an approximation, so the two can differ in the last bit.
///
/// A row has the mode, the size, the glyph's name, and its [`distance`] in 64ths of a pixel.
const UBUNTU_UNIT_VECTOR_DIFFERENCES: [(Hinting, f32, &str, u32); 22] = [
    (Hinting::Normal, 9.0, "y", 1),
    (Hinting::Normal, 9.0, "yacute", 1),
    (Hinting::Normal, 9.0, "ydieresis", 1),
    (Hinting::Normal, 9.0, "ycircumflex", 1),
    (Hinting::Normal, 9.0, "ygrave", 1),
    (Hinting::Normal, 9.0, "uni0233", 1),
    (Hinting::Normal, 9.0, "afii10085", 1),
    (Hinting::Normal, 9.0, "afii10110", 1),
    (Hinting::Normal, 9.0, "uni04EF", 1),
    (Hinting::Normal, 9.0, "uni04F1", 1),
    (Hinting::Normal, 9.0, "uni04F3", 1),
    (Hinting::Normal, 40.0, "uni019B", 2),
    (Hinting::Normal, 40.0, "uni048B", 1),
    (Hinting::Mono, 12.0, "uni0246", 2),
    (Hinting::Mono, 17.0, "Eng", 1),
    (Hinting::Mono, 40.0, "uni019D", 1),
    (Hinting::Mono, 40.0, "afii10062", 1),
    (Hinting::Mono, 40.0, "afii10037", 1),
    (Hinting::Mono, 40.0, "uni0474", 1),
    (Hinting::Mono, 40.0, "uni04EE", 1),
    (Hinting::Mono, 40.0, "uni04F0", 1),
    (Hinting::Mono, 40.0, "uni04F2", 1),
];

/// Returns the rows of [`UBUNTU_UNIT_VECTOR_DIFFERENCES`] for one strike, as [`differences`] gives them.
fn unit_vector_differences(font: &Font, hinting: Hinting, size: f32) -> BTreeMap<u32, u32> {
    UBUNTU_UNIT_VECTOR_DIFFERENCES
        .into_iter()
        .filter(|row| row.0 == hinting && row.1 == size)
        .map(|(_, _, name, distance)| (glyph_named(font, name), distance))
        .collect()
}

fn glyph_named(font: &Font, name: &str) -> u32 {
    let names = font.glyph_names();
    names
        .iter()
        .position(|&found| found == Some(name))
        .expect("the font has the glyph") as u32
}

#[test]
fn ubuntu_light_differs_only_by_the_unit_vector() {
    let font = Font::new(UBUNTU_LIGHT).unwrap();
    for size in UBUNTU_SIZES {
        assert_eq!(
            differences(UBUNTU_LIGHT, Hinting::Normal, size),
            unit_vector_differences(&font, Hinting::Normal, size),
            "at {size} px"
        );
    }
}

#[test]
fn ubuntu_light_in_mono_differs_only_by_the_unit_vector_and_where_skrifa_departs_from_freetype() {
    let font = Font::new(UBUNTU_LIGHT).unwrap();
    let theirs = FontRef::new(UBUNTU_LIGHT).unwrap();
    for size in UBUNTU_SIZES {
        let departures = UBUNTU_DEPARTURES.iter().filter(|row| row.0 == size);
        let parts: Vec<u32> = departures.map(|row| glyph_named(&font, row.1)).collect();
        // A composite inherits the difference of its component.
        let expected: BTreeMap<u32, u32> = (0..font.glyph_count())
            .filter(|&id| parts.iter().any(|&part| contains(&theirs, id, part)))
            .map(|id| (id, 1))
            .chain(unit_vector_differences(&font, Hinting::Mono, size))
            .collect();
        assert_eq!(
            differences(UBUNTU_LIGHT, Hinting::Mono, size),
            expected,
            "at {size} px"
        );
    }
}

#[test]
fn ubuntu_light_in_mono_follows_freetype_where_skrifa_does_not() {
    let font = Font::new(UBUNTU_LIGHT).unwrap();
    let mut renderer = Renderer::new();
    for (size, name, freetype_sums) in UBUNTU_DEPARTURES {
        let strike = font.strike(size).hinting(Hinting::Mono).build().unwrap();
        let glyph = renderer
            .outline(&strike, GlyphId::new(glyph_named(&font, name)))
            .unwrap();
        let points = glyph.outline().points();
        let sums = fine(points.x.iter().sum(), points.y.iter().sum());
        assert_eq!(sums, freetype_sums, "{name} at {size} px");
    }
}
