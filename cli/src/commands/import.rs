use std::path::PathBuf;

use clap::{Args, ValueEnum};
use regforge::__private::Numbering;
use regforge::Table;
use regforge_codegen::__private::{printable, syntax};

use crate::failure::Failure;
use crate::import::{self, Column, Options};
use crate::output;

/// Write a draft map from a vendor's table or a SunSpec model
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  regforge import meter.csv --numbering modicon -o meter.yaml
  regforge import model_160.json --base 40121 --count module=2")]
pub(crate) struct Import {
    /// A CSV or TSV table, or a SunSpec model in JSON
    file: PathBuf,
    /// The table that every register is in
    #[arg(long, value_name = "T", ignore_case = true)]
    table: Option<TableName>,
    /// How the file, or --base, numbers registers
    #[arg(long, ignore_case = true)]
    numbering: Option<NumberingName>,
    /// The name of the map [default: from the file]
    #[arg(long)]
    name: Option<String>,
    /// Write to this file instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The header of a column, such as address=Reg. An empty header leaves the column out
    #[arg(long, value_name = "COLUMN=HEADER", value_parser = parse_column, help_heading = "Tables")]
    column: Vec<(Column, String)>,
    /// The word order where the table gives none [default: high-first]
    #[arg(long, value_name = "ORDER", help_heading = "Tables")]
    word_order: Option<WordOrder>,
    /// Take only the rows of this unit, from a table that lists several
    #[arg(long, value_name = "N", help_heading = "Tables")]
    unit: Option<u8>,
    /// The address of the model's ID [default: 40002 for model 1, else 40070]
    #[arg(long, value_name = "ADDRESS", help_heading = "SunSpec")]
    base: Option<String>,
    /// How often a group repeats, by its name or that of its count [default: 1]
    #[arg(long, value_name = "GROUP=N", value_parser = parse_count, help_heading = "SunSpec")]
    count: Vec<(String, u16)>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum TableName {
    Holding,
    Input,
    #[value(alias = "coils")]
    Coil,
    Discrete,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum NumberingName {
    /// From 0, as sent
    Wire,
    /// From 1
    #[value(alias = "one_based")]
    OneBased,
    /// From 00001, 10001, 30001, 40001 or 400001
    Modicon,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum WordOrder {
    #[value(alias = "high_first")]
    HighFirst,
    #[value(alias = "low_first")]
    LowFirst,
}

impl Import {
    pub(super) fn run(self) -> Result<(), Failure> {
        let file = printable(&self.file.display().to_string());
        let text =
            syntax::read(&self.file).map_err(|cause| format!("cannot read {file}: {cause}"))?;
        output::spare_inputs(self.output.as_deref(), [self.file.as_path()])?;
        let options = Options {
            table: self.table.map(|table| match table {
                TableName::Holding => Table::Holding,
                TableName::Input => Table::Input,
                TableName::Coil => Table::Coil,
                TableName::Discrete => Table::Discrete,
            }),
            numbering: self.numbering.map(|numbering| match numbering {
                NumberingName::Wire => Numbering::Wire,
                NumberingName::OneBased => Numbering::OneBased,
                NumberingName::Modicon => Numbering::Modicon,
            }),
            name: self.name,
            columns: self.column,
            low_word_first: self.word_order.map(|order| order == WordOrder::LowFirst),
            unit: self.unit,
            base: self.base,
            counts: self.count,
        };
        let failed = |cause: String| format!("cannot import {file}: {}", printable(&cause));
        let mut draft = import::draft(&self.file, &text, &options).map_err(failed)?;
        let yaml = import::checked_yaml(&mut draft);
        for (line, warning) in draft.warnings() {
            output::note(&format!("warning: {file}:{line}: {}", printable(&warning)));
        }
        output::save(self.output.as_deref(), &yaml.map_err(failed)?)?;
        let (used, all) = draft.coverage();
        output::note(&format!("{file}: imported {used} of {all} rows"));
        Ok(())
    }
}

fn parse_column(text: &str) -> Result<(Column, String), String> {
    let (column, header) = text.split_once('=').ok_or("expected a column, `=` and its header")?;
    Ok((Column::named(column)?, header.to_owned()))
}

fn parse_count(text: &str) -> Result<(String, u16), &'static str> {
    text.split_once('=')
        .and_then(|(group, count)| Some((group.to_owned(), count.parse().ok()?)))
        .ok_or("expected a group, `=` and a number up to 65535")
}
