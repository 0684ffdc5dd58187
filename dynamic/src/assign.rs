//! From names and texts to values that are ready to encode.

use regforge::ErrorKind;
use regforge_codegen::__private::{Command, Literal, Model, Target, printable, suggest};

use crate::Error;
use crate::select::find;

/// A value for a target.
pub type Assignment<'a> = (Target<'a>, Literal);

fn parsed<'a>(target: Target<'a>, text: &str) -> Result<Assignment<'a>, Error> {
    let literal = target.parse(text).map_err(|problem| {
        Error::refusal(ErrorKind::InvalidValue, format!("{}: {problem}", target.path()))
    })?;
    Ok((target, literal))
}

/// The values for these paths, whatever their access.
pub fn assignments<'a>(
    model: &'a Model,
    values: &[(&str, &str)],
) -> Result<Vec<Assignment<'a>>, Error> {
    values.iter().map(|(path, value)| parsed(find(model, path)?, value)).collect()
}

/// The command with this name.
pub fn command<'a>(model: &'a Model, name: &str) -> Result<&'a Command, Error> {
    model.commands.iter().find(|command| command.name == name).ok_or_else(|| {
        let names: Vec<&str> = model.commands.iter().map(|command| command.name.as_str()).collect();
        unknown(&format!("the map `{}` has no command", model.name), name, &names)
    })
}

/// Every argument of a command, as given or by its default.
pub fn arguments<'a>(
    command: &'a Command,
    given: &[(&str, &str)],
) -> Result<Vec<Assignment<'a>>, Error> {
    let names: Vec<&str> =
        command.arguments.iter().map(|argument| argument.path.as_str()).collect();
    if let Some((name, _)) = given.iter().find(|(name, _)| !names.contains(name)) {
        return Err(unknown(&format!("`{}` has no argument", command.name), name, &names));
    }
    let each = command.arguments.iter().map(|argument| {
        let mut texts =
            given.iter().filter(|(name, _)| *name == argument.path).map(|(_, text)| *text);
        let default = argument.definition.default.as_ref().map(|(text, _)| text.as_str());
        let problem = match (texts.next().or(default), texts.next()) {
            (Some(text), None) => return parsed(argument.whole(), text),
            (Some(_), Some(_)) => "is given twice",
            (None, _) => "is missing",
        };
        let message = format!(
            "the argument `{}` {problem}; `{}` takes {}",
            argument.path,
            command.name,
            names.join(", ")
        );
        Err(Error::refusal(ErrorKind::InvalidRequest, message))
    });
    each.collect()
}

fn unknown(lack: &str, name: &str, known: &[&str]) -> Error {
    let all = || {
        if known.is_empty() {
            "it has none".to_owned()
        } else {
            format!("it has {}", known.join(", "))
        }
    };
    let hint = suggest(name, known.iter().copied()).unwrap_or_else(all);
    Error::refusal(ErrorKind::InvalidRequest, format!("{lack} `{}`; {hint}", printable(name)))
}
