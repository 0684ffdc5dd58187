//! An order of writes that an instrument accepts at every step.

use std::collections::HashSet;

use regforge::__private::{Cell, Guard, Rule, Span};
use regforge::Table;
use regforge_codegen::__private::{Model, Target};
use regforge_dynamic::__private::Image;

use super::{Stage, Step};
use crate::backup;

/// Joins adjacent values into steps that each fit a request.
pub(super) fn writes<'a>(
    model: &Model,
    targets: &[Target<'a>],
    before: &Image,
    after: &Image,
) -> Vec<Step<'a>> {
    let sources = changed_sources(model, before, after);
    let mut targets = targets.to_vec();
    targets.sort_by_key(|target| (target.cell().table, target.cell().position));
    let mut runs: Vec<(Span, bool, Step<'a>)> = Vec::new();
    for target in targets {
        let (span, stage) = (target.cell().span(), Stage::of(target));
        let leads = words(span).any(|word| sources.contains(&word));
        match runs.last_mut() {
            Some((run, run_leads, step))
                if (run.table, *run_leads, step.stage) == (span.table, leads, stage)
                    && span.start <= run.end
                    && span.end - run.start <= model.protocol.spec.write_limit(span.table) =>
            {
                run.end = run.end.max(span.end);
                step.targets.push(target);
            }
            _ => runs.push((span, leads, Step { stage, targets: vec![target], call: None })),
        }
    }
    runs.into_iter().map(|(_, _, step)| step).collect()
}

/// Sorts by stage, then decimal points and selectors before their dependants. A step that would
/// break a rule waits for the steps that make room for it.
pub(super) fn arrange<'a>(
    model: &Model,
    mut steps: Vec<Step<'a>>,
    before: &Image,
    after: &Image,
) -> Vec<Step<'a>> {
    let sources = changed_sources(model, before, after);
    let rank = |step: &Step<'_>| {
        let leading = step
            .targets
            .iter()
            .filter(|target| words(target.cell().span()).any(|word| sources.contains(&word)));
        (
            step.stage,
            leading.map(|target| backup::depth(model, *target)).min().unwrap_or(usize::MAX),
        )
    };
    steps.sort_by_cached_key(rank);

    let (mut arranged, mut image) = (Vec::new(), before.clone());
    while let Some(first) = steps.first().map(rank) {
        let mut peers = steps.iter().take_while(|step| rank(step) == first);
        let next = peers.position(|step| keeps_rules(model, step, &image, after)).unwrap_or(0);
        let step = steps.remove(next);
        apply(&step, &mut image, after);
        arranged.push(step);
    }
    arranged
}

fn keeps_rules(model: &Model, step: &Step<'_>, image: &Image, after: &Image) -> bool {
    let mut at_stake = model
        .rules
        .specs
        .iter()
        .filter(|rule| touches(rule, &step.targets) && rule.holds(&mut &*image));
    at_stake.all(|rule| {
        let mut trial = image.clone();
        apply(step, &mut trial, after);
        rule.holds(&mut &trial)
    })
}

fn apply(step: &Step<'_>, image: &mut Image, after: &Image) {
    step.targets
        .iter()
        .for_each(|target| image.set_bytes(target.cell(), &after.bytes(target.cell())));
}

/// The words of the registers that change and that other values depend on.
fn changed_sources(model: &Model, before: &Image, after: &Image) -> HashSet<(Table, u32)> {
    let cells = model.values.iter().filter_map(|value| Some(value.dependency.as_ref()?.0.cell));
    cells
        .filter(|cell| before.bytes(*cell) != after.bytes(*cell))
        .flat_map(|cell| words(cell.span()))
        .collect()
}

fn words(span: Span) -> impl Iterator<Item = (Table, u32)> {
    (span.start..span.end).map(move |address| (span.table, address))
}

/// Every number that a rule looks at.
pub(super) fn cells(rule: &Rule) -> impl Iterator<Item = Cell> {
    let guard = match rule.guard {
        Guard::Always => None,
        Guard::Equals(cell, _) | Guard::IsSet(cell) | Guard::InUse(cell) => Some(cell),
    };
    (0..rule.pairs).flat_map(|index| <[Cell; 2]>::from(rule.pair(index))).chain(guard)
}

pub(super) fn touches(rule: &Rule, targets: &[Target<'_>]) -> bool {
    let meet = |one: Cell, other: Cell| {
        one.table == other.table && one.position < other.end() && other.position < one.end()
    };
    cells(rule).any(|cell| targets.iter().any(|target| meet(cell, target.cell())))
}
