//! Each command, with its frames and its arguments.

use super::bits;
use super::markup::{Columns, anchor, bullets, name, paragraph, text};
use crate::docs::cells::ARGUMENT_HEADINGS;
use crate::docs::commands::INTRODUCTION;
use crate::docs::{Writer, frame};
use crate::model::{Argument, Command};

pub(super) fn all(writer: &Writer<'_>) -> String {
    let commands: String = writer.model.commands.iter().map(|each| command(writer, each)).collect();
    if commands.is_empty() {
        commands
    } else {
        format!("<p class=\"legend\">{INTRODUCTION}</p>\n{commands}")
    }
}

fn command(writer: &Writer<'_>, command: &Command) -> String {
    let (id, title) = (anchor(&command.name), name(&command.name));
    let mut html =
        format!("<article id=\"command={id}\">\n<h3><a href=\"#command={id}\">{title}</a></h3>\n");
    html += &paragraph(writer.command(command));
    for (title, parts) in frame::exchange(&writer.model.protocol.spec, command) {
        html += &format!("<div class=\"frame\"><b>{title}</b><div>");
        for part in parts {
            let class = if part.bytes.contains(&None) { "varies" } else { "fixed" };
            let (hex, caption) = (part.hex(), text(part.caption));
            html += &format!(
                "<span class=\"{class}\"><code>{hex}</code> <small>{caption}</small></span> "
            );
        }
        html += "</div></div>\n";
    }
    html += &fields(writer, "Argument", &command.arguments);
    html += &bullets(writer.rules(&command.rules));
    html += &fields(writer, "Result", &command.results);
    html += &paragraph(writer.outcome(command));
    html + "</article>\n"
}

fn fields(writer: &Writer<'_>, title: &str, fields: &[Argument]) -> String {
    if fields.is_empty() {
        return String::new();
    }
    let cells: Vec<_> = fields.iter().map(|field| writer.argument_cells(field)).collect();
    let columns = Columns::used(ARGUMENT_HEADINGS, &cells);
    let rows = fields.iter().zip(&cells).map(|(field, cells)| {
        let notes =
            writer.argument(field).join(" ") + &bits::diagram(writer, field).unwrap_or_default();
        format!(
            "<tbody><tr>{}<td class=\"description\">{notes}</td></tr></tbody>\n",
            columns.cells(cells)
        )
    });
    let head = columns.head().replace(">Name<", &format!(">{title}<"));
    format!("<table class=\"arguments\">\n{head}{}</table>\n", rows.collect::<String>())
}
