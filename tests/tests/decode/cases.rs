//! Folders of expected results: one that is built here, and each that `INKSPAN_CASES` lists, separated as
//! in `PATH`.
//!
//! A folder's `cases.jsonl` holds outlines and character mappings, and its `metrics.jsonl`, if any,
//! normalized coordinates and `MVAR` deltas. Each line names a font in the folder.

use std::path::Path;
use std::{env, fs};

use inkspan::Font;
use inkspan_decode::{Face, Location, Tag};
use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::variations::item_store;
use inkspan_tests::paths;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::fixtures::varying_square;

/// Expected paths are rounded to two decimals.
const ROUNDING: f32 = 0.01;

type Verdict = Result<(), Box<dyn std::error::Error>>;

fn number(value: &Value) -> f32 {
    value.as_f64().expect("a number") as f32
}

fn whole(value: &Value) -> u32 {
    value.as_u64().expect("a whole number") as u32
}

fn numbers_by_tag(object: &Value) -> Vec<(&str, f32)> {
    object
        .as_object()
        .into_iter()
        .flatten()
        .map(|(tag, value)| (tag.as_str(), number(value)))
        .collect()
}

fn expect_near(what: &str, got: f32, wanted: f32, tolerance: f32) -> Verdict {
    if (got - wanted).abs() <= tolerance {
        Ok(())
    } else {
        Err(format!("{what} is {got}, not {wanted}").into())
    }
}

fn check_outline(font: &Font, case: &Value) -> Verdict {
    let (outline, advance) = paths::load(
        font,
        &numbers_by_tag(&case["variations"]),
        whole(&case["glyph"]),
    )?;
    let tolerance = number(&case["tolerance"]) + ROUNDING;
    if !paths::is_same(
        &outline,
        &paths::from_svg(case["path"].as_str().expect("a path")),
        tolerance,
    ) {
        return Err("the outline differs".into());
    }
    expect_near("the advance", advance, number(&case["advance"]), tolerance)
}

fn check_character(font: &Font, case: &Value) -> Verdict {
    let character = |field: &str| char::try_from(whole(&case[field]));
    let glyph = match case["selector"] {
        Value::Null => font.glyph(character("char")?),
        _ => font.variant_glyph(character("char")?, character("selector")?),
    };
    expect_near(
        "the glyph",
        glyph.unwrap_or_default().get() as f32,
        number(&case["glyph"]),
        0.0,
    )
}

fn check_metrics(font: &Font, case: &Value) -> Verdict {
    let face = Face::parse(font.data(), font.index())?;
    let tagged = |field: &str| {
        numbers_by_tag(&case[field])
            .into_iter()
            .map(|(tag, v)| (Tag::parse(tag).unwrap(), v))
    };
    let location = Location::new(&face, &tagged("variations").collect::<Vec<_>>())?;
    let normalized = case["normalized"].as_array().expect("coordinates");
    expect_near(
        "the axis count",
        location.coords().len() as f32,
        normalized.len() as f32,
        0.0,
    )?;
    for (got, wanted) in location.coords().iter().zip(normalized) {
        expect_near("a coordinate", got.0.into(), number(wanted), 2.0)?;
    }
    tagged("mvar").try_for_each(|(tag, delta)| {
        expect_near(
            &tag.to_string(),
            face.metric_delta(tag, &location),
            delta,
            number(&case["tolerance"]),
        )
    })
}

fn check(font: &Font, case: &Value) -> Verdict {
    match (&case["char"], &case["normalized"]) {
        (Value::Null, Value::Null) => check_outline(font, case),
        (Value::Null, _) => check_metrics(font, case),
        _ => check_character(font, case),
    }
}

fn check_in(folder: &Path, case: &Value) -> Verdict {
    let bytes = fs::read(folder.join(case["font"].as_str().expect("a font")))?;
    check(&Font::with_index(bytes, whole(&case["index"]))?, case)
}

/// Returns how many cases the folder has, or else what is wrong with it, a line for each fault.
fn check_folder(folder: &Path) -> Result<usize, String> {
    let read = |name| fs::read_to_string(folder.join(name));
    let cases = read("cases.jsonl").map_err(|error| format!("cases.jsonl: {error}"))?;
    if cases.is_empty() {
        return Err("cases.jsonl has no cases".into());
    }
    let metrics = read("metrics.jsonl").unwrap_or_default();
    let mut count = 0;
    let mut faults = Vec::new();
    for line in cases.lines().chain(metrics.lines()) {
        let case: Value = line.parse().map_err(|error| format!("{line}: {error}"))?;
        if let Err(why) = check_in(folder, &case) {
            faults.push(format!("{}: {why}", case["id"]));
        }
        count += 1;
    }
    if faults.is_empty() {
        Ok(count)
    } else {
        Err(faults.join("\n"))
    }
}

