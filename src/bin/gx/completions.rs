//! `gx completions`: prints the script with which a shell completes gx's command lines.

use clap_complete::Shell;

use crate::report::Report;

// The arguments of `gx completions`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// Print the script for this shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

const DESCRIPTION: &str = "\
gx completions prints a script that lets a shell complete gx's commands and flags when you press \
Tab. Load the script from the shell's start-up file, as the examples show.

The scripts for bash, zsh, fish and PowerShell also complete the names of PCs and pairings. They \
get those names from gx pcs --names and gx agent list --names each time, so the names are always \
current.";

const EXAMPLES: &str = "Examples:
  source <(gx completions bash)   # in ~/.bashrc
  source <(gx completions zsh)    # in ~/.zshrc, after compinit
  gx completions fish | source    # in ~/.config/fish/config.fish
  gx completions powershell | Out-String | Invoke-Expression   # in $PROFILE";

impl Args {
    /// Reports the script. `command_tree` is clap's definition of the whole `gx` command.
    pub fn run(self, command_tree: clap::Command) -> Report {
        let script = generate_script(self.shell, command_tree);
        Report::default().text(&script).field("script", script)
    }
}

/// Returns the script with which `shell` completes the commands of `command_tree`.
pub fn generate_script(shell: Shell, mut command_tree: clap::Command) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command_tree, "gx", &mut script);
    add_name_completion(&String::from_utf8_lossy(&script), shell)
}

/// Extends clap's script, which knows only fixed words, so that it asks gx for the names of PCs and
/// pairings.
fn add_name_completion(script: &str, shell: Shell) -> String {
    match shell {
        Shell::Bash => {
            script.replace("complete -F _gx ", "complete -F _gx_names ") + BASH_NAME_COMPLETION
        }
        // These patterns match the last words of the help of `--agent`, of the name that `gx pcs
        // remove` takes, and of a pairing's name. Keep them in step with that help.
        Shell::Zsh => script
            .replace(
                "GX_AGENT\\]]:NAME:_files",
                "GX_AGENT\\]]:NAME:{compadd -- $(gx pcs --names 2>/dev/null) || _files}",
            )
            .replace("to forget:_default", "to forget:{compadd -- $(gx pcs --names 2>/dev/null)}")
            .replace(
                "list prints it:_default",
                "list prints it:{compadd -- $(gx agent list --names 2>/dev/null)}",
            ),
        Shell::Fish => script.to_owned() + FISH_NAME_COMPLETION,
        Shell::PowerShell => script.replacen(
            "    $commandElements =",
            &format!("{POWERSHELL_NAME_COMPLETION}    $commandElements ="),
            1,
        ),
        _ => script.into(),
    }
}

const BASH_NAME_COMPLETION: &str = r#"
_gx_names() {
    local name names=
    case $3 in
    --agent | remove) names=$(gx pcs --names 2>/dev/null) ;;
    allow | disallow | revoke) names=$(gx agent list --names 2>/dev/null) ;;
    esac
    COMPREPLY=()
    while IFS= read -r name; do
        [[ -n $name && $name == "$2"* ]] && COMPREPLY+=("$name")
    done <<<"$names"
    ((${#COMPREPLY[@]})) || _gx "$@"
}
"#;

const FISH_NAME_COMPLETION: &str = r#"complete -c gx -l agent -r -a '(gx pcs --names 2>/dev/null)'
complete -c gx -n 'contains -- (commandline -opc)[-1] remove' -f -a '(gx pcs --names 2>/dev/null)'
complete -c gx -n 'contains -- (commandline -opc)[-1] allow disallow revoke' -f -a '(gx agent list --names 2>/dev/null)'
"#;

const POWERSHELL_NAME_COMPLETION: &str = r#"    $before = $commandAst.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursorPosition }
    $names = switch ("$(@($before)[-1])") {
        { $_ -in '--agent', 'remove' } { gx pcs --names }
        { $_ -in 'allow', 'disallow', 'revoke' } { gx agent list --names }
    }
    if ($names) { return $names | Where-Object { $_ -like "$wordToComplete*" } }

"#;
