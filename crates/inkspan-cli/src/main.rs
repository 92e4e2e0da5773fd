//! The `inkspan` command line.
//!
//! A command takes its [`options`], opens a font as a [`source`] from its [`input`], makes
//! [`picture`]s by [`drawing`], and hands them to [`output`]. It talks to the user through [`report`].

mod commands;
mod drawing;
mod file_names;
mod input;
mod installed;
mod memory;
mod options;
mod output;
mod picture;
mod report;
mod sheet;
mod source;
mod svg_path;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

const EXAMPLES: &str = "\
Examples:
  inkspan render --out glyphs
  inkspan render MyFont.ttf --size 48 --chars 'Åçé' --sheet sheet.png
  inkspan tiles fonts --tile 64 --padding 4 --npy letters.npy
  inkspan text --text 'Hello, world' --out hello.png
  inkspan atlas MyFont.ttf --size 24 --out font.fnt
  inkspan outline MyFont.ttf --chars A --format svg
  inkspan gly bake MyFont.ttf --size 16 --out my-16.gly
  inkspan render --help

With no font named, a command uses the DejaVu Sans that is built in.

Exit status: 0, done; 1, a font, a glyph or a file failed; 2, wrong usage.";

/// Draws glyphs, text and atlases from any font
#[derive(Parser)]
#[command(name = "inkspan", version, after_help = EXAMPLES, max_term_width = 100, args_override_self = true)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// The encoding of text files that are not Unicode, such as windows-1250 or shift_jis
    #[arg(long, global = true, value_name = "NAME", value_parser = input::encoding, help_heading = "Text files")]
    encoding: Option<&'static encoding_rs::Encoding>,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    input::set_encoding(cli.encoding);
    output::clean_up_on_interrupt();
    report::exit_status(cli.command.run())
}
