//! A column for each elementary item, and for each occurrence that a table may have.

use std::collections::HashMap;

use super::{Cells, RowFormat};
use crate::text::folded;
use crate::unload::image::{Layout, Node, Record, Value, Visitor, Walk};

struct Line<'a> {
    cells: &'a mut Cells,
    record: &'a Record<'a>,
    format: RowFormat,
    row: csv::StringRecord,
    text: String,
}

/// A name that two items have is given with its groups.
pub fn header(layout: &Layout, cells: &Cells, format: RowFormat) -> String {
    let mut columns = Vec::new();
    name_columns(&layout.root, cells, "", "", &mut columns);
    let mut uses = HashMap::new();
    columns.iter().for_each(|(_, name)| *uses.entry(folded(name)).or_insert(0) += 1);
    let names = columns
        .into_iter()
        .map(|(groups, name)| if uses[&folded(&name)] > 1 { groups + &name } else { name });
    let mut out = String::new();
    write(&names.map(|name| guard(&name, format).to_owned() + &name).collect(), &mut out);
    out
}

fn name_columns(
    group: &Node,
    cells: &Cells,
    groups: &str,
    subscripts: &str,
    columns: &mut Vec<(String, String)>,
) {
    for node in group.children().iter().filter(|node| cells.has(node)) {
        let key = node.facts.key.as_deref().unwrap_or_default();
        for index in 1..=node.most() {
            let subscripts =
                node.occurs.as_ref().map_or(subscripts.into(), |_| format!("{subscripts},{index}"));
            match (node.field(), subscripts.strip_prefix(',')) {
                (Some(_), None) => columns.push((groups.into(), key.into())),
                (Some(_), Some(subscripts)) => {
                    columns.push((groups.into(), format!("{key}({subscripts})")))
                }
                (None, _) if key.is_empty() => {
                    name_columns(node, cells, groups, &subscripts, columns)
                }
                (None, _) => {
                    name_columns(node, cells, &format!("{groups}{key}."), &subscripts, columns)
                }
            }
        }
    }
}

pub fn push(
    layout: &Layout,
    walk: &mut Walk,
    cells: &mut Cells,
    record: &Record,
    format: RowFormat,
    out: &mut String,
) -> Result<(), String> {
    let mut line = Line {
        cells,
        record,
        format,
        row: csv::StringRecord::with_capacity(256, 32),
        text: String::new(),
    };
    walk.through(layout, record, &mut line)?;
    write(&line.row, out);
    Ok(())
}

fn write(row: &csv::StringRecord, out: &mut String) {
    let needs_quotes = row.as_slice().is_empty() || row.as_slice().contains([',', '"', '\r', '\n']);
    if !needs_quotes {
        // Most rows, and a writer costs more to set up than they do to join.
        row.iter().for_each(|field| out.extend([field, ","]));
        out.pop();
        return out.push('\n');
    }
    let mut writer = csv::WriterBuilder::new().buffer_capacity(512).from_writer(Vec::new());
    let _ = writer.write_record(row);
    out.push_str(&String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()));
}

/// What keeps a spreadsheet from taking `text` for a formula.
fn guard(text: &str, format: RowFormat) -> &'static str {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && format == RowFormat::Csv { "'" } else { "" }
}

/// Of one occurrence.
fn width(node: &Node, cells: &Cells) -> usize {
    let kept = node.children().iter().filter(|child| cells.has(child));
    node.field().map_or_else(|| kept.map(|child| child.most() * width(child, cells)).sum(), |_| 1)
}

impl Visitor for Line<'_> {
    fn begin(&mut self, node: &Node) -> bool {
        self.cells.has(node)
    }

    fn enter(&mut self, node: &Node, _: usize, start: usize) -> Result<(), String> {
        let Some(field) = node.field() else { return Ok(()) };
        self.text.clear();
        self.cells.read(node, field, self.record, start, |value| {
            if let Value::Text(text) = value {
                self.text += guard(text, self.format);
            }
            value.push_plain(&mut self.text);
        })?;
        self.row.push_field(&self.text);
        Ok(())
    }

    fn invalid_count(&mut self, table: usize) {
        self.cells.invalid_count(table);
    }

    fn end(&mut self, node: &Node, count: usize) {
        if count < node.most() {
            self.row
                .extend(std::iter::repeat_n("", (node.most() - count) * width(node, self.cells)));
        }
    }
}
