//! Runs the expected results in each folder that `INKSPAN_CASES` lists, separated as in `PATH`.
//!
//! A folder's `cases.jsonl` holds outlines and character mappings, and its `metrics.jsonl`, if any,
//! normalized coordinates and `MVAR` deltas. Each line names a font in the folder.

use std::path::Path;

use inkspan::Font;
use inkspan_decode::{Face, Location, Tag};
use inkspan_tests::fonts::{FontBuilder, Glyph};
use inkspan_tests::paths;
use serde_json::{Value, json};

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
    let bytes = std::fs::read(folder.join(case["font"].as_str().expect("a font")))?;
    check(&Font::with_index(bytes, whole(&case["index"]))?, case)
}

#[test]
fn listed_folders_hold() {
    let folders = std::env::var_os("INKSPAN_CASES").unwrap_or_default();
    for folder in std::env::split_paths(&folders).filter(|folder| !folder.as_os_str().is_empty()) {
        let read = |name| std::fs::read_to_string(folder.join(name));
        let cases =
            read("cases.jsonl").unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
        let metrics = read("metrics.jsonl").unwrap_or_default();
        let cases: Vec<Value> = cases
            .lines()
            .chain(metrics.lines())
            .map(|line| line.parse().unwrap())
            .collect();
        let fault = |case: &Value| {
            check_in(&folder, case)
                .err()
                .map(|why| format!("{}: {why}", case["id"]))
        };
        let faults: Vec<String> = cases.iter().filter_map(fault).collect();
        println!(
            "{}: {} of {} cases hold",
            folder.display(),
            cases.len() - faults.len(),
            cases.len()
        );
        assert!(
            !cases.is_empty() && faults.is_empty(),
            "{}",
            faults.join("\n")
        );
    }
}

#[test]
fn wrong_results_are_caught() {
    let font = FontBuilder::new()
        .glyph(Glyph::rectangle(0, 0, 10, 20))
        .map('A', 1)
        .font();
    let holds = |path: &str, advance: u32| {
        check(
            &font,
            &json!({"glyph": 1, "path": path, "advance": advance, "tolerance": 0.05}),
        )
        .is_ok()
    };
    let right = "M10 20 L10 0 L0 0 L0 20 Z";
    assert!(holds(right, 1000));
    assert!(!holds(right, 999));
    assert!(
        !holds("M10 20 L10 0 L0 0 L0 20.1 Z", 1000),
        "a point is off"
    );
    assert!(!holds("M0 20 L0 0 L10 0 L10 20 Z", 1000), "reversed");
    assert!(!holds(&right.repeat(2), 1000), "repeated");
    assert!(!holds("", 1000), "missing");
    assert!(check(&font, &json!({"char": 65, "glyph": 1})).is_ok());
    assert!(check(&font, &json!({"char": 66, "glyph": 1})).is_err());
    assert!(check(&font, &json!({"normalized": [0]})).is_err());
}
