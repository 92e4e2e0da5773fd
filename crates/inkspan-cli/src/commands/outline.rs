//! `inkspan outline`: glyphs as paths, in JSON or on an SVG page.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum, ValueHint};
use inkspan::{Point, Renderer, Strike};
use serde::Serialize;

use crate::options::values::ends_in;
use crate::options::{
    Engine, EngineOptions, FontOptions, Selected, Selection, ShapeOptions, StrikeOptions,
    outlines_only,
};
use crate::output::{self, GlyphList};
use crate::report::{GlyphFaults, WrongUsage};
use crate::svg_path::SvgPath;

const TOLERANCE_IN_EMS: f32 = 1e-4;

/// In bytes. A batch of paths of megabytes would fill memory, so longer ones are made again in their turn.
const LONGEST_WAITING_PATH: u64 = 1 << 16;

const EXAMPLES: &str = "\
Examples:
  inkspan outline --chars A
  inkspan outline MyFont.ttf --chars 'Logo' --format svg --remove-overlaps --out logo.svg
  inkspan outline MyFont.otf --glyphs 1-20 --curves quadratic
  inkspan outline MyFont.ttf --chars g --size 13 --hinting normal";

/// Print the outlines of glyphs, with y up, in font units or pixels
#[derive(Args)]
#[command(
    after_help = EXAMPLES,
    mut_arg("font", outlines_only),
    mut_arg("size", |size| size.help("Give pixels at this many to the em [default: font units]")),
    mut_arg("max_memory", |limit| limit.help("The memory that paths may take while they wait to be written"))
)]
pub(crate) struct Outline {
    /// A list of paths and advances, or a page that shows them [default: json, unless --out ends in .svg]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Convert every curve to this kind; a quadratic strays by at most 1/10,000 of the em
    #[arg(long, value_name = "KIND", value_enum)]
    curves: Option<Curves>,

    /// Merge contours that overlap, and put the ink on the right of each
    #[arg(long)]
    remove_overlaps: bool,

    /// Write to this file [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath, default_value = "-", hide_default_value = true)]
    out: PathBuf,

    #[command(flatten)]
    font: FontOptions,
    #[command(flatten)]
    strike: StrikeOptions,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    shape: ShapeOptions,
    #[command(flatten)]
    engine: EngineOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Json,
    Svg,
}

#[derive(Clone, Copy, ValueEnum)]
enum Curves {
    Quadratic,
    Cubic,
}

/// One glyph in the JSON list.
#[derive(Serialize)]
struct Entry {
    glyph: u32,
    chars: Vec<u32>,
    #[serde(flatten)]
    shape: Option<Shape>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

#[derive(Serialize)]
struct Shape {
    advance: f32,
    path: String,
    #[serde(skip)]
    hinting_failed: bool,
}

impl Outline {
    pub(crate) fn run(self) -> Result<()> {
        self.strike.check_features()?;
        let size = self.strike.size.pixels()?;
        if self.strike.stem_darkening && size.is_none() {
            return Err(WrongUsage(
                "--stem-darkening works in pixels, so it needs --size".to_owned(),
            )
            .into());
        }
        if self.strike.is_hinted() && size.is_none() {
            return Err(WrongUsage(
                "--hinting fits outlines to pixels, so it needs --size".to_owned(),
            )
            .into());
        }
        let source = self.font.open()?;
        let size = size.unwrap_or(source.scalable()?.units_per_em().into());
        let strike = self.strike.build_at(size, &source, self.shape.style())?;
        let glyphs = self.selection.by_glyph(&source, Some(&strike))?;
        let job = Job {
            options: &self,
            engine: self.engine.start()?,
            strike,
            glyphs,
        };
        let by_extension = if ends_in(&self.out, "svg") {
            Format::Svg
        } else {
            Format::Json
        };
        let faults =
            output::write_file(&self.out, |out| match self.format.unwrap_or(by_extension) {
                Format::Json => job.write_json(out),
                Format::Svg => job.write_svg(out),
            })?;
        faults.finish(&source.name)
    }
}

struct Job<'a> {
    options: &'a Outline,
    engine: Engine,
    strike: Strike,
    glyphs: Vec<Selected>,
}

