//! `gx fun`: reads the records of an unload, by the rules of `$FunImg`, which is a function of the
//! mainframe database Model 204.
//!
//! `docs/unloads.md` defines the terms. An unload is a program or a file that supplies records, and
//! a request is one unload that `gx fun load` has started. A layout describes the items, or fields,
//! of a record, and an image is a file that holds one record. To consume a record is to mark it as
//! read, so that no later command gets it.

mod dump;
mod layout_args;
mod output;
mod read;
mod requests;
mod show;

use anyhow::{Result, anyhow};
use gx::unload::Encoding;
pub use output::FAILURE_STATUS;

use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::value_parsers::KeywordParser;

// The arguments of `gx fun`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
    /// Read the data's text in this encoding [default: the encoding that was given to gx fun load,
    /// or else utf-8]
    #[arg(long, global = true, ignore_case = true, value_parser = KeywordParser(Encoding::NAMES))]
    encoding: Option<Encoding>,
}

const DESCRIPTION: &str = "\
gx fun reads the records of a running extract program or of a mainframe file, and decodes their \
items. It follows the rules of Model 204's $FunImg, but it does not connect to Model 204.

The source of the records is called an unload. It is any program or file on the same machine as \
the job. gx fun load starts an unload and prints a request number, by which the other commands \
refer to it. A layout, which is an IMAGE block or a COBOL copybook, describes the items of a \
record.

gx fun dump prints all the records as JSON or CSV. To take one record at a time, use gx fun img, \
which copies the record into a file called an image. Then read the image's items with gx fun \
show.";

const EXAMPLES: &str = r#"Examples:
  request=$(gx fun load --recfm f --lrecl 27 --encoding cp037 --file sales.bin)
  gx fun dump "$request" --layout sale.image"#;

// Each long description is set here and not on the subcommand's own type, because a variant's doc
// comment would erase it there.
#[derive(clap::Subcommand)]
enum Command {
    /// Start reading a program's output or a file, and print the request number
    #[command(long_about = requests::LOAD_DESCRIPTION)]
    Load(requests::LoadArgs),
    /// Copy the next record into an image, and print the record's length
    #[command(long_about = read::IMG_DESCRIPTION)]
    Img(read::ImgArgs),
    /// Move past the next record, and print its length
    #[command(long_about = read::SKIP_DESCRIPTION)]
    Skip(read::SkipArgs),
    /// Print columns of the next record, without moving past it
    #[command(long_about = read::STR_DESCRIPTION)]
    Str(read::StrArgs),
    /// Print one item of an image, or the whole image as JSON
    #[command(long_about = show::DESCRIPTION)]
    Show(show::Args),
    /// Print every remaining record as a line of JSON or CSV
    #[command(long_about = dump::DESCRIPTION)]
    Dump(dump::Args),
    /// List the requests that have not been read to their end
    #[command(long_about = requests::LIST_DESCRIPTION)]
    List(requests::ListArgs),
    /// End a request's unload, and remove its records
    #[command(long_about = requests::PURGE_DESCRIPTION)]
    Purge(requests::PurgeArgs),
}

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let Self { command, encoding } = self;
        let result = match command {
            Command::Load(args) => args.run(encoding),
            Command::Img(args) => args.run(encoding, global.json),
            Command::Skip(args) => args.run(global.json),
            Command::Str(args) => args.run(encoding),
            Command::Show(args) => args.run(encoding, global.json),
            Command::Dump(args) => args.run(encoding),
            Command::List(args) => args.run(),
            Command::Purge(args) => args.run(),
        };
        result.map_err(|error| anyhow!(error))
    }
}
