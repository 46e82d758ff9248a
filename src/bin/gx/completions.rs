use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::Cli;
use crate::report::Report;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell to complete for
    #[arg(ignore_case = true)]
    shell: Shell,
}

const EXAMPLES: &str = "Examples:
  gx completions bash > ~/.local/share/bash-completion/completions/gx
  gx completions fish > ~/.config/fish/completions/gx.fish";

impl Args {
    pub fn run(self) -> Report {
        let script = script(self.shell);
        Report::default().text(&script).field("script", script)
    }
}

pub fn script(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "gx", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
