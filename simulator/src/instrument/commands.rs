//! Commands: recognising one, checking its arguments, and doing what the map says it does.

use regforge::__private::Carrier;
use regforge::Table;
use regforge_codegen::__private::{Command, Effect, Model, Operand};
use regforge_dynamic::__private::Image;
use regforge_dynamic::Value;

use super::write::{Written, is_allowed};
use super::{Instrument, Refused, start};

/// Whether `payload` has the command's length, code and constants.
fn is_framed_as(command: &Command, payload: &[u8]) -> bool {
    let is_argument = |position: u32| {
        command
            .arguments
            .iter()
            .any(|argument| (argument.position..argument.cell().end()).contains(&position))
    };
    payload.len() == command.payload.len()
        && (0..)
            .zip(payload.iter().zip(&command.payload))
            .all(|(position, (got, fixed))| got == fixed || is_argument(position))
}

impl Instrument {
    /// The outcome of a vendor function, if the map has a command for it.
    pub(super) fn vendor_command(
        &mut self,
        code: u8,
        data: &[u8],
    ) -> Option<Result<Vec<u8>, Refused>> {
        let map = self.map.clone();
        let mut candidates = map
            .model()
            .commands
            .iter()
            .filter(|command| command.carrier == Carrier::Function(code))
            .peekable();
        candidates.peek()?;
        let Some(command) = candidates.find(|command| is_framed_as(command, data)) else {
            return Some(Err(self.refusals().value));
        };
        Some(self.run(command, data).and_then(|()| reply(command, data).ok_or(None)))
    }

    /// The outcome of a write, if it goes where commands do and no register there takes it.
    pub(super) fn written_command(
        &mut self,
        table: Table,
        written: &Written,
    ) -> Option<Result<(), Refused>> {
        let (&first, &last) = (written.keys().next()?, written.keys().next_back()?);
        let map = self.map.clone();
        let here = |command: &&Command| {
            command.span().is_some_and(|span| (span.table, span.start) == (table, first / 2))
        };
        let mut candidates = map.model().commands.iter().filter(here).peekable();
        candidates.peek()?;
        for command in
            candidates.filter(|command| command.span().is_some_and(|span| span.end == last / 2 + 1))
        {
            match command.carrier {
                Carrier::Registers(position) => {
                    let bytes: Option<Vec<u8>> = (position..)
                        .take(command.payload.len())
                        .map(|position| Some(written.get(&position)?.0))
                        .collect();
                    if let Some(payload) = bytes.filter(|payload| is_framed_as(command, payload)) {
                        return Some(self.run(command, &payload));
                    }
                }
                _ if written[&first].0 == 0 => return Some(Ok(())),
                _ => return Some(self.run(command, &[])),
            }
        }
        self.values_at(table, first / 2).next().is_none().then(|| Err(self.refusals().value))
    }

    fn run(&mut self, command: &Command, payload: &[u8]) -> Result<(), Refused> {
        let (map, arguments) = (self.map.clone(), Image::of_payload(payload));
        let allowed =
            command.arguments.iter().all(|argument| is_allowed(&arguments, argument.whole()));
        if !allowed || !command.rules.specs.iter().all(|rule| rule.holds(&mut &arguments)) {
            return Err(self.refusals().value);
        }
        let call = Call { model: map.model(), command, arguments };
        // Each effect is tried on a copy, so that conditions compare values rather than their spelling.
        let holds = |effect: &Effect| {
            call.applied(effect, &self.image, self.image.clone())
                .is_some_and(|(changed, _)| !changed)
        };
        if command.only_if.iter().all(holds) {
            let effects = command.sets.iter().try_fold(self.image.clone(), |draft, effect| {
                Some(call.applied(effect, &self.image, draft)?.1)
            });
            self.image = effects.ok_or(self.refusals().value)?;
        }
        Ok(())
    }
}

struct Call<'a> {
    model: &'a Model,
    command: &'a Command,
    arguments: Image,
}

impl Call<'_> {
    /// Whether an effect changes `draft`, and the result. `None` if its register refuses the value.
    fn applied(&self, effect: &Effect, before: &Image, mut draft: Image) -> Option<(bool, Image)> {
        let path = self
            .command
            .path_of(effect, &|argument| argument.cell().number(&mut &self.arguments)?.integer());
        let target = self.model.find(&path)?;
        let value = match &effect.operand {
            Operand::Argument(index) => self.arguments.get(self.command.arguments[*index].whole()),
            Operand::Register(path) => before.get(self.model.find(path)?),
            Operand::Literal(text) => Value::Text(text.clone()),
        };
        let old = draft.get(target);
        draft.set(target, target.parse(&value.to_string()).ok()?.input()).ok()?;
        Some((draft.get(target) != old, draft))
    }
}

/// A vendor function's reply: its constants, and for each result the argument of that name or a default.
fn reply(command: &Command, payload: &[u8]) -> Option<Vec<u8>> {
    let fixed: Vec<u8> = command.reply.as_ref()?.iter().map(|byte| byte.unwrap_or(0)).collect();
    let (mut reply, arguments) = (Image::of_payload(&fixed), Image::of_payload(payload));
    for result in &command.results {
        let echoed = command
            .arguments
            .iter()
            .find(|argument| argument.path == result.path)
            .map(|argument| arguments.get(argument.whole()));
        if !echoed
            .is_some_and(|value| start::try_text(&mut reply, result.whole(), &value.to_string()))
        {
            start::fill(&mut reply, result);
        }
    }
    Some((0..fixed.len() as u32).map(|position| reply.byte(Table::Holding, position)).collect())
}
