//! Which generated item gets which name. The check for collisions asks here too.

use crate::model::{Definition, Kind, Model, Origin};
use crate::names;

/// The type that stands for the instrument.
pub(crate) fn device(model: &Model) -> String {
    names::type_name(&model.name, &[])
}

/// An enum, a struct or an alias at the top of the module.
pub(crate) fn value_type(model: &Model, origin: &Origin) -> String {
    names::type_name(&origin.path, &[&device(model)])
}

/// The path of a member, without indexes.
pub(crate) fn site(scope: &str, name: &str) -> String {
    if scope.is_empty() { name.to_owned() } else { format!("{scope}.{name}") }
}

/// The struct in `handles` for the group or word of bits at a site.
pub(crate) fn handles(site: &str) -> String {
    names::type_name(site, &["Map"])
}

pub(crate) fn command(name: &str) -> String {
    names::type_name(name, &[])
}

pub(crate) fn reply(command: &str) -> String {
    names::type_name(&format!("{command} reply"), &[])
}

/// The named type that a value's Rust type gets an alias for, unless that name is an enum's or a struct's.
pub(crate) fn alias(definition: &Definition) -> Option<&Origin> {
    definition.named_type.as_ref().filter(|_| {
        definition.specials.is_none() && !matches!(definition.kind, Kind::Enum(_) | Kind::Bits(_))
    })
}
