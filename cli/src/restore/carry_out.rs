//! Writing a plan, and checking what became of it.

use std::collections::HashMap;

use regforge::__private::WriteMode;
use regforge_codegen::__private::Target;
use regforge_dynamic::__private::Image;

use super::{Plan, Stage, Step};
use crate::backup::holds_the_same;
use crate::link::Instrument;
use crate::{output, show};

const AGAIN: &str = "running it again writes only what still differs";

impl Plan<'_> {
    /// Each stage is verified before the next, so that nothing wrong gets locked in.
    pub(crate) fn carry_out(&self, instrument: &mut Instrument) -> Result<(), String> {
        let mut done = 0;
        for steps in self.steps.chunk_by(|one, other| one.stage == other.stage) {
            let stage = steps[0].stage;
            let mut progress = instrument.progress("writing", steps.len());
            for step in steps {
                self.send(step, instrument).map_err(|cause| self.stopped(&cause, done, stage))?;
                done += step.targets.len();
                progress.advance();
            }
            drop(progress);
            self.verify(stage, instrument)?;
        }
        Ok(())
    }

    fn send(&self, step: &Step<'_>, instrument: &mut Instrument) -> Result<(), String> {
        instrument.ask(|client| match &step.call {
            Some(call) => call.send(client),
            None => client.write_image(&self.after, &step.targets, WriteMode::Always),
        })
    }

    fn stopped(&self, cause: &str, done: usize, stage: Stage) -> String {
        let help = match stage {
            Stage::Link => "the link may have changed already; with the new link options, ",
            _ if self.restored.iter().any(|target| Stage::of(*target) == Stage::Locks) => {
                "if the instrument is locked, unlock it first; "
            }
            _ => "",
        };
        let total = show::count(self.changes(), "setting");
        format!("{cause}\nthe restore stopped after {done} of {total}\nhelp: {help}{AGAIN}")
    }

    /// Reads back all of a stage: a write can disturb a setting that needed none.
    fn verify(&self, stage: Stage, instrument: &mut Instrument) -> Result<(), String> {
        // A command that also sets a lock takes its other values to that later stage.
        let stages: HashMap<String, Stage> = (self.steps.iter())
            .flat_map(|step| step.targets.iter().map(|target| (target.path(), step.stage)))
            .collect();
        let is_due = |target: &Target<'_>| {
            *stages.get(&target.path()).unwrap_or(&Stage::of(*target)) == stage
        };
        let targets: Vec<Target<'_>> = self.restored.iter().copied().filter(is_due).collect();
        let held = match instrument.ask_for(&targets, |client| client.read_image(&targets)) {
            Ok(held) => held,
            Err(_) if stage == Stage::Link => {
                output::note(
                    "warning: the link settings were sent but not verified, since the instrument \
                     no longer answers; reach it with its new ones",
                );
                return Ok(());
            }
            Err(cause) => {
                return Err(format!(
                    "settings were written, but reading them back failed: {cause}"
                ));
            }
        };
        let differences: String =
            targets.iter().filter_map(|target| self.difference(&held, *target)).collect();
        if differences.is_empty() {
            return Ok(());
        }
        let pending = self.steps.iter().any(|step| step.stage > stage);
        let rest = if pending {
            "\nthe locks or link settings that were to follow are not written"
        } else {
            ""
        };
        Err(format!(
            "the instrument does not hold what was restored:{differences}{rest}\nhelp: {AGAIN}"
        ))
    }

    fn difference(&self, held: &Image, target: Target<'_>) -> Option<String> {
        (!holds_the_same(&self.after, held, target)).then(|| {
            let [wanted, read] = [&self.after, held].map(|image| show::held(image, target));
            format!("\n{}: wanted {wanted}, read {read}", target.path())
        })
    }
}
