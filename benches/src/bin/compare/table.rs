//! The results as Markdown, padded so that it also reads well in a terminal.

use inkspan_benches::units::{bytes, percent, time, times};

use crate::accuracy::VISIBLE;
use crate::leads::{Lead, Leads};
use crate::report::Report;
use crate::row::{Cell, Row, decodes};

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
            "Time per glyph at each level: on its first drawing, and again after another size",
            races(report),
        ),
    ];
    for (fonts, leads) in [("text", &report.text_leads), ("dense", &report.dense_leads)] {
        let Some(leads) = leads else { continue };
        let title =
            format!("Inkspan's lead on a first drawing of {fonts} fonts (under 1 is a loss)");
        parts.push(section(&title, peer_leads(leads)));
        let title =
            format!("Inkspan's lead at each level on {fonts} fonts: geometric mean / least");
        parts.push(section(&title, level_leads(leads)));
    }
    parts.extend([
        section(
            "Time to open",
            grid(report, |cell| Some(time(cell.open_seconds))),
        ),
        section(
            "Peak heap, beyond the file",
            grid(report, |cell| Some(bytes(cell.heap_bytes as f64))),
        ),
    ]);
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

fn labels(row: &Row) -> Vec<String> {
    vec![row.font.replace('|', "\\|"), row.size.to_string()]
}

fn grid(report: &Report, describe: impl Fn(&Cell) -> Option<String>) -> Lines {
    let names = || report.engines.iter().map(|engine| engine.name);
    let line = |row: &Row| {
        let cells = names().map(|name| {
            row.cell(name)
                .and_then(&describe)
                .unwrap_or(ABSENT.to_owned())
        });
        labels(row).into_iter().chain(cells).collect()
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
    lines[0].extend(["writing alone", "lead over those that decode"].map(String::from));
    for (line, row) in lines[1..].iter_mut().zip(&report.rows) {
        line.extend([
            time(row.write_seconds),
            row.lead(decodes).map_or(ABSENT.to_owned(), times),
        ]);
    }
    lines
}

fn races(report: &Report) -> Lines {
    let levels = report.rows.first().map_or(&[][..], |row| &row.levels);
    let mut headings = ["font", "px", "fastest peer that decodes"]
        .map(String::from)
        .to_vec();
    headings.extend(levels.iter().map(|level| level.simd.to_owned()));
    headings.push("fontdue again".to_owned());
    headings.extend(levels.iter().map(|level| format!("{} again", level.simd)));

    let mut lines = vec![headings];
    for row in &report.rows {
        let mut figures = vec![row.fastest_peer(decodes)];
        figures.extend(row.levels.iter().map(|level| Some(level.glyph_seconds)));
        figures.push(row.fontdue_again_seconds);
        figures.extend(row.levels.iter().map(|level| level.again_seconds));
        let mut line = labels(row);
        line.extend(
            figures
                .iter()
                .map(|seconds| seconds.map_or(ABSENT.to_owned(), time)),
        );
        lines.push(line);
    }
    lines
}

fn peer_leads(leads: &Leads) -> Lines {
    let headings = ["over", "geometric mean", "least", "rows"];
    let mut lines = vec![headings.map(String::from).to_vec()];
    for peer in &leads.peers {
        lines.push(vec![
            peer.over.to_owned(),
            times(peer.lead.geometric_mean),
            times(peer.lead.least),
            peer.lead.rows.to_string(),
        ]);
    }
    lines
}

fn level_leads(leads: &Leads) -> Lines {
    let describe = |lead: Option<Lead>| match lead {
        Some(lead) => format!("{} / {}", times(lead.geometric_mean), times(lead.least)),
        None => ABSENT.to_owned(),
    };
    let headings = [
        "level",
        "first, over the fastest peer that decodes",
        "first, over fontdue",
        "again, over fontdue",
    ];
    let mut lines = vec![headings.map(String::from).to_vec()];
    for level in &leads.levels {
        lines.push(vec![
            level.simd.to_owned(),
            describe(level.first),
            describe(level.first_over_fontdue),
            describe(level.again),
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
