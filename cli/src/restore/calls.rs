//! Commands for the settings that are read-only.

use std::collections::HashMap;

use regforge_codegen::__private::{Command, Effect, Model, Operand, Target};
use regforge_dynamic::__private::Image;
use regforge_dynamic::Error;

use super::{Obstacles, Stage, Step};
use crate::backup;
use crate::link::{AnyClient, Instrument};

/// A command with its arguments.
#[derive(PartialEq)]
pub(super) struct Call<'a> {
    command: &'a str,
    arguments: Vec<(&'a str, String)>,
}

impl Call<'_> {
    pub(super) fn send(&self, client: &mut AnyClient) -> Result<(), Error> {
        let arguments: Vec<(&str, &str)> =
            self.arguments.iter().map(|(name, text)| (*name, text.as_str())).collect();
        client.send(self.command, &arguments).map(drop)
    }
}

/// The commands, validated, that give `targets` what `after` holds. One may serve several.
pub(super) fn steps<'a>(
    model: &'a Model,
    targets: &[Target<'a>],
    after: &Image,
    instrument: &mut Instrument,
    obstacles: &mut Obstacles,
) -> Vec<Step<'a>> {
    let mut steps: Vec<Step<'a>> = Vec::new();
    for &target in targets {
        let mut refusal = None;
        let mut calls =
            model.commands.iter().filter_map(|command| call(model, command, target, after));
        let accepted = calls.find(|call| {
            instrument
                .rehearse(|client| call.send(client))
                .map_err(|cause| refusal = Some(cause))
                .is_ok()
        });
        if accepted.is_none() {
            let cause =
                refusal.unwrap_or_else(|| "it is read-only, and no command sets it".to_owned());
            obstacles.push((target.path(), cause));
        } else if let Some(step) = steps.iter_mut().find(|step| step.call == accepted) {
            step.stage = step.stage.max(Stage::of(target));
            step.targets.push(target);
        } else {
            steps.push(Step { stage: Stage::of(target), targets: vec![target], call: accepted });
        }
    }
    steps
}

/// The call of `command` that sets `target` from an argument, and leaves every other setting as
/// `after` has it. A command that sets it to a constant, such as a reset, is never used.
fn call<'a>(
    model: &Model,
    command: &'a Command,
    target: Target<'_>,
    after: &Image,
) -> Option<Call<'a>> {
    let path = target.path();
    let mut from_arguments =
        command.sets.iter().filter(|effect| matches!(effect.operand, Operand::Argument(_)));
    let indexes = from_arguments.find_map(|effect| indexes(command, &effect.path, &path))?;
    let register = |effect: &Effect| {
        model.find(
            &command.path_of(effect, &|argument| indexes.get(argument.path.as_str()).copied()),
        )
    };

    let mut given: HashMap<&str, String> =
        indexes.iter().map(|(name, index)| (*name, index.to_string())).collect();
    for effect in &command.sets {
        let register = register(effect)?;
        match effect.operand {
            _ if !backup::is_configuration(register) => {}
            Operand::Argument(index) if register.value.definition.access.reads() => {
                let slot = given.entry(&command.arguments[index].path).or_default();
                if slot.is_empty() || register.path() == path {
                    *slot = after.get(register).to_string();
                }
            }
            _ => return None,
        }
    }
    for condition in &command.only_if {
        // Such as a serial number, which is this instrument's own and not the backup's.
        if let (Operand::Argument(index), Some(register)) =
            (&condition.operand, model.find(&condition.path))
        {
            given
                .entry(&command.arguments[*index].path)
                .or_insert_with(|| after.get(register).to_string());
        }
    }
    let names = command.arguments.iter().map(|argument| argument.path.as_str());
    let arguments = names.filter_map(|name| Some((name, given.remove(name)?))).collect();
    Some(Call { command: &command.name, arguments })
}

/// The index that each argument in `pattern` must be for it to name `path`, if it can.
fn indexes<'a>(command: &'a Command, pattern: &str, path: &str) -> Option<HashMap<&'a str, i128>> {
    let [patterns, parts] = [pattern, path].map(|path| path.split(['[', ']']).collect::<Vec<_>>());
    let mut indexes = HashMap::new();
    for (position, (pattern, part)) in patterns.iter().zip(&parts).enumerate() {
        match command
            .arguments
            .iter()
            .find(|argument| position % 2 == 1 && argument.path == *pattern)
        {
            Some(argument) => {
                let index = part.parse().ok()?;
                (*indexes.entry(argument.path.as_str()).or_insert(index) == index).then_some(())?;
            }
            None => (pattern == part).then_some(())?,
        }
    }
    (patterns.len() == parts.len()).then_some(indexes)
}
