//! Checks a write against the map's ordering rules, reading whichever side it does not set.

use super::write::Inputs;
use super::{Effect, Session};
use crate::codec::{Block, Raw};
use crate::error::Origin;
use crate::plan::{Changes, Span};
use crate::select::Store;
use crate::spec::{Cell, Guard, Layout, Rule};
use crate::{AsyncTransport, Error, ErrorKind};

impl<T: AsyncTransport> Session<'_, T> {
    pub(super) async fn check_rules(
        &mut self,
        inputs: Inputs<'_>,
        store: &dyn Store,
        layout: &Layout<'_>,
    ) -> Result<(), Error> {
        for (index, rule) in (0..).zip(layout.rules) {
            let last = rule.pair(rule.pairs.saturating_sub(1));
            let reach = rule
                .low
                .span()
                .joined(rule.high.span())
                .joined(last.0.span())
                .joined(last.1.span());
            let touched = |span: Span| Changes::new(inputs, store).touches(span);
            if (touched(reach) || rule.guard.cell().is_some_and(|cell| touched(cell.span())))
                && let Some(high) = self.broken_pair(rule, reach, inputs, store, layout).await?
            {
                return Err(broken(rule, index).at(high.table, high.address()));
            }
        }
        Ok(())
    }

    /// The upper cell of the first pair that the write would leave out of order.
    async fn broken_pair(
        &mut self,
        rule: &Rule,
        reach: Span,
        inputs: Inputs<'_>,
        store: &dyn Store,
        layout: &Layout<'_>,
    ) -> Result<Option<Cell>, Error> {
        let written = |cell: Cell| Changes::new(inputs, store).number(cell);
        let altered = |cell: Cell| Changes::new(inputs, store).alters(cell);
        let guard_altered = rule.guard.cell().is_some_and(altered);
        let mut guard = rule.guard.cell().and_then(written);
        let mut held = None;
        for pair in 0..rule.pairs {
            let (low, high) = rule.pair(pair);
            if !guard_altered && !altered(low) && !altered(high) {
                continue;
            }
            let mut sides = [written(low), written(high)];
            let together = matches!(rule.guard, Guard::InUse(_)) && !sides.contains(&None);
            if !together {
                if let (None, Some(cell)) = (guard, rule.guard.cell()) {
                    let before = self.current(cell, cell.span(), layout, &mut held).await?;
                    guard = Changes::new(inputs, store).number_after(cell, &before);
                }
                if !rule.guard.admits(guard.and_then(Raw::integer), pair) {
                    continue;
                }
            }
            for (side, cell) in sides.iter_mut().zip([low, high]) {
                if side.is_none() {
                    let before = self.current(cell, reach, layout, &mut held).await?;
                    *side = Changes::new(inputs, store).number_after(cell, &before);
                }
            }
            if !matches!(sides, [Some(low), Some(high)] if low < high) {
                return Ok(Some(high));
            }
        }
        Ok(None)
    }

    /// A reply that holds `cell`. It reads ahead within `reach`, and `held` says what the last reply holds.
    async fn current(
        &mut self,
        cell: Cell,
        reach: Span,
        layout: &Layout<'_>,
        held: &mut Option<Span>,
    ) -> Result<Block<'_>, Error> {
        let own = cell.span();
        let span = match held.filter(|held| held.contains(own)) {
            Some(span) => span,
            None => {
                let readable_end = layout
                    .readable_around(own.table, own.start)
                    .map_or(own.end, |around| around.end);
                let end = reach
                    .end
                    .min(readable_end)
                    .min(own.start + self.protocol.read_limit(own.table))
                    .max(own.end);
                self.read_span(Span { end, ..own }, Effect::None).await?;
                *held.insert(Span { end, ..own })
            }
        };
        Ok(Block::new(span, &self.reply[2..]))
    }
}

pub(super) fn broken(rule: &Rule, index: u32) -> Error {
    Error::new(ErrorKind::Rule, rule.text).not_sent().about("", Origin::Rule(index))
}
