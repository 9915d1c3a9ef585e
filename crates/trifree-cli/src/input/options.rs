//! The flags that overrule the readers' guesses.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use trifree_io::{Columns, Delimiter, Encoding, Format, ReadOptions};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the graph")]
pub(crate) struct ReadArgs {
    /// The graph's format, if it is not to be detected from the content
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = format_parser())]
    format: Option<Format>,
    /// The two columns of a table that hold the edges, as `2,3` or `from,to`
    #[arg(long, value_name = "A,B")]
    columns: Option<Columns>,
    /// The table's first row is a header
    #[arg(long, overrides_with = "no_header")]
    header: bool,
    /// The table's first row is an edge
    #[arg(long)]
    no_header: bool,
    /// What separates the table's columns: a punctuation mark, `tab` or `space`
    #[arg(long, value_name = "MARK")]
    delimiter: Option<Delimiter>,
    /// The encoding of files without a byte-order mark, such as `windows-1251`
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// In GML and Pajek, call the vertices by their labels instead of their ids
    #[arg(long)]
    labels: bool,
}

impl ReadArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.columns.clone_from(&self.columns);
        options.header = (self.header || self.no_header).then_some(self.header);
        options.delimiter = self.delimiter;
        options.encoding = self.encoding;
        options.labels = self.labels;
        options
    }
}

/// Lists the formats in the help and the completions.
fn format_parser() -> impl TypedValueParser<Value = Format> {
    let values = Format::ALL.iter().map(|format| PossibleValue::new(format.name()).aliases(format.aliases()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Format>())
}
