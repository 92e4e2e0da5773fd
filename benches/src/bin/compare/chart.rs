//! The results as an SVG: for each font, a panel of bars for each size, and one for the error.

use inkspan_benches::engines::{FONTDUE, INKSPAN};
use inkspan_benches::units::time;

use crate::report::Report;
use crate::row::Row;

const MARGIN: f64 = 20.0;
const NAMES_WIDTH: f64 = 96.0;
const PANEL_WIDTH: f64 = 186.0;
/// What is left of a panel beside the figure at the end of a bar.
const LONGEST_BAR: f64 = PANEL_WIDTH - 68.0;
/// Room for the notes.
const LEAST_WIDTH: f64 = 880.0;
const LINE: f64 = 19.0;

const STYLE: &str = "text{font:12px system-ui,sans-serif;fill:#24292f}\
    .title{font-size:17px;font-weight:600}.font{font-size:13px;font-weight:600}.note{fill:#656d76}\
    text.ours{font-weight:600;fill:#0b5cd5}rect.ours{fill:#0b5cd5}rect.peer{fill:#a8b1bb}rect.limit{fill:#24292f}";

/// Bars on one linear scale from zero.
struct Panel {
    heading: String,
    /// One for each engine.
    values: Vec<Option<f64>>,
    limit: Option<f64>,
    describe: fn(f64) -> String,
}

#[derive(Default)]
struct Chart {
    elements: Vec<String>,
    width: f64,
    /// The baseline of the last line.
    y: f64,
}

pub(crate) fn svg(report: &Report) -> String {
    let mut chart = Chart {
        width: LEAST_WIDTH,
        y: MARGIN - 4.0,
        ..Chart::default()
    };
    chart.line(
        "title",
        "Time to draw a glyph for the first time (shorter is better)",
    );
    chart.line("note", &report.conditions());
    for rows in report.rows.chunk_by(|a, b| a.font == b.font) {
        chart.font(report, rows);
    }
    chart.y += LINE / 2.0;
    chart.line("note", &report.versions());
    if report
        .engines
        .iter()
        .any(|engine| engine.name == FONTDUE.name)
    {
        chart.line(
            "note",
            "fontdue decodes every glyph when it opens a font, which is not counted here.",
        );
    }

    let (width, height) = (chart.width, chart.y + MARGIN);
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}'>\n\
         <style>{STYLE}</style>\n<rect width='100%' height='100%' rx='6' fill='#fff'/>\n{}\n</svg>\n",
        chart.elements.join("\n")
    )
}

fn panels(report: &Report, rows: &[Row]) -> Vec<Panel> {
    let names = || report.engines.iter().map(|engine| engine.name);
    let speed = |row: &Row| Panel {
        heading: format!("{} px", row.size),
        values: names()
            .map(|name| Some(row.cell(name)?.glyph_seconds))
            .collect(),
        limit: Some(row.write_seconds),
        describe: time,
    };
    let mean_error = |name: &str| {
        let errors = rows.iter().map(|row| Some(row.cell(name)?.error?.mean));
        Some(errors.sum::<Option<f64>>()? / rows.len() as f64)
    };
    let error = mean_error(INKSPAN.name).map(|_| Panel {
        heading: "mean error, in levels of 255".to_owned(),
        values: names().map(mean_error).collect(),
        limit: None,
        describe: |levels| format!("{levels:.2}"),
    });
    rows.iter().map(speed).chain(error).collect()
}

impl Chart {
    fn font(&mut self, report: &Report, rows: &[Row]) {
        self.y += LINE / 2.0;
        self.line(
            "font",
            &format!("{}, {} glyphs", rows[0].font, rows[0].glyphs),
        );
        self.y += LINE;
        for (index, panel) in panels(report, rows).iter().enumerate() {
            let x = MARGIN + NAMES_WIDTH + index as f64 * PANEL_WIDTH;
            self.panel(x, panel);
            self.width = self.width.max(x + PANEL_WIDTH + MARGIN);
        }
        for (index, engine) in report.engines.iter().enumerate() {
            self.line(class_of(index), engine.name);
        }
        self.line("note", "writing alone");
    }

    fn panel(&mut self, x: f64, panel: &Panel) {
        self.text(x, self.y, "note", &panel.heading);
        let longest = panel
            .values
            .iter()
            .flatten()
            .copied()
            .fold(f64::MIN_POSITIVE, f64::max);
        let bars = panel
            .values
            .iter()
            .enumerate()
            .map(|(index, &value)| (class_of(index), value));
        let mut y = self.y;
        for (class, value) in bars.chain(panel.limit.map(|limit| ("limit", Some(limit)))) {
            y += LINE;
            let Some(value) = value else {
                self.text(x, y, "note", "not supported");
                continue;
            };
            let (width, top) = (LONGEST_BAR * value / longest, y - 11.0);
            self.elements.push(format!(
                "<rect class='{class}' x='{x}' y='{top}' width='{width:.1}' height='13'/>"
            ));
            self.text(x + width + 5.0, y, class, &(panel.describe)(value));
        }
    }

    fn line(&mut self, class: &str, text: &str) {
        self.y += LINE;
        self.text(MARGIN, self.y, class, text);
    }

    fn text(&mut self, x: f64, y: f64, class: &str, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        self.elements.push(format!(
            "<text class='{class}' x='{x:.1}' y='{y}'>{text}</text>"
        ));
    }
}

fn class_of(engine_index: usize) -> &'static str {
    if engine_index == 0 { "ours" } else { "peer" }
}
