//! What the instrument is to hold, and where that differs from what it holds.

use std::collections::HashSet;

use regforge_codegen::__private::{Model, Target};
use regforge_dynamic::__private::Image;

use super::{Choices, Obstacles, Plan, Stage};
use crate::backup::{self, Content, Saved};
use crate::show;

/// A plan that has no steps yet, and the values that stand in its way.
pub(super) fn plan<'a>(
    model: &'a Model,
    saved: &[Saved<'a>],
    before: &Image,
    choices: Choices,
    left_out: &HashSet<String>,
) -> (Plan<'a>, Obstacles) {
    let mut plan = Plan {
        before: before.clone(),
        after: before.clone(),
        restored: Vec::new(),
        changed: Vec::new(),
        steps: Vec::new(),
        warnings: Vec::new(),
    };
    let mut obstacles = Obstacles::new();
    let mut other_links = Vec::new();
    let mut in_order: Vec<&Saved<'a>> =
        saved.iter().filter(|saved| !left_out.contains(&saved.target.path())).collect();
    in_order.sort_by_cached_key(|saved| backup::depth(model, saved.target));
    for saved in in_order {
        let target = saved.target;
        let bytes = match (&saved.content, &target.value.dependency) {
            (_, Some((_, source))) if left_out.contains(source) => {
                Err(format!("it depends on {source}"))
            }
            (Content::Raw(bytes), _) => Ok(bytes.clone()),
            (Content::Text(text), _) => backup::encode(&plan.after, target, text),
        };
        let outcome = if Stage::of(target) == Stage::Link && !choices.link_settings {
            other_links.extend((bytes != Ok(before.bytes(target.cell()))).then(|| target.path()));
            Ok(())
        } else {
            bytes.and_then(|bytes| plan.take(saved, &bytes, choices))
        };
        obstacles.extend(outcome.err().map(|cause| (target.path(), cause)));
    }
    plan.changed.sort_by_key(|target| model.index_of(&target.value.path));
    if !other_links.is_empty() {
        plan.warnings.push(format!(
            "link settings differ, and are left alone without --link-settings: {}",
            other_links.join(", ")
        ));
    }
    plan.warn_of_omissions(model, saved);
    (plan, obstacles)
}

impl<'a> Plan<'a> {
    fn take(&mut self, saved: &Saved<'a>, bytes: &[u8], choices: Choices) -> Result<(), String> {
        let target = saved.target;
        self.after.set_bytes(target.cell(), bytes);
        self.restored.push(target);
        let writable = target.value.definition.access.writes();
        // A command carries a value, not its spelling in bytes.
        let same = match writable {
            true => self.before.bytes(target.cell()) == bytes,
            false => backup::holds_the_same(&self.before, &self.after, target),
        };
        if same && !self.source_changes(target) {
            return Ok(());
        }
        match (&saved.content, backup::objection(&self.after, target)) {
            (Content::Raw(_), Some(cause)) if !writable => return Err(cause),
            (Content::Raw(_), Some(cause)) if !choices.force => {
                return Err(format!("{cause} (--force writes its raw bytes all the same)"));
            }
            (Content::Raw(_), Some(cause)) => {
                self.warnings.push(format!("{} is written as raw bytes: {cause}", target.path()));
            }
            (Content::Text(text), _) => self.warnings.extend(
                backup::rounding(&self.after, target, text)
                    .map(|rounding| format!("{}: {rounding}", saved.place)),
            ),
            (Content::Raw(_), None) => {}
        }
        self.changed.push(target);
        Ok(())
    }

    /// An instrument may convert or reset a value when the register that it depends on changes.
    fn source_changes(&self, target: Target<'_>) -> bool {
        target.format().dependency.is_some_and(|dependency| {
            self.before.bytes(dependency.cell) != self.after.bytes(dependency.cell)
        })
    }

    fn warn_of_omissions(&mut self, model: &Model, saved: &[Saved<'_>]) {
        let given: HashSet<String> = saved.iter().map(|saved| saved.target.path()).collect();
        let restored: HashSet<String> = self.restored.iter().map(Target::path).collect();
        let mut omitted = 0;
        for target in backup::settings(model) {
            omitted += usize::from(!given.contains(&target.path()));
            if self.source_changes(target) && !restored.contains(&target.path()) {
                self.warnings.push(format!(
                    "{} is not restored but the register that it depends on is, so {} may become {}",
                    target.path(),
                    show::held(&self.before, target),
                    show::held(&self.after, target)
                ));
            }
        }
        if omitted > 0 {
            self.warnings
                .push(format!("the backup leaves out {}", show::count(omitted, "setting")));
        }
    }
}
