//! The backup file: which values it holds, and how it spells them.

mod load;
mod save;

use regforge::__private::Input;
use regforge_codegen::__private::{Kind, Literal, Model, Role, Target, syntax};
use regforge_dynamic::__private::Image;
use regforge_dynamic::{Map, Value};

pub(crate) use load::{Content, Saved, load};
pub(crate) use save::to_yaml;

/// The version of the file. Files of every earlier one must still load.
const FORMAT: i128 = 1;

/// The values that a backup holds, in the map's order.
pub(crate) fn settings(model: &Model) -> Vec<Target<'_>> {
    let mut settings = Vec::new();
    for value in model.values.iter().filter(|value| is_configuration(value.whole())) {
        let definition = &value.definition;
        if !definition.is_freely_readable() {
            continue;
        }
        if definition.is_action() {
            // Bits that act when written are left out, but not the settings beside them.
            settings.extend(value.bit_fields().filter(|field| {
                field.bit.is_some_and(|bit| bit.enable.is_none() && !bit.write_one_to_clear)
            }));
        } else {
            settings.push(value.whole());
        }
    }
    settings
}

pub(crate) fn is_configuration(target: Target<'_>) -> bool {
    let definition = &target.value.definition;
    matches!(definition.role, Role::Setting | Role::Lock | Role::Link) && !definition.overlaps
}

/// The register that gives a target its decimal point, scale or list of names.
pub(crate) fn source<'a>(model: &'a Model, target: Target<'_>) -> Option<Target<'a>> {
    model.find(&target.value.dependency.as_ref()?.1)
}

/// How many registers in a chain must be known before a target can be encoded.
pub(crate) fn depth(model: &Model, target: Target<'_>) -> usize {
    let sources = std::iter::successors(source(model, target), |last| source(model, *last));
    sources.take(model.values.len()).count()
}

/// Whether two images agree on a target: in its bytes, or in what they plainly mean.
pub(crate) fn holds_the_same(one: &Image, other: &Image, target: Target<'_>) -> bool {
    let value = one.get(target);
    // The same bytes on another scale are another value.
    let dependency = target.format().dependency.map(|dependency| dependency.cell);
    dependency.into_iter().chain([target.cell()]).all(|cell| one.bytes(cell) == other.bytes(cell))
        || value == other.get(target) && !matches!(value, Value::Invalid | Value::NotAvailable)
}

/// Why the map would not allow a write of what `image` holds for a target, if it would not.
pub(crate) fn objection(image: &Image, target: Target<'_>) -> Option<String> {
    match (image.get(target), spelling(image, target)) {
        (_, Some(text)) => {
            encode(image, target, &text).err().map(|cause| format!("{text}: {cause}"))
        }
        (Value::Unlisted(code), _) => Some(format!("the code {code} is not listed in the map")),
        (Value::NotAvailable, _) => Some("it is not available".to_owned()),
        _ => Some("its bytes spell no value".to_owned()),
    }
}

/// What a target holds, as text, unless it holds no value.
fn spelling(image: &Image, target: Target<'_>) -> Option<String> {
    match image.get(target) {
        Value::NotAvailable if matches!(target.value.definition.kind, Kind::Text) => {
            Some(String::new())
        }
        Value::Unlisted(_) | Value::NotAvailable | Value::Invalid => None,
        value => Some(value.to_string()),
    }
}

/// As on the command line, but text may hold any byte that an instrument can, as Latin-1.
fn parse(target: Target<'_>, text: &str) -> Result<Literal, String> {
    let bytes: Result<Vec<u8>, _> = text.chars().map(u8::try_from).collect();
    match (&target.value.definition.kind, bytes) {
        (Kind::Text, Ok(bytes)) => Ok(Literal::Sequence(bytes)),
        (Kind::Letter, Ok(bytes)) if bytes.len() == 1 => {
            Ok(Literal::Plain(Input::Raw(bytes[0].into())))
        }
        _ => target.parse(text),
    }
}

/// The bytes for `text`, given what `image` holds in the register that the target depends on.
pub(crate) fn encode(image: &Image, target: Target<'_>, text: &str) -> Result<Vec<u8>, String> {
    let literal = parse(target, text)?;
    let mut bytes = vec![0; target.cell().shape.len.into()];
    target.with_field(|field| {
        let code = field.format.dependency.and_then(|dependency| dependency.code(&mut &*image));
        let mut paint = |offset: u32, data: u8, mask: u8| bytes[offset as usize] = data & mask;
        field
            .encode(literal.input(), code, &mut paint)
            .map_err(|refusal| regforge::Error::from(refusal).to_string())
    })?;
    Ok(bytes)
}

/// The names of the maps that this one extends.
fn ancestors(map: &Map) -> Vec<String> {
    let name = |text: &&str| Some(syntax::parse(text, 0).0?.get("name")?.value.text()?.to_owned());
    map.texts().iter().skip(1).filter_map(name).filter(|name| name != map.name()).collect()
}

/// Says so if `image` holds another number for a target than the `text` that was encoded.
pub(crate) fn rounding(image: &Image, target: Target<'_>, text: &str) -> Option<String> {
    let Input::Number(given) = parse(target, text).ok()?.input() else { return None };
    (image.get(target) != Value::Number(given)).then(|| {
        format!("{}: {given} is rounded to {}", target.path(), crate::show::held(image, target))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_same_count_under_another_decimal_point_differs() {
        let map = Map::load("ca2150e").unwrap();
        let display = map.model().find("live.display").unwrap();
        let showing = |count, decimals: u16| {
            let mut image = Image::default();
            image.set_word(regforge::Table::Holding, 62, count);
            image.set_word(regforge::Table::Holding, 11, decimals << 8);
            image
        };
        assert!(holds_the_same(&showing(150, 1), &showing(150, 1), display));
        assert!(!holds_the_same(&showing(150, 1), &showing(150, 2), display));
    }
}
