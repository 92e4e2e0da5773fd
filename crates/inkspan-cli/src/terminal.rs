//! Shows a picture on the terminal, with two pixels in each character cell.

use std::env;
use std::io::{self, Write};

use crate::picture::{Channels, Picture};

/// What shows through clear pixels: light enough for black ink, and dark enough for white.
const BACKDROP: u32 = 160;

/// The colours that a terminal can show.
#[derive(Clone, Copy, PartialEq)]
enum Palette {
    None,
    Indexed,
    Full,
}

pub(crate) fn show(picture: &Picture<'_>, out: &mut dyn Write) -> io::Result<()> {
    let variable = |name| env::var(name).unwrap_or_default();
    let palette = match variable("COLORTERM").as_str() {
        _ if !variable("NO_COLOR").is_empty() || variable("TERM") == "dumb" => Palette::None,
        _ if !enable_escape_codes() => Palette::None,
        "truecolor" | "24bit" => Palette::Full,
        _ => Palette::Indexed,
    };
    let columns = terminal_size::terminal_size().map_or(80, |(width, _)| width.0.max(1));
    write_cells(picture, columns.into(), palette, out)
}

/// Returns whether the terminal acts on escape codes. Windows's console prints them until it is asked
/// not to. Where there is no console, the terminal is one such as Git Bash's, which sets `TERM`.
fn enable_escape_codes() -> bool {
    #[cfg(windows)]
    return anstyle_query::windows::enable_ansi_colors() == Some(true)
        || env::var_os("TERM").is_some();
    #[cfg(not(windows))]
    true
}

/// A picture that is wider than `columns` is scaled down to fit.
fn write_cells(
    picture: &Picture<'_>,
    columns: u64,
    palette: Palette,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (width, height) = (u64::from(picture.width), u64::from(picture.height));
    let columns = columns.min(width);
    let edge = |cell: u64| cell * width / columns;
    let paper = pixel(picture, 0, 0);
    for row in (0..).step_by(2).take_while(|&row| edge(row) < height) {
        for column in 0..columns {
            let [upper, lower] = [row, row + 1].map(|row| {
                average(
                    picture,
                    edge(column)..edge(column + 1),
                    edge(row)..edge(row + 1).min(height),
                )
                .unwrap_or(paper)
            });
            match palette {
                Palette::None => {
                    let is_ink = |color: [u8; 3]| {
                        color
                            .iter()
                            .zip(paper)
                            .any(|(level, paper)| level.abs_diff(paper) > 96)
                    };
                    write!(
                        out,
                        "{}",
                        [' ', '▄', '▀', '█']
                            [usize::from(is_ink(upper)) * 2 + usize::from(is_ink(lower))]
                    )?
                }
                _ => write!(
                    out,
                    "\x1B[38;{};48;{}m▀",
                    code(upper, palette),
                    code(lower, palette)
                )?,
            }
        }
        writeln!(
            out,
            "{}",
            if palette == Palette::None {
                ""
            } else {
                "\x1B[0m"
            }
        )?;
    }
    Ok(())
}

fn pixel(picture: &Picture<'_>, x: u64, y: u64) -> [u8; 3] {
    let index = (y * u64::from(picture.width) + x) as usize;
    match picture.channels {
        Channels::Gray => [picture.pixels[index]; 3],
        Channels::Lcd => picture.pixels.as_chunks().0[index],
        Channels::Rgba => {
            let [red, green, blue, alpha] = picture.pixels.as_chunks().0[index].map(u32::from);
            [red, green, blue]
                .map(|level| ((level * alpha + BACKDROP * (255 - alpha) + 127) / 255) as u8)
        }
    }
}

fn average(
    picture: &Picture<'_>,
    columns: std::ops::Range<u64>,
    rows: std::ops::Range<u64>,
) -> Option<[u8; 3]> {
    let (mut sums, mut count) = ([0u64; 3], 0);
    for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
        sums.iter_mut()
            .zip(pixel(picture, x, y))
            .for_each(|(sum, level)| *sum += u64::from(level));
        count += 1;
    }
    (count > 0).then(|| sums.map(|sum| ((sum + count / 2) / count) as u8))
}

/// The parameters that select `color`. Of xterm's 256, 16 to 231 are a cube and the rest are greys.
fn code([red, green, blue]: [u8; 3], palette: Palette) -> String {
    let step = |level: u8| {
        if level < 48 {
            0
        } else {
            (level.saturating_sub(35) / 40).max(1)
        }
    };
    match palette {
        Palette::Full => format!("2;{red};{green};{blue}"),
        _ if red == green && green == blue && (4..243).contains(&red) => {
            format!("5;{}", 232 + (red - 3) / 10)
        }
        _ => format!("5;{}", 16 + 36 * step(red) + 6 * step(green) + step(blue)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(width: u32, levels: &[u8], columns: u64, palette: Palette) -> String {
        let height = levels.len() as u32 / width;
        let mut out = Vec::new();
        write_cells(
            &Picture {
                width,
                height,
                channels: Channels::Gray,
                pixels: levels.into(),
            },
            columns,
            palette,
            &mut out,
        )
        .unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn a_cell_shows_two_rows_in_whatever_colours_there_are() {
        assert_eq!(
            shown(1, &[255, 128], 80, Palette::Full),
            "\x1B[38;2;255;255;255;48;2;128;128;128m▀\x1B[0m\n"
        );
        assert_eq!(
            shown(1, &[255, 128], 80, Palette::Indexed),
            "\x1B[38;5;231;48;5;244m▀\x1B[0m\n"
        );
        assert_eq!(
            shown(3, &[255, 0, 0, 0, 255, 0, 255, 0, 255], 80, Palette::None),
            "▄▀█\n ▀ \n"
        );
    }

    #[test]
    fn a_wide_picture_is_averaged_down() {
        assert_eq!(
            shown(2, &[0, 100, 0, 100, 8, 8, 8, 8], 1, Palette::Full),
            "\x1B[38;2;50;50;50;48;2;8;8;8m▀\x1B[0m\n"
        );
    }
}