/// Writes a folder whose cases are all about one font. In it, A is a square of 100 units that grows by 100
/// along each of two axes, and the x-height grows by 40 along the first.
fn folder_of(cases: &[Value], metrics: &[Value]) -> TempDir {
    let store = item_store(&[&[[0.0, 1.0, 1.0], [0.0; 3]]], &[&[40]]);
    let mvar = Table::new()
        .u16s([1, 0, 0, 8, 1])
        .offset(2, store)
        .bytes(b"xhgt")
        .u16s([0, 0]);
    let font = varying_square([], []).map('A', 1).table(b"MVAR", mvar);
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("square.ttf"), font.build()).unwrap();
    for (name, cases) in [("cases.jsonl", cases), ("metrics.jsonl", metrics)] {
        let mut lines = String::new();
        for mut case in cases.iter().cloned() {
            case["font"] = json!("square.ttf");
            case["index"] = json!(0);
            lines += &format!("{case}\n");
        }
        fs::write(folder.path().join(name), lines).unwrap();
    }
    folder
}

const WIDE_SQUARE: &str = "M150 100 L150 0 L0 0 L0 100 Z";

fn outline_case() -> Value {
    json!({
        "id": "outline",
        "glyph": 1,
        "variations": {"wdth": 0.5},
        "path": WIDE_SQUARE,
        "advance": 1000,
        "tolerance": 0.05,
    })
}

fn character_case() -> Value {
    json!({"id": "character", "char": 65, "glyph": 1})
}

fn metrics_case() -> Value {
    json!({
        "id": "metrics",
        "variations": {"wdth": 0.5},
        "normalized": [8192, 0],
        "mvar": {"xhgt": 20},
        "tolerance": 0.05,
    })
}

#[test]
fn a_built_folder_and_the_listed_folders_hold() {
    let built = folder_of(&[outline_case(), character_case()], &[metrics_case()]);
    assert_eq!(check_folder(built.path()), Ok(3));

    let listed = env::var_os("INKSPAN_CASES").unwrap_or_default();
    for folder in env::split_paths(&listed).filter(|folder| !folder.as_os_str().is_empty()) {
        match check_folder(&folder) {
            Ok(count) => println!("{}: all {count} cases hold", folder.display()),
            Err(faults) => panic!("{}:\n{faults}", folder.display()),
        }
    }
}

#[test]
fn a_folder_without_cases_fails() {
    let empty = folder_of(&[], &[metrics_case()]);
    assert_eq!(
        check_folder(empty.path()),
        Err("cases.jsonl has no cases".into())
    );
    assert!(check_folder(&empty.path().join("missing")).is_err());
}

/// Checks that a case which holds is reported, with its id and `why`, once `field` is `wrong`.
#[track_caller]
fn assert_caught(mut case: Value, field: &str, wrong: Value, why: &str) {
    case[field] = wrong;
    let expected = Err(format!("{}: {why}", case["id"]));
    let in_cases = folder_of(&[case.clone(), character_case()], &[]);
    assert_eq!(check_folder(in_cases.path()), expected);
    let in_metrics = folder_of(&[character_case()], &[case]);
    assert_eq!(check_folder(in_metrics.path()), expected);
}

#[test]
fn a_wrong_outline_is_caught() {
    let one_point_off = "M150 100 L150 0 L0 0 L0 100.1 Z";
    let reversed = "M0 100 L0 0 L150 0 L150 100 Z";
    for path in [one_point_off, reversed, &WIDE_SQUARE.repeat(2), ""] {
        assert_caught(outline_case(), "path", json!(path), "the outline differs");
    }
    assert_caught(
        outline_case(),
        "variations",
        json!({}),
        "the outline differs",
    );
    assert_caught(
        outline_case(),
        "advance",
        json!(999),
        "the advance is 1000, not 999",
    );
}

#[test]
fn a_wrong_character_is_caught() {
    assert_caught(character_case(), "char", json!(66), "the glyph is 0, not 1");
    assert_caught(character_case(), "glyph", json!(2), "the glyph is 1, not 2");
}

#[test]
fn wrong_metrics_are_caught() {
    let wrong_fields = [
        ("normalized", json!([8192]), "the axis count is 2, not 1"),
        (
            "normalized",
            json!([8195, 0]),
            "a coordinate is 8192, not 8195",
        ),
        ("mvar", json!({"xhgt": 21}), "xhgt is 20, not 21"),
    ];
    for (field, wrong, why) in wrong_fields {
        assert_caught(metrics_case(), field, wrong, why);
    }
}
