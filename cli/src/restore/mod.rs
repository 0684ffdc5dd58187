//! From a backup to the writes and commands that restore it.

mod calls;
mod carry_out;
mod order;
mod wanted;

use std::collections::HashSet;

use clap::Args;
use regforge::__private::WriteMode;
use regforge_codegen::__private::{Model, Role, Target};
use regforge_dynamic::__private::Image;

use crate::backup::{self, Saved};
use crate::link::Instrument;
use crate::show;
use calls::Call;

/// What the user allows.
#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Choices {
    /// Also restore the link settings, last of all. They may cut the connection
    #[arg(long)]
    link_settings: bool,
    /// Leave out values that cannot be written, instead of refusing the whole backup
    #[arg(long)]
    skip_unwritable: bool,
    /// Write raw bytes that the map does not allow, and orders that break its rules
    #[arg(long)]
    force: bool,
}

/// When a value is written: what can forbid or cut off later writes comes after them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Settings,
    Locks,
    Link,
}

impl Stage {
    fn of(target: Target<'_>) -> Self {
        match target.value.definition.role {
            Role::Link => Self::Link,
            Role::Lock => Self::Locks,
            _ => Self::Settings,
        }
    }
}

/// One write of adjacent values, or one command.
struct Step<'a> {
    stage: Stage,
    targets: Vec<Target<'a>>,
    call: Option<Call<'a>>,
}

/// A restore that has passed every check.
pub(crate) struct Plan<'a> {
    before: Image,
    after: Image,
    /// What the backup gives and is not left out. All of it is verified.
    restored: Vec<Target<'a>>,
    /// The part of that which is written.
    changed: Vec<Target<'a>>,
    steps: Vec<Step<'a>>,
    pub(crate) warnings: Vec<String>,
}

impl<'a> Plan<'a> {
    /// Reads the instrument and checks the whole restore, without writing.
    pub(crate) fn new(
        model: &'a Model,
        saved: &[Saved<'a>],
        choices: Choices,
        instrument: &mut Instrument,
    ) -> Result<Self, String> {
        let needed = needed(model);
        let before = instrument.ask_for(&needed, |client| client.read_image(&needed))?;
        let mut left_out = HashSet::new();
        let mut warnings = Vec::new();
        loop {
            let (mut plan, mut obstacles) = wanted::plan(model, saved, &before, choices, &left_out);
            plan.add_steps(model, instrument, &mut obstacles);
            if obstacles.is_empty() {
                plan.check(model, choices, instrument)?;
                plan.warnings.splice(..0, warnings);
                return Ok(plan);
            }
            let saved_at = |path: &str| saved.iter().find(|saved| saved.target.path() == path);
            let lines = obstacles.iter().map(|(path, cause)| {
                format!("{}: {path}: {cause}", saved_at(path).map_or("", |saved| &saved.place))
            });
            if !choices.skip_unwritable {
                return Err(format!(
                    "the backup cannot be restored whole, so nothing was written\n{}\n\
                     help: correct or delete those lines, or give --skip-unwritable",
                    lines.collect::<Vec<_>>().join("\n")
                ));
            }
            // What is left out can change what its dependants and its commands need.
            warnings.extend(lines.map(|line| format!("{line}; it is left out")));
            left_out.extend(obstacles.into_iter().map(|(path, _)| path));
        }
    }

    pub(crate) fn changes(&self) -> usize {
        self.changed.len()
    }

    /// A row for each value that is written.
    pub(crate) fn differences(&self) -> String {
        show::table(self.changed.iter().map(|&target| {
            let [mut old, mut new] =
                [&self.before, &self.after].map(|image| show::held(image, target));
            let bytes = [&self.before, &self.after].map(|image| image.bytes(target.cell()));
            let is_scaled = target.value.dependency.is_some();
            if old == new && !is_scaled {
                [old, new] = bytes.map(|bytes| show::hex(&bytes));
            }
            let remark = match &target.value.dependency {
                Some((_, source)) if old == new => format!("(rewritten for {source})"),
                _ => String::new(),
            };
            [target.path(), old, "->".to_owned(), new, remark]
        }))
    }

    fn add_steps(
        &mut self,
        model: &'a Model,
        instrument: &mut Instrument,
        obstacles: &mut Obstacles,
    ) {
        let (direct, read_only): (Vec<Target<'a>>, Vec<Target<'a>>) =
            self.changed.iter().partition(|target| target.value.definition.access.writes());
        let mut steps = order::writes(model, &direct, &self.before, &self.after);
        steps.extend(calls::steps(model, &read_only, &self.after, instrument, obstacles));
        self.steps = order::arrange(model, steps, &self.before, &self.after);
    }

    fn check(
        &mut self,
        model: &Model,
        choices: Choices,
        instrument: &mut Instrument,
    ) -> Result<(), String> {
        for (rule, text) in model.rules.specs.iter().zip(&model.rules.texts) {
            if !order::touches(rule, &self.changed) || rule.holds(&mut &self.after) {
                continue;
            }
            if !choices.force {
                return Err(format!(
                    "the backup breaks a rule of the map, so nothing was written: {text}\n\
                     help: correct the backup, or give --force"
                ));
            }
            self.warnings.push(format!("the backup breaks a rule of the map: {text}"));
        }
        self.steps.iter().filter(|step| step.call.is_none()).try_for_each(|step| {
            instrument
                .ask(|client| client.write_image(&self.after, &step.targets, WriteMode::CheckOnly))
        })
    }
}

/// Paths that cannot be written, each with the cause.
type Obstacles = Vec<(String, String)>;

/// The settings, and the other values that rules and commands refer to.
fn needed(model: &Model) -> Vec<Target<'_>> {
    let ruled: HashSet<_> = model.rules.specs.iter().flat_map(order::cells).collect();
    let whole =
        model.values.iter().flat_map(|value| [value.whole()].into_iter().chain(value.bit_fields()));
    let conditions = model.commands.iter().flat_map(|command| &command.only_if);
    let others = whole
        .filter(|target| ruled.contains(&target.cell()))
        .chain(conditions.filter_map(|effect| model.find(&effect.path)))
        .filter(|target| target.value.definition.is_freely_readable());
    backup::settings(model).into_iter().chain(others).collect()
}
