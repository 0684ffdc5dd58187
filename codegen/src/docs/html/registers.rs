//! The register tables. Each row is a `tbody`, so that its diagram and decoder stay with it.

use super::bits;
use super::markup::{Columns, anchor, name, paragraph, text};
use crate::docs::Writer;
use crate::docs::cells::HEADINGS;
use crate::docs::outline::Row;

pub(super) fn tables(writer: &Writer<'_>) -> String {
    if writer.sections.is_empty() {
        return String::new();
    }
    let mut html = format!("<p class=\"legend\">{}</p>\n", writer.legend().join(" "));
    for (index, section) in writer.sections.iter().enumerate() {
        html += "<section class=\"group\">\n";
        if let Some(group) = &section.group {
            let (id, title) = (anchor(&group.path), name(&group.pattern));
            html += &format!("<header id=\"{id}\"><h3><a href=\"#{id}\">{title}</a></h3>\n");
            html += &paragraph(description(writer, group));
            html += "</header>\n";
        } else if index > 0 {
            html += "<h3>Other registers</h3>\n";
        }
        let cells: Vec<_> = section.rows.iter().map(|row| writer.cells(row)).collect();
        let columns = Columns::used(HEADINGS, &cells);
        html += &format!("<table class=\"registers\">\n{}", columns.head());
        for (row, cells) in section.rows.iter().zip(&cells) {
            html += &body(writer, &columns, row, cells);
        }
        html += "</table>\n</section>\n";
    }
    html
}

fn body<'a>(writer: &Writer<'a>, columns: &Columns, row: &Row<'a>, cells: &[String]) -> String {
    let (id, description) = (anchor(&row.path), description(writer, row).join(" "));
    let (before, after) = columns.split_at("Name");
    let wide = |content: &str| {
        format!("<td colspan=\"{before}\"></td><td colspan=\"{}\">{content}</td>", after + 1)
    };
    let Some(value) = row.value(writer.model) else {
        let heading = wide(&format!("<a href=\"#{id}\">{}</a> {description}", name(&row.pattern)));
        return format!("<tbody class=\"heading\" id=\"{id}\"><tr>{heading}</tr></tbody>\n");
    };
    let diagram =
        bits::diagram(writer, value).map(|bits| format!("<tr class=\"more\">{}</tr>", wide(&bits)));
    format!(
        "<tbody class=\"register {}\" id=\"{id}\"><tr>{}<td class=\"description\">{description}</td></tr>{}</tbody>\n",
        value.definition.access.name(),
        columns.cells(cells),
        diagram.unwrap_or_default(),
    )
}

fn description<'a>(writer: &Writer<'a>, row: &Row<'a>) -> Vec<String> {
    let label = row.about.label.iter().map(|label| {
        format!("<span class=\"label\" title=\"In the manual\">{}</span>", text(label))
    });
    let notes = Some(writer.notes(row)).filter(|notes| !notes.is_empty());
    let notes = notes.map(|notes| format!("<span class=\"notes\">{}</span>", notes.join(" ")));
    label.chain(writer.description(row.about)).chain(notes).collect()
}
