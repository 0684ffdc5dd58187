use super::{Effect, Session, await_if};
use crate::codec::Block;
use crate::plan::{Culprit, Span, Want, plan_reads};
use crate::select::{Buffer, Slots, Store, hull};
use crate::spec::{Field, Layout};
use crate::{AsyncTransport, Device, Error, Selection, Table};

/// Lists the fields that have a slot, the same each time.
pub(super) type Wants<'a> = &'a (dyn Fn(&mut dyn FnMut(Want<'_>)) + Sync);

/// How many requests of a plan are kept across awaits. A longer plan is worked out again.
const BATCH: usize = 16;

impl<T: AsyncTransport> Session<'_, T> {
    /// Reads a typed selection.
    pub async fn read<D: Device, S: Selection<D>>(
        &mut self,
        selection: &S,
    ) -> Result<S::Value, Error> {
        let fits = |span: &Span| {
            S::SINGLE
                || span.words() <= self.protocol.read_limit(span.table) && D::LAYOUT.may_read(*span)
        };
        match hull(selection).filter(fits) {
            Some(span) => {
                // A hull that is readable unasked holds nothing that clears.
                let mut clears = false;
                if S::SINGLE {
                    selection.fields(&mut |field: &Field<'_>| clears = field.format.clears_on_read);
                }
                match self.read_span(span, effect(clears)).await {
                    Ok(data) => Ok(selection.load(&mut Block::new(span, data))),
                    Err(error) => {
                        let mut culprit = Culprit::default();
                        selection.fields(&mut |field: &Field<'_>| culprit.consider(field, span));
                        Err(self.explain(culprit.blame(error)))
                    }
                }
            }
            None if S::SINGLE => Err(Error::invalid_request("there is nothing to read")),
            None => await_if!(!S::SINGLE, self.read_planned(selection)),
        }
    }

    async fn read_planned<D: Device, S: Selection<D>>(
        &mut self,
        selection: &S,
    ) -> Result<S::Value, Error> {
        let mut buffer = S::Buffer::EMPTY;
        let wants = |want: &mut dyn FnMut(Want<'_>)| {
            selection.fields(&mut |field: &Field<'_>| want(Want::all(field)))
        };
        self.fetch(&wants, D::LAYOUT, &mut buffer).await?;
        Ok(selection.load(&mut Slots::new(&buffer, 0)))
    }

    /// Fills the slots of `store` in the fewest requests.
    ///
    /// Those that clear a value go last, so that the failure of another loses nothing.
    pub async fn fetch(
        &mut self,
        wants: Wants<'_>,
        layout: &Layout<'_>,
        store: &mut dyn Store,
    ) -> Result<(), Error> {
        let protocol = self.protocol;
        let any_clears = clears(wants, |_| true);
        let passes: &[bool] = if any_clears { &[false, true] } else { &[false] };
        let (mut done, mut cleared) = (0, false);
        loop {
            let mut batch = [(Span::new(Table::Holding, 0, 0), false); BATCH];
            let mut planned = 0_usize;
            for &clearing in passes {
                let atoms = |atom: &mut dyn FnMut(Span)| {
                    wants(&mut |want| want.atoms(protocol, layout, atom))
                };
                plan_reads(&atoms, protocol, layout, &mut |span| {
                    if any_clears && clears(wants, |value| value.overlaps(span)) != clearing {
                        return;
                    }
                    if let Some(slot) =
                        planned.checked_sub(done).and_then(|index| batch.get_mut(index))
                    {
                        *slot = (span, clearing);
                    }
                    planned += 1;
                })?;
            }
            for (span, clearing) in batch.into_iter().take(planned - done) {
                let fetched = self.fetch_span(span, effect(clearing), wants, layout, store).await;
                fetched.map_err(|error| error.after_clearing(cleared))?;
                (done, cleared) = (done + 1, clearing);
            }
            if done == planned {
                return Ok(());
            }
        }
    }

    async fn fetch_span(
        &mut self,
        span: Span,
        effect: Effect,
        wants: Wants<'_>,
        layout: &Layout<'_>,
        store: &mut dyn Store,
    ) -> Result<(), Error> {
        let protocol = self.protocol;
        let mut culprit = Culprit::default();
        wants(&mut |Want { field, value, dependency }| {
            if value || dependency {
                culprit.consider(field, span);
            }
        });
        let block = match self.read_span(span, effect).await {
            Ok(data) => Block::new(span, data),
            Err(error) => return Err(self.explain(culprit.blame(error))),
        };
        let mut slot = 0;
        wants(&mut |want| {
            want.gather(&block, protocol, layout, store, slot);
            slot += want.field.slot_len();
        });
        Ok(())
    }
}

/// Whether a wanted value that clears when read lies where `within` says.
fn clears(wants: Wants<'_>, within: impl Fn(Span) -> bool) -> bool {
    let mut clears = false;
    wants(&mut |Want { field, value, .. }| {
        clears |= value && field.format.clears_on_read && within(field.cell().span());
    });
    clears
}

pub(super) fn effect(clears: bool) -> Effect {
    if clears { Effect::Acts } else { Effect::None }
}
