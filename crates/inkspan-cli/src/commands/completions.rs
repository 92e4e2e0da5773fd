//! `inkspan completions`: a script that completes commands and options in a shell.

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::{Cli, output};

const EXAMPLES: &str = "\
Examples:
  source <(inkspan completions bash)
  inkspan completions zsh > ~/.zfunc/_inkspan
  inkspan completions fish > ~/.config/fish/completions/inkspan.fish";

/// Print a script that completes commands and options in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Completions {
    /// The shell to write for
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self) -> Result<()> {
        // The generator panics if it cannot write, so it is given memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "inkspan", &mut script);
        output::print(|out| Ok(out.write_all(&script)?))
    }
}
