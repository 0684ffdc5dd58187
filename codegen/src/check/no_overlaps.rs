//! No byte has two meanings unless the map says so, or a write to one value would change another.

use regforge::__private::{Carrier, Numbering};
use regforge::Table;

use crate::diagnostic::{Diagnostic, Report, quoted};
use crate::model::{Command, Model, Role};
use crate::syntax::Place;

/// Bytes, and whose they are. Reserved bytes have no path.
#[derive(Clone, Copy)]
struct Claim<'a> {
    table: Table,
    start: u32,
    end: u32,
    path: Option<&'a str>,
    place: Place,
    /// It is declared as another view of other values' bytes.
    view: bool,
    clears: bool,
    action: bool,
}

impl Claim<'_> {
    fn name(&self) -> String {
        self.path.map_or("a reserved word".to_owned(), quoted)
    }
}

pub(super) fn check(model: &Model, report: &mut Report) {
    let values = model.values.iter().map(|value| {
        let (cell, definition) = (value.cell(), &value.definition);
        // A read takes whole words, so a value that clears claims all of its own.
        let (start, end) = if definition.clears_on_read {
            (cell.span().start * 2, cell.span().end * 2)
        } else {
            (cell.position, cell.end())
        };
        let (view, clears) =
            (definition.overlaps && !definition.clears_on_read, definition.clears_on_read);
        Claim {
            table: cell.table,
            start,
            end,
            path: Some(&value.path),
            place: definition.place,
            view,
            clears,
            action: definition.role == Role::Action,
        }
    });
    let reserved = model.reserved.iter().map(|bytes| Claim {
        table: bytes.table,
        start: bytes.position,
        end: bytes.position + bytes.len,
        path: None,
        place: bytes.place,
        view: false,
        clears: false,
        action: true,
    });
    let mut claims: Vec<Claim<'_>> = values.chain(reserved).collect();
    claims.sort_by_key(|claim| (claim.table, claim.start));

    let numbering = model.protocol.spec.numbering;
    // The claim that reaches furthest so far, among plain values and among views.
    let mut furthest: [Option<Claim<'_>>; 2] = [None; 2];
    for claim in &claims {
        let reaches =
            |earlier: &Claim<'_>| earlier.table == claim.table && earlier.end > claim.start;
        let clashes = |earlier: &Claim<'_>| {
            reaches(earlier) && (earlier.clears || claim.clears || !earlier.view && !claim.view)
        };
        if let Some(earlier) = furthest.iter().flatten().find(|earlier| clashes(earlier)) {
            report.add(overlap(earlier, claim, numbering));
        }
        let slot = &mut furthest[usize::from(claim.view)];
        if slot.is_none_or(|earlier| earlier.table != claim.table || earlier.end < claim.end) {
            *slot = Some(*claim);
        }
    }
    claims.retain(|claim| !claim.action && !claim.view);
    model.commands.iter().for_each(|command| spares_registers(command, model, &claims, report));
    distinct_commands(model, report);
}

fn overlap(earlier: &Claim<'_>, claim: &Claim<'_>, numbering: Numbering) -> Diagnostic {
    let (first, second) =
        if earlier.place <= claim.place { (earlier, claim) } else { (claim, earlier) };
    let address = (claim.start / 2) as u16;
    let manual = numbering
        .manual_address(claim.table, address)
        .map_or(String::new(), |number| format!(", {number} in the manual"));
    let message = format!(
        "{} overlaps {} at {} address {address} ({address:#06X}{manual})",
        second.name(),
        first.name(),
        claim.table
    );
    let help = match earlier.clears || claim.clears {
        true => "a value that clears when read must have its words to itself",
        false => {
            "check both addresses and sizes; if it is another view of the same bytes, add `overlaps: true`"
        }
    };
    Diagnostic::error(second.place, message, help).against(first.place, "this has the same bytes")
}

/// A command writes whole words, zeros and all, unless it is one byte that has bit addresses.
fn spares_registers(command: &Command, model: &Model, claims: &[Claim<'_>], report: &mut Report) {
    let Some(span) = command.span() else { return };
    let (start, end) = match command.carrier {
        Carrier::Registers(position)
            if model.protocol.spec.bit_addressing
                && command.payload.len() == 1
                && position < 0x2000 =>
        {
            (position, position + 1)
        }
        _ => (span.start * 2, span.end * 2),
    };
    let before_end = claims.partition_point(|claim| (claim.table, claim.start) < (span.table, end));
    if let Some(claim) =
        claims[..before_end].last().filter(|claim| claim.table == span.table && claim.end > start)
    {
        let message =
            format!("the command {} would overwrite {}", quoted(&command.name), claim.name());
        let mistake = Diagnostic::error(
            command.place,
            message,
            "check both addresses; if the register takes this command, give it `role: action`",
        );
        report.add(mistake.against(claim.place, "declared here"));
    }
}

/// Two commands with the same frame are a typing mistake.
fn distinct_commands(model: &Model, report: &mut Report) {
    let mut seen = std::collections::HashMap::new();
    for command in &model.commands {
        let frame =
            (command.span().map(|span| (span.table, span.start)), command.code, &command.payload);
        if let Some(first) = seen.insert(frame, command) {
            let message = format!(
                "the commands {} and {} send the same code",
                quoted(&first.name),
                quoted(&command.name)
            );
            report.add(
                Diagnostic::error(command.place, message, "check both codes")
                    .against(first.place, "the other one"),
            );
        }
    }
}
