use super::{Effect, Session};
use crate::codec::Input;
use crate::error::Refusal;
use crate::frame::function;
use crate::frame::pdu::Pdu;
use crate::plan::{Changes, Span, Step, Via, Want, next_write};
use crate::select::{Buffer, Put, Store};
use crate::spec::Layout;
use crate::{Accepts, AsyncTransport, Device, Error, ErrorKind, Table};

/// Lists the fields to write and their values, the same each time.
pub(super) type Inputs<'a> = &'a (dyn Fn(Put<'_>) + Sync);

const START: (Table, u32) = (Table::Holding, 0);

/// Which of a write's values are sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WriteMode {
    /// All of them.
    Always,
    /// Actions, and values that a fresh read shows to differ.
    IfChanged,
    /// None: the write is only checked, which may take reads.
    CheckOnly,
}

impl<T: AsyncTransport> Session<'_, T> {
    /// Writes a typed selection, and tells whether anything was sent.
    pub async fn write<D: Device, V: Sync, S: Accepts<D, V>>(
        &mut self,
        selection: &S,
        value: &V,
        mode: WriteMode,
    ) -> Result<bool, Error> {
        let inputs = |put: Put<'_>| {
            selection.inputs(value, &mut |field, input| {
                if field.format.writable {
                    put(field, input);
                }
            });
        };
        self.write_inputs(&inputs, D::LAYOUT, &mut { S::Buffer::EMPTY }, mode).await
    }

    /// Validates every input, then writes them in address order. `store` needs a slot for each.
    pub async fn write_inputs(
        &mut self,
        inputs: Inputs<'_>,
        layout: &Layout<'_>,
        store: &mut dyn Store,
        mode: WriteMode,
    ) -> Result<bool, Error> {
        let outcome = match self.prepare(inputs, layout, store, mode).await {
            Ok(()) if mode == WriteMode::CheckOnly => Ok(false),
            Ok(()) => self.execute(inputs, layout, store, mode).await,
            Err(error) => Err(error),
        };
        outcome.map_err(|error| self.explain(error))
    }

    /// Does all that can refuse the write, so that nothing is written before a refusal.
    async fn prepare(
        &mut self,
        inputs: Inputs<'_>,
        layout: &Layout<'_>,
        store: &mut dyn Store,
        mode: WriteMode,
    ) -> Result<(), Error> {
        precheck(inputs)?;
        let wants = |want: &mut dyn FnMut(Want<'_>)| {
            let mut last = None;
            inputs(&mut |field, _| {
                let dependency = field.format.dependency.is_some_and(|dependency| {
                    let known = last.filter(|(cell, _)| *cell == dependency.cell);
                    let unset = || {
                        (
                            dependency.cell,
                            Changes::new(inputs, &0).number(dependency.cell).is_none(),
                        )
                    };
                    last.insert(known.unwrap_or_else(unset)).1
                });
                want(Want {
                    field,
                    value: mode == WriteMode::IfChanged && !field.format.action,
                    dependency,
                });
            });
        };
        self.fetch(&wants, layout, store).await?;
        Changes::overlay_dependencies(inputs, store);
        Changes::new(inputs, store).validate()?;
        match self.check_plan(&Changes::new(inputs, store), layout) {
            // Values that contradict each other are refused even if one would be left out, but a
            // value that cannot be written alone is no obstacle while it needs no write.
            Err(error)
                if mode != WriteMode::IfChanged || error.kind() == ErrorKind::InvalidValue =>
            {
                return Err(error);
            }
            _ if mode == WriteMode::IfChanged => {
                self.check_plan(&Changes::new(inputs, store).only_different(true), layout)?;
            }
            _ => {}
        }
        self.check_rules(inputs, store, layout).await
    }

    fn check_plan(&self, changes: &Changes<'_>, layout: &Layout<'_>) -> Result<(), Error> {
        let mut from = START;
        while let Some(step) = next_write(changes, self.protocol, layout, from)? {
            if let Some(address) = step.open_word(step.span.start).filter(|_| self.is_broadcast()) {
                let error = Error::invalid_request(
                    "it shares a word, and the read and merge that this takes cannot be broadcast",
                );
                return Err(changes.blame(step.span.table, address, error));
            }
            from = step.next;
        }
        Ok(())
    }

    async fn execute(
        &mut self,
        inputs: Inputs<'_>,
        layout: &Layout<'_>,
        store: &dyn Store,
        mode: WriteMode,
    ) -> Result<bool, Error> {
        let changes = || Changes::new(inputs, store).only_different(mode == WriteMode::IfChanged);
        let (mut from, mut written) = (START, 0);
        loop {
            let Some(mut step) = next_write(&changes(), self.protocol, layout, from)? else {
                return Ok(written > 0);
            };
            if let Err(error) = self.send_step(&mut step, layout).await {
                return Err(changes()
                    .blame(step.span.table, step.span.start, error)
                    .after_writing(written));
            }
            (from, written) = (step.next, written + step.span.words());
        }
    }

    async fn send_step(&mut self, step: &mut Step, layout: &Layout<'_>) -> Result<(), Error> {
        let mut next = step.span.start;
        while let Some(start) = step.open_word(next) {
            let readable_end = layout
                .readable_around(step.span.table, start)
                .map_or(start + 1, |around| around.end);
            let reach = step
                .span
                .end
                .min(readable_end)
                .min(start + self.protocol.read_limit(step.span.table));
            let last =
                (start..reach).rfind(|address| step.canvas.is_open(*address)).unwrap_or(start);
            let fresh =
                self.read_span(Span { start, end: last + 1, ..step.span }, Effect::None).await?;
            for (address, word) in (start..).zip(fresh.chunks_exact(2)) {
                step.canvas.fill_open(address, u16::from_be_bytes([word[0], word[1]]), u16::MAX);
            }
            next = last + 1;
        }
        let pdu = self.step_pdu(step.via, step.span, &step.canvas);
        self.transact(&pdu, if step.action { Effect::Acts } else { Effect::Sets }).await
    }

    pub(super) fn step_pdu(&self, via: Via, span: Span, canvas: &crate::plan::Canvas) -> Pdu {
        match via {
            Via::Whole => self.write_pdu(span, &canvas.data),
            Via::Byte(first_bit, byte) => Pdu::write_many(
                function::WRITE_COILS,
                Span::new(Table::Coil, first_bit, 8),
                &[byte],
            ),
            Via::Mask => {
                let (data, mask) = canvas.word(span.start);
                Pdu::mask_write(span.start as u16, !mask, data)
            }
        }
    }
}

/// Refuses what is wrong whatever the instrument holds, before even a read is sent.
pub(super) fn precheck(inputs: &dyn Fn(Put<'_>)) -> Result<(), Error> {
    let mut verdict = Ok(());
    inputs(&mut |field, input| {
        let checked = match input {
            Input::NotAvailable => Err(Refusal::new("\"not available\" cannot be written")),
            _ => field.precheck(input),
        };
        if let (Ok(()), Err(refusal)) = (&verdict, checked) {
            verdict = Err(field.refuse(refusal));
        }
    });
    verdict
}
