//! `gx path`: prints the full path to which the PC resolves a file name.

use anyhow::Result;

use crate::global_args::GlobalArgs;
use crate::report::Report;

// The arguments of `gx path`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// The file name to resolve
    name: String,
    /// Print the path that the PC really opens. On a Unix PC, this maps Windows drives and shares
    /// to the folders under [drives] in GX.INI
    #[arg(long)]
    native: bool,
    /// Also print each rule, GX.INI line and variable that led to the result
    #[arg(long)]
    explain: bool,
}

const DESCRIPTION: &str = "\
gx path resolves a file name on the PC by the same rules as the other commands, and prints the \
full path. The file does not have to exist.

A relative name is under the GX folder. A name may start with %TEMP, %WINDOWS, %XML or \
%TCPIIMAGES, which are built in. Any other %NAME at the start is looked up under [folders] in \
GX.INI, and then among those of the PC's environment variables that hold an absolute path. If the \
call fails, it uses the codes of gx arc.";

const EXAMPLES: &str = r"Examples:
  gx path '%TEMP\report.txt'
  gx path --explain --native 'D:\OUT\june.txt'";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let pc = global.session()?;
        let resolved = if self.native { pc.locate(&self.name)? } else { pc.resolve(&self.name)? };
        let report = Report::default().line(&resolved.path).field("path", resolved.path);
        if !self.explain {
            return Ok(report);
        }
        Ok(report
            .lines(resolved.steps.iter().map(|step| format!("  {step}")))
            .field("steps", resolved.steps))
    }
}
