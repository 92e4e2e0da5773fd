//! The results as Markdown, padded so that it also reads well in a terminal.

use inkspan_benches::units::{bytes, percent, time, times};

use crate::accuracy::VISIBLE;
use crate::report::{Cell, Report, Row};

const ABSENT: &str = "–";

pub(crate) fn markdown(report: &Report) -> String {
    let mut parts = vec![
        format!(
            "{}\n{}.\nA dash: the engine cannot do the job.\n",
            report.conditions(),
            report.versions()
        ),
        section("Time per glyph, on its first drawing", speeds(report)),
        section(
            "Inkspan's lead in time per glyph (under 1 is a loss)",
            leads(report),
        ),
        section(
            "Time to open",
            grid(report, |cell| Some(time(cell.open_seconds))),
        ),
        section(
            "Peak heap, beyond the file",
            grid(report, |cell| Some(bytes(cell.heap_bytes as f64))),
        ),
    ];
    if report
        .rows
        .iter()
        .flat_map(|row| &row.results)
        .any(|cell| cell.error.is_some())
    {
        let title = format!(
            "Error in levels of 255: mean / worst / glyphs with a pixel over {VISIBLE} off"
        );
        let describe = |cell: &Cell| {
            cell.error.map(|error| {
                format!(
                    "{:.2} / {:.1} / {}",
                    error.mean,
                    error.worst,
                    percent(error.share_over_8)
                )
            })
        };
        parts.push(section(&title, grid(report, describe)));
    }
    parts.join("\n")
}

/// The first line holds the headings.
type Lines = Vec<Vec<String>>;

fn grid(report: &Report, describe: impl Fn(&Cell) -> Option<String>) -> Lines {
    let names = || report.engines.iter().map(|engine| engine.name);
    let line = |row: &Row| {
        let cells = names().map(|name| {
            row.cell(name)
                .and_then(&describe)
                .unwrap_or(ABSENT.to_owned())
        });
        [row.font.replace('|', "\\|"), row.size.to_string()]
            .into_iter()
            .chain(cells)
            .collect()
    };
    let headings = ["font", "px"]
        .into_iter()
        .chain(names())
        .map(String::from)
        .collect();
    [headings]
        .into_iter()
        .chain(report.rows.iter().map(line))
        .collect()
}

fn speeds(report: &Report) -> Lines {
    let mut lines = grid(report, |cell| Some(time(cell.glyph_seconds)));
    lines[0].extend(["writing alone", "lead"].map(String::from));
    for (line, row) in lines[1..].iter_mut().zip(&report.rows) {
        line.extend([
            time(row.write_seconds),
            row.lead(|_| true).map_or(ABSENT.to_owned(), times),
        ]);
    }
    lines
}

fn leads(report: &Report) -> Lines {
    let mut lines = vec![
        ["over", "geometric mean", "least", "rows"]
            .map(String::from)
            .to_vec(),
    ];
    for lead in &report.leads {
        lines.push(vec![
            lead.over.to_owned(),
            times(lead.geometric_mean),
            times(lead.least),
            lead.rows.to_string(),
        ]);
    }
    lines
}

/// The first column is set to the left, and the others to the right.
fn section(title: &str, mut lines: Lines) -> String {
    let width = |column: usize| {
        lines
            .iter()
            .map(|line| line[column].chars().count())
            .fold(2, usize::max)
    };
    let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
    let rule = |(column, &width): (usize, &usize)| {
        "-".repeat(width - 1) + if column == 0 { "-" } else { ":" }
    };
    lines.insert(1, widths.iter().enumerate().map(rule).collect());

    let mut text = format!("## {title}\n\n");
    for line in lines {
        for (column, (cell, &width)) in line.iter().zip(&widths).enumerate() {
            text += &if column == 0 {
                format!("| {cell:<width$} ")
            } else {
                format!("| {cell:>width$} ")
            };
        }
        text += "|\n";
    }
    text
}
