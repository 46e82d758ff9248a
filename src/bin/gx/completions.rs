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
  source <(gx completions bash)   # in ~/.bashrc
  source <(gx completions zsh)    # in ~/.zshrc, after compinit
  gx completions fish | source    # in ~/.config/fish/config.fish
  gx completions powershell | Out-String | Invoke-Expression   # in $PROFILE";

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
