//! Writes records as CSV.
//!
//! There is a column for each field, and for each occurrence that a table (an array) may have. So
//! every row has the same columns, and those of the occurrences that a record lacks are empty.

use std::collections::HashMap;

use super::{CellReader, RowFormat};
use crate::text::upper_case;
use crate::unload::image::{Layout, Node, Record, Value, Visitor, Walk};

// These sizes are enough for most rows. The buffers grow for a longer row.
const USUAL_ROW_BYTES: usize = 256;
const USUAL_ROW_CELLS: usize = 32;
const WRITER_BUFFER_BYTES: usize = 512;

/// The name of a column, and the names of the groups that hold its field.
struct ColumnName {
    /// The names of the groups, outermost first, each followed by a period.
    prefix: String,
    /// The field's name and any subscripts, such as `PRICE(2,1)`.
    name: String,
}

/// A visitor that collects the cells of one row.
struct RowBuilder<'a> {
    cells: &'a mut CellReader,
    record: &'a Record<'a>,
    format: RowFormat,
    row: csv::StringRecord,
    /// The text of the current cell. The buffer is reused for each cell.
    cell_text: String,
}

/// Returns the line with the names of the columns. If several columns have the same name, each is
/// prefixed with the names of its groups.
pub fn header(layout: &Layout, cells: &CellReader, format: RowFormat) -> String {
    let mut columns = Vec::new();
    collect_column_names(&layout.root, cells, "", "", &mut columns);
    let mut use_counts = HashMap::<_, usize>::new();
    for column in &columns {
        *use_counts.entry(upper_case(&column.name)).or_default() += 1;
    }
    let mut row = csv::StringRecord::new();
    for ColumnName { prefix, name } in columns {
        let is_ambiguous = use_counts[&upper_case(&name)] > 1;
        let name = if is_ambiguous { prefix + &name } else { name };
        let guard = formula_guard(&name, format);
        row.push_field(&format!("{guard}{name}"));
    }
    let mut out = String::new();
    push_line(&row, &mut out);
    out
}

/// Appends the name of each column within one occurrence of `group` to `columns`.
///
/// `prefix` is the [`ColumnName::prefix`] of the group's own items. `group_subscripts` are the
/// subscripts of that occurrence, each after a comma, such as `,2,1`.
fn collect_column_names(
    group: &Node,
    cells: &CellReader,
    prefix: &str,
    group_subscripts: &str,
    columns: &mut Vec<ColumnName>,
) {
    for node in group.children().iter().filter(|node| cells.is_selected(node)) {
        let key = node.derived.key.as_deref().unwrap_or_default();
        for subscript in 1..=node.max_occurrences() {
            let subscripts = match node.occurs {
                Some(_) => format!("{group_subscripts},{subscript}"),
                None => group_subscripts.into(),
            };
            if node.field().is_some() {
                let name = match subscripts.strip_prefix(',') {
                    Some(subscripts) => format!("{key}({subscripts})"),
                    None => key.into(),
                };
                columns.push(ColumnName { prefix: prefix.into(), name });
            } else if key.is_empty() {
                // A group with no name adds nothing to the prefix.
                collect_column_names(node, cells, prefix, &subscripts, columns);
            } else {
                let inner_prefix = format!("{prefix}{key}.");
                collect_column_names(node, cells, &inner_prefix, &subscripts, columns);
            }
        }
    }
}

/// Appends `record` to `out` as one line of CSV.
pub fn push_row(
    layout: &Layout,
    walk: &mut Walk,
    cells: &mut CellReader,
    record: &Record,
    format: RowFormat,
    out: &mut String,
) -> Result<(), String> {
    let mut builder = RowBuilder {
        cells,
        record,
        format,
        row: csv::StringRecord::with_capacity(USUAL_ROW_BYTES, USUAL_ROW_CELLS),
        cell_text: String::new(),
    };
    walk.visit_record(layout, record, &mut builder)?;
    push_line(&builder.row, out);
    Ok(())
}

/// Appends the cells of `row` to `out`, with commas, a line end and any quotes that they need.
fn push_line(row: &csv::StringRecord, out: &mut String) {
    let all_text = row.as_slice();
    // A row of one empty cell is written as `""`, so that it is not taken for a blank line.
    let may_need_quotes = all_text.is_empty() || all_text.contains([',', '"', '\r', '\n']);
    if !may_need_quotes {
        // Most rows need no quotes, and joining their cells is faster than setting up a writer.
        for cell in row {
            out.push_str(cell);
            out.push(',');
        }
        out.pop();
        out.push('\n');
        return;
    }
    let mut writer =
        csv::WriterBuilder::new().buffer_capacity(WRITER_BUFFER_BYTES).from_writer(Vec::new());
    // Writing a single row to a `Vec` cannot fail.
    let _ = writer.write_record(row);
    let line = writer.into_inner().unwrap_or_default();
    out.push_str(&String::from_utf8_lossy(&line));
}

/// Returns the prefix that keeps a spreadsheet from taking `text` for a formula. It is empty if the
/// text needs none, or if `format` asks for none.
fn formula_guard(text: &str, format: RowFormat) -> &'static str {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && format == RowFormat::Csv { "'" } else { "" }
}

/// Returns the number of CSV columns that one occurrence of `node` has.
fn cells_per_occurrence(node: &Node, cells: &CellReader) -> usize {
    if node.field().is_some() {
        return 1;
    }
    let selected_children = node.children().iter().filter(|child| cells.is_selected(child));
    selected_children
        .map(|child| child.max_occurrences() * cells_per_occurrence(child, cells))
        .sum()
}

impl Visitor for RowBuilder<'_> {
    fn begin_item(&mut self, node: &Node) -> bool {
        self.cells.is_selected(node)
    }

    fn enter_occurrence(&mut self, node: &Node, _index: usize, start: usize) -> Result<(), String> {
        let Some(field) = node.field() else { return Ok(()) };
        self.cell_text.clear();
        self.cells.read(node, field, self.record, start, |value| {
            if let Value::Text(text) = value {
                self.cell_text += formula_guard(text, self.format);
            }
            value.push_plain(&mut self.cell_text);
        })?;
        self.row.push_field(&self.cell_text);
        Ok(())
    }

    fn report_invalid_count(&mut self, table_id: usize) {
        self.cells.report_invalid_count(table_id);
    }

    fn end_item(&mut self, node: &Node, count: usize) {
        if count < node.max_occurrences() {
            let missing_occurrences = node.max_occurrences() - count;
            let empty_cells = missing_occurrences * cells_per_occurrence(node, self.cells);
            self.row.extend(std::iter::repeat_n("", empty_cells));
        }
    }
}
