//! The kinds of item that the macros apply to.

use proc_macro2::Ident;
use syn::{Data, DeriveInput, Field};

use crate::report::Report;

pub(crate) fn refuse_generics(input: &DeriveInput, report: &mut Report) {
    if !input.generics.params.is_empty() {
        report.error(&input.generics, "registers have fixed types, so this cannot be generic");
    }
}

/// The fields of a struct that has at least one, all named.
pub(crate) fn named_fields<'a>(
    input: &'a DeriveInput,
    otherwise: &str,
    report: &mut Report,
) -> Option<Vec<(&'a Ident, &'a Field)>> {
    refuse_generics(input, report);
    let fields: Vec<_> = match &input.data {
        Data::Struct(data) => {
            data.fields.iter().filter_map(|field| Some((field.ident.as_ref()?, field))).collect()
        }
        _ => Vec::new(),
    };
    if fields.is_empty() { report.fail(&input.ident, otherwise) } else { Some(fields) }
}
