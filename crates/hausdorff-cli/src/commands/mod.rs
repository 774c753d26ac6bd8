//! The subcommands, one to a file.

mod distance;
mod find;
mod matrix;
mod nearest;
mod pairs;
mod score;

use std::io::Write;

use anyhow::Result;
use clap::Subcommand;

use crate::answer::Answer;
use crate::output;

#[derive(Subcommand)]
pub(crate) enum Command {
    Distance(distance::Arguments),
    Pairs(pairs::Arguments),
    Nearest(nearest::Arguments),
    Matrix(matrix::Arguments),
    Score(score::Arguments),
    Find(find::Arguments),
    /// Print a script that completes commands and flags in your shell
    #[command(
        after_help = "Example:\n  hausdorff completions bash > ~/.local/share/bash-completion/completions/hausdorff"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// `program` describes all commands and flags.
    pub(crate) fn run(self, program: fn() -> clap::Command) -> Result<Answer> {
        match self {
            Self::Distance(arguments) => arguments.run(),
            Self::Pairs(arguments) => arguments.run(),
            Self::Nearest(arguments) => arguments.run(),
            Self::Matrix(arguments) => arguments.run(),
            Self::Score(arguments) => arguments.run(),
            Self::Find(arguments) => arguments.run(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut program(), "hausdorff", &mut script);
                output::print(|out| out.write_all(&script))?;
                Ok(Answer::Yes)
            }
        }
    }
}
