//! A number's scale, unit and limits.

use regforge::__private::{Encoding, Limits, Meaning, Scale};
use regforge::Decimal;

use super::Resolver;
use super::layers::Layers;
use crate::diagnostic::Diagnostic;
use crate::model::Definition;

/// The greatest power of ten that a scale may hold, either way.
const MAX_EXPONENT: i16 = 30;

impl<'a> Resolver<'a> {
    pub(super) fn number(&mut self, layers: &Layers<'a>, definition: &mut Definition) {
        definition.unit = layers
            .get("unit")
            .filter(|node| node.text() != Some(""))
            .and_then(|node| self.name(node))
            .map(str::to_owned);
        definition.meaning = match (layers.entry("decimals"), layers.entry("exponent")) {
            (Some(_), Some(exponent)) => {
                self.report.error(
                    exponent.place,
                    "this has both `decimals` and `exponent`",
                    "keep one of them",
                );
                Some(Meaning::Decimals)
            }
            (Some(_), None) => Some(Meaning::Decimals),
            (None, exponent) => exponent.map(|_| Meaning::Exponent),
        };
        if definition.meaning.is_some() {
            self.refuse_keys(
                layers,
                ["add"],
                "a value whose scale is in another register",
                "remove it",
            );
        }
        let scale = self.scale(layers);
        definition.scale = scale.unwrap_or(Scale::ONE);
        definition.limits = self.limits(layers);
        if scale.is_some() {
            self.check_limits_fit(layers, definition);
        }
    }

    pub(super) fn scale(&mut self, layers: &Layers<'a>) -> Option<Scale> {
        let [factor, offset] = [("scale", 1), ("add", 0)].map(|(key, absent)| {
            layers.get(key).map_or(Some(absent.into()), |node| self.decimal(node))
        });
        let factor = factor?.normalized();
        let place =
            layers.get("scale").or(layers.get("add")).map_or(layers.place, |node| node.place);
        if factor.mantissa() == 0 {
            return self.fail(
                place,
                "a scale of zero would make every value zero",
                "give what one count is worth, such as `0.1`",
            );
        }
        let offset = offset?.normalized();
        let exponent = if offset.mantissa() == 0 {
            factor.exponent()
        } else {
            factor.exponent().min(offset.exponent())
        };
        let digits = |number: Decimal| {
            i64::try_from(
                number.checked_mul(Decimal::new(1, exponent.checked_neg()?))?.to_integer()?,
            )
            .ok()
        };
        match (digits(factor), digits(offset)) {
            (Some(factor), Some(offset)) if (-MAX_EXPONENT..=MAX_EXPONENT).contains(&exponent) => {
                Some(Scale { factor, offset, exponent: exponent as i8 })
            }
            _ => self.fail(
                place,
                "the scale has too many digits",
                "use at most 18, between 1e-30 and 1e30",
            ),
        }
    }

    pub(super) fn limits(&mut self, layers: &Layers<'a>) -> Limits {
        let [min, max, raw_min, raw_max, step] =
            ["min", "max", "raw_min", "raw_max", "step"].map(|key| self.decimal(layers.get(key)?));
        let place = |key| layers.get(key).map_or(layers.place, |node| node.place);
        for (low_key, low, high_key, high) in
            [("min", min, "max", max), ("raw_min", raw_min, "raw_max", raw_max)]
        {
            if let Some((low, high)) = low.zip(high).filter(|(low, high)| low > high) {
                let mistake = Diagnostic::error(
                    place(low_key),
                    format!("`{low_key}` {low} is above `{high_key}` {high}"),
                    "swap them, or check their signs",
                );
                self.report.add(mistake.against(place(high_key), format!("`{high_key}` is here")));
            }
        }
        if step.is_some_and(|step| step <= Decimal::default()) {
            self.report.error(
                place("step"),
                "a step must be above zero",
                "give the distance between two allowed values",
            );
        }
        Limits { min, max, raw_min, raw_max, step }
    }

    fn check_limits_fit(&mut self, layers: &Layers<'a>, definition: &Definition) {
        let Limits { min, max, raw_min, raw_max, .. } = definition.limits;
        let place = |key| layers.get(key).map_or(layers.place, |node| node.place);
        let (shape, scale) = (definition.shape, definition.scale);
        for (key, bound, scale) in [
            ("min", min, scale),
            ("max", max, scale),
            ("raw_min", raw_min, Scale::ONE),
            ("raw_max", raw_max, Scale::ONE),
        ] {
            let Some(bound) =
                bound.filter(|_| definition.meaning.is_none() || key.starts_with("raw"))
            else {
                continue;
            };
            let help = if shape.encoding == Encoding::Float {
                if scale != Scale::ONE || shape.float_bits(bound).is_some() {
                    continue;
                }
                "use a wider float".to_owned()
            } else {
                let (least, greatest) = shape.integer_range();
                let (one, other) = (scale.value(least), scale.value(greatest));
                if (one.min(other)..=one.max(other)).contains(&bound) {
                    continue;
                }
                let scaled = if scale == Scale::ONE { "" } else { " after its scale" };
                format!(
                    "it holds {} to {}{scaled}: check the limit, the type and the scale",
                    one.min(other),
                    one.max(other)
                )
            };
            self.report.error(
                place(key),
                format!("`{key}` {bound} is outside what the type `{}` can hold", definition.base),
                help,
            );
        }
    }
}
