use anyhow::Result;
use gx::ask;
use gx::internal::Request;

use crate::global::Global;
use crate::report::Report;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file name, which may start with %TEMP, %WINDOWS, %XML, %TCPIIMAGES, a name from [folders]
    /// or a variable of the PC
    name: String,
    /// Print the path that the PC opens, after [drives] on Unix
    #[arg(long)]
    native: bool,
}

const EXAMPLES: &str = r"Examples:
  gx path '%TEMP\report.txt'
  gx path --native 'D:\OUT\june.txt'";

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let request = Request::Path { name: self.name, native: self.native };
        let resolved = ask!(global.session()?, request, Path)?;
        Ok(Report::default().line(&resolved.path).field("path", resolved.path))
    }
}
