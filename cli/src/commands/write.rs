use std::path::PathBuf;

use clap::Args;
use regforge::__private::{Input, WriteMode};
use regforge_codegen::__private::{Kind, Model, Role, Target};
use regforge_dynamic::__private::{Assignment, Image, assignments};
use regforge_dynamic::Value;

use super::{Pair, borrowed, parse_pair};
use crate::backup::{depth, holds_the_same};
use crate::failure::Failure;
use crate::link::{self, AnyClient, Instrument, LinkArgs};
use crate::{output, show};

const EXAMPLES: &str = "\
Examples:
  regforge write jumo_ctron setpoints.w1=25 output_control.k2=on --tcp 127.0.0.1:5020
  regforge write eolis3000p 'alarms[0].mode=high' --verify --serial /dev/ttyUSB0
  regforge write jumo_ctron setpoints.w1=25 --dry-run";

/// Validate values, then write them
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES, mut_group("link", link::optional))]
pub(crate) struct Write {
    /// Map file or bundled name
    map: PathBuf,
    /// Numbers are in engineering units, and an enum takes its name or its code
    #[arg(required = true, value_name = "PATH=VALUE", value_parser = parse_pair)]
    values: Vec<Pair>,
    /// Read first and write only what differs, which spares an EEPROM
    #[arg(long)]
    if_changed: bool,
    /// Read the values back, and fail if one differs
    #[arg(long)]
    verify: bool,
    /// Print the frames and write nothing. It needs a link only if something must be read first
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    link: LinkArgs,
}

impl Write {
    pub(super) fn run(self) -> Result<(), Failure> {
        self.link.require(self.dry_run)?;
        let map = super::load(&self.map)?;
        let values = assignments(map.model(), &borrowed(&self.values))?;
        let mut instrument = Instrument::new(&map, &self.link);
        if self.verify {
            instrument.require_replies("--verify")?;
            values.iter().try_for_each(|(target, _)| can_be_verified(*target))?;
        }

        let mode = if self.if_changed { WriteMode::IfChanged } else { WriteMode::Always };
        let write = |client: &mut AnyClient| client.write_parsed(&values, mode);
        let written = if self.dry_run {
            let frames = instrument.rehearse(write)?;
            output::print(&frame_lines(&frames))?;
            !frames.is_empty()
        } else {
            instrument.ask(write)?
        };
        let warnings = roundings(&values).into_iter().chain(splits(map.model(), &values));
        warnings.for_each(|warning| output::note(&warning));
        if !written {
            output::note("nothing differs, so there is nothing to write");
        }
        if self.verify && !self.dry_run {
            verify(&mut instrument, map.model(), values)?;
        }
        Ok(())
    }
}

pub(super) fn frame_lines(frames: &[Vec<u8>]) -> String {
    frames.iter().map(|frame| format!("{}\n", show::hex(frame))).collect()
}

/// A warning for each number that its register cannot hold exactly.
pub(super) fn roundings(values: &[Assignment<'_>]) -> Vec<String> {
    // A value whose scale comes from a register is refused rather than rounded.
    let fixed = values.iter().filter(|(target, _)| target.value.dependency.is_none());
    let warnings = fixed.filter_map(|(target, literal)| {
        let input @ Input::Number(given) = literal.input() else { return None };
        let mut image = Image::default();
        image.set(*target, input).ok()?;
        (image.get(*target) != Value::Number(given)).then(|| {
            format!(
                "warning: {}: {given} is rounded to {}",
                target.path(),
                show::held(&image, *target)
            )
        })
    });
    warnings.collect()
}

/// A warning for each value that takes more than one request.
fn splits(model: &Model, values: &[Assignment<'_>]) -> impl Iterator<Item = String> {
    values.iter().filter_map(|(target, _)| {
        let span = target.cell().span();
        let limit = model.protocol.spec.write_limit(span.table);
        (span.words() > limit).then(|| {
            format!(
                "warning: {}: the write is not atomic: the value has {} words and a request \
                 carries {limit}, so for a moment the instrument holds part of it",
                target.path(),
                span.words()
            )
        })
    })
}

fn can_be_verified(target: Target<'_>) -> Result<(), String> {
    let definition = &target.value.definition;
    let acts = match (target.bit, &definition.kind) {
        (Some(bit), _) => bit.write_one_to_clear,
        (None, Kind::Bits(bits)) => bits.inert_at_zero() != 0,
        _ => false,
    };
    let obstacle = if !definition.access.reads() {
        "is write-only"
    } else if definition.clears_on_read {
        "clears when it is read"
    } else if acts || definition.role == Role::Action {
        "is an action"
    } else {
        return Ok(());
    };
    Err(format!(
        "`{}` {obstacle}, so --verify cannot read it back; nothing was written",
        target.path()
    ))
}

/// Compares what the instrument holds with what was encoded.
fn verify(
    instrument: &mut Instrument,
    model: &Model,
    mut values: Vec<Assignment<'_>>,
) -> Result<(), String> {
    let targets: Vec<Target<'_>> = values.iter().map(|(target, _)| *target).collect();
    let held = instrument
        .ask(|client| client.read_image(&targets))
        .map_err(|cause| format!("the write was accepted, but reading it back failed: {cause}"))?;
    let mut expected = held.clone();
    values.sort_by_key(|(target, _)| depth(model, *target));
    let mut differences = String::new();
    for (target, literal) in values {
        let written = match expected.set(target, literal.input()) {
            Ok(()) if holds_the_same(&expected, &held, target) => continue,
            Ok(()) => show::held(&expected, target),
            Err(_) => "a value on another scale".to_owned(),
        };
        differences +=
            &format!("\n{}: wrote {written}, read {}", target.path(), show::held(&held, target));
    }
    if differences.is_empty() {
        return Ok(());
    }
    Err(format!("the write was accepted, but what was read back differs:{differences}"))
}