impl Job<'_> {
    fn write_json(&self, out: &mut dyn Write) -> Result<GlyphFaults> {
        let mut list = GlyphList::start(out)?;
        let faults = self.for_each_entry(|entry| Ok(list.push(&entry)?))?;
        list.finish()?;
        Ok(faults)
    }

    /// A grid of paths. Each keeps its own coordinates, and a transform puts it in its cell.
    fn write_svg(&self, out: &mut dyn Write) -> Result<GlyphFaults> {
        let (least, most) = self.extremes()?;
        let margin = self.strike.size() / 16.0;
        let cell = most - least + Point::new(margin, margin) * 2.0;
        let count = self.glyphs.len().max(1);
        let columns = count.isqrt().max(16).min(count);
        let (width, height) = (
            cell.x * columns as f32,
            cell.y * count.div_ceil(columns) as f32,
        );
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">"#
        )?;
        let mut place = 0;
        let faults = self.for_each_entry(|Entry { glyph, shape, .. }| {
            let x = cell.x * (place % columns) as f32 + margin - least.x;
            let y = cell.y * (place / columns) as f32 + margin + most.y;
            place += 1;
            if let Some(Shape { advance, path, .. }) = shape {
                let attributes = format!(r#"id="glyph-{glyph}" data-advance="{advance}""#);
                writeln!(
                    out,
                    r#"  <path {attributes} transform="matrix(1 0 0 -1 {x} {y})" d="{path}"/>"#
                )?;
            }
            Ok(())
        })?;
        writeln!(out, "</svg>")?;
        Ok(faults)
    }

    /// The corners of the box that holds the origin and every point of every glyph.
    fn extremes(&self) -> Result<(Point, Point)> {
        let widen = |(least, most): (Point, Point), point: Point| {
            let least = Point::new(least.x.min(point.x), least.y.min(point.y));
            (least, Point::new(most.x.max(point.x), most.y.max(point.y)))
        };
        let measure = |renderer: &mut Renderer, selected: &Selected| {
            let glyph = renderer.outline(&self.strike, selected.glyph);
            let segments = glyph
                .iter()
                .flat_map(|glyph| glyph.outline().contours().flatten());
            Ok(segments.fold(Default::default(), |corners, segment| {
                segment.points().iter().copied().fold(corners, widen)
            }))
        };
        let mut corners = Default::default();
        self.engine
            .stream(&self.glyphs, measure, |_, (least, most)| {
                corners = widen(widen(corners, least), most);
                Ok(())
            })?;
        Ok(corners)
    }

    fn for_each_entry(&self, mut take: impl FnMut(Entry) -> Result<()>) -> Result<GlyphFaults> {
        let (mut faults, mut renderer) = (GlyphFaults::default(), self.engine.renderer());
        let longest = LONGEST_WAITING_PATH.min(self.engine.bytes_per_result());
        let can_wait = |shape: &Shape| shape.path.len() as u64 <= longest;
        let work = |renderer: &mut Renderer, selected: &Selected| {
            Ok(Some(self.shape(renderer, selected))
                .filter(|shape| shape.as_ref().map_or(true, can_wait)))
        };
        self.engine.stream(&self.glyphs, work, |selected, shape| {
            let shape = shape.unwrap_or_else(|| self.shape(&mut renderer, selected));
            let glyph = selected.glyph.get();
            match &shape {
                Ok(shape) if shape.hinting_failed => faults.unhinted(glyph),
                Ok(_) => {}
                Err(error) => faults.failed(glyph, error),
            }
            let error = shape.as_ref().err().map(ToString::to_string);
            take(Entry {
                glyph,
                chars: selected.code_points(),
                shape: shape.ok(),
                error,
            })
        })?;
        Ok(faults)
    }

    fn shape(&self, renderer: &mut Renderer, selected: &Selected) -> Result<Shape, inkspan::Error> {
        let glyph = if self.options.remove_overlaps {
            renderer.outline_without_overlaps(&self.strike, selected.glyph)?
        } else {
            renderer.outline(&self.strike, selected.glyph)?
        };
        let converted = self.options.curves.map(|curves| match curves {
            Curves::Quadratic => glyph
                .outline()
                .to_quadratics(self.strike.size() * TOLERANCE_IN_EMS),
            Curves::Cubic => glyph.outline().to_cubics(),
        });
        let path = SvgPath(converted.as_ref().unwrap_or(glyph.outline())).to_string();
        Ok(Shape {
            advance: glyph.advance(),
            path,
            hinting_failed: glyph.hinting_failed(),
        })
    }
}
