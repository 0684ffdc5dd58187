//! Checks of the model as a whole. Each file is named for what it guarantees.

mod access_served;
mod defaults_valid;
mod names_unique;
mod no_overlaps;
mod sites;

use crate::diagnostic::Report;
use crate::model::Model;

pub(crate) fn all(model: &Model, report: &mut Report) {
    names_unique::check(model, report);
    no_overlaps::check(model, report);
    access_served::check(model, report);
    defaults_valid::check(model, report);
}
