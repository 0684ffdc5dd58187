mod raw;

use std::time::Duration;

use regforge::__private::{
    Blocking, Options, Put, Session, Slots, Want, Window, WriteMode, block_on,
};
use regforge::{ErrorKind, Transport};
use regforge_codegen::__private::Target;

use crate::assign::{self, Assignment};
use crate::decode::{decode, entry};
use crate::select::{Selected, select};
use crate::{Entry, Error, Map, Value};

/// A blocking client for one instrument, by the paths of its map.
///
/// Values to write are text, as on the command line: `21.5`, `heating`, `true`, or whatever a
/// [`Value`] prints as.
#[derive(Debug)]
pub struct Client<T> {
    map: Map,
    transport: T,
    options: Options,
}

/// Runs `$body` in a session.
macro_rules! in_session {
    ($client:ident, |$session:ident| $body:expr) => {
        block_on(async {
            let mut $session = Session::open(
                Blocking(&mut $client.transport),
                $client.options,
                &$client.map.model().protocol.spec,
            )
            .await;
            $body
        })
    };
}
use in_session;

impl<T: Transport> Client<T> {
    /// A client for the instrument at `unit`. Unit 0 is the broadcast.
    pub fn new(map: Map, transport: T, unit: u8) -> Self {
        Self { map, transport, options: Options::new(unit) }
    }

    /// See [`regforge::Client::with_timeout`].
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { options: Options { timeout: Some(timeout), ..self.options }, ..self }
    }

    /// See [`regforge::Client::with_retries`].
    #[must_use]
    pub fn with_retries(self, retries: u8) -> Self {
        Self { options: Options { retries, ..self.options }, ..self }
    }

    /// See [`regforge::Client::with_write_retries`].
    #[must_use]
    pub fn with_write_retries(self, write_retries: u8) -> Self {
        Self { options: Options { write_retries, ..self.options }, ..self }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The unit addressed.
    pub fn unit(&self) -> u8 {
        self.options.unit
    }

    /// Addresses another unit from now on.
    pub fn set_unit(&mut self, unit: u8) {
        self.options.unit = unit;
    }

    /// The transport.
    pub fn transport_mut(&mut self) -> &mut T {
        &mut self.transport
    }

    /// Gives the transport back.
    pub fn into_transport(self) -> T {
        self.transport
    }

    /// Reads values, groups or wildcards such as `alarms[*].mode`, in the fewest requests.
    ///
    /// No path means everything that is readable, but for values that clear when read.
    ///
    /// # Errors
    /// If a path names nothing readable, or a request fails.
    pub fn read(&mut self, paths: &[&str]) -> Result<Vec<Entry>, Error> {
        self.read_selected(&select(self.map.clone().model(), paths)?, None)
    }

    /// Validates every value, then writes them in address order. Adjacent ones share a request.
    ///
    /// # Errors
    /// If a value is refused, with nothing written, or if a request fails: see [`Error::outcome`].
    pub fn write(&mut self, values: &[(&str, &str)]) -> Result<(), Error> {
        self.write_parsed(
            &assign::assignments(self.map.clone().model(), values)?,
            WriteMode::Always,
        )
        .map(drop)
    }

    /// Reads the values and writes only those that differ. Returns whether anything was written.
    ///
    /// # Errors
    /// As for [`Client::write`], and if a value is write-only.
    pub fn write_if_changed(&mut self, values: &[(&str, &str)]) -> Result<bool, Error> {
        self.write_parsed(
            &assign::assignments(self.map.clone().model(), values)?,
            WriteMode::IfChanged,
        )
    }

    /// Validates a command, sends it once, and returns the values in its reply.
    ///
    /// # Errors
    /// If an argument is missing or refused, with nothing sent, or if the request fails.
    pub fn send(&mut self, command: &str, arguments: &[(&str, &str)]) -> Result<Vec<Entry>, Error> {
        let model = self.map.model();
        let command = assign::command(model, command)?;
        let arguments = assign::arguments(command, arguments)?;
        let results = in_session!(self, |session| {
            let reply = session.send_spec(&command.spec(), &inputs(&arguments)).await;
            reply.map(|mut reply| {
                command.results.iter().map(|result| entry(result.whole(), &mut reply)).collect()
            })
        });
        results.map_err(|error| {
            Error::named(&error, model, Some(command), arguments.iter().map(|(target, _)| *target))
        })
    }

    /// Makes the user window start with the words of these values, and returns their addresses.
    ///
    /// # Errors
    /// If the map has no window, it cannot show these values, or the request fails.
    pub fn set_window(&mut self, paths: &[&str]) -> Result<Vec<u16>, Error> {
        let (window, model) = (self.window()?, self.map.model());
        let targets: Vec<Target<'_>> =
            select(model, paths)?.iter().flat_map(Selected::targets).collect();
        let entries =
            in_session!(self, |session| session.set_entries(&window, &wants(&targets)).await);
        entries
            .map(|entries| entries.to_vec())
            .map_err(|error| Error::named(&error, model, None, targets.into_iter()))
    }

    /// Reads back the table of the user window: the address of each word that it shows.
    ///
    /// # Errors
    /// If the map has no window, or the request fails.
    pub fn window_table(&mut self) -> Result<Vec<u16>, Error> {
        let window = self.window()?;
        let entries = in_session!(self, |session| session.entries(&window).await);
        entries
            .map(|entries| entries.to_vec())
            .map_err(|error| Error::named(&error, self.map.model(), None, std::iter::empty()))
    }

    /// Reads values through the user window, whose table is `table`.
    ///
    /// # Errors
    /// If the table does not list the values, or a request fails.
    pub fn read_window(&mut self, table: &[u16], paths: &[&str]) -> Result<Vec<Entry>, Error> {
        let window = self.window()?;
        self.read_selected(&select(self.map.clone().model(), paths)?, Some((&window, table)))
    }

    /// Writes values that are parsed already, and tells whether anything was sent.
    #[doc(hidden)]
    pub fn write_parsed(
        &mut self,
        values: &[Assignment<'_>],
        mode: WriteMode,
    ) -> Result<bool, Error> {
        for (target, _) in values {
            let definition = &target.value.definition;
            let problem = match definition.access {
                access if !access.writes() => "is read-only, so it cannot be written",
                access
                    if !access.reads()
                        && mode == WriteMode::IfChanged
                        && !definition.is_action() =>
                {
                    "is write-only, so it cannot be compared"
                }
                _ => continue,
            };
            return Err(Error::refusal(
                ErrorKind::InvalidRequest,
                format!("`{}` {problem}", target.path()),
            ));
        }
        let model = self.map.model();
        let written = in_session!(self, |session| session
            .write_inputs(&inputs(values), &model.layout(), &mut Vec::new(), mode)
            .await);
        written.map_err(|error| {
            Error::named(&error, model, None, values.iter().map(|(target, _)| *target))
        })
    }

    fn window(&self) -> Result<Window, Error> {
        let lack = || {
            Error::refusal(
                ErrorKind::InvalidRequest,
                format!("the map `{}` declares no window", self.map.name()),
            )
        };
        self.map.model().window.as_ref().map(|window| window.spec).ok_or_else(lack)
    }

    fn read_selected(
        &mut self,
        selected: &[Selected<'_>],
        through: Option<(&Window, &[u16])>,
    ) -> Result<Vec<Entry>, Error> {
        let model = self.map.model();
        let targets: Vec<Target<'_>> = selected.iter().flat_map(Selected::targets).collect();
        let mut store = Vec::new();
        let fetched = in_session!(self, |session| match through {
            Some((window, table)) =>
                session
                    .fetch_through(window, table, &wants(&targets), &model.layout(), &mut store)
                    .await,
            None => session.fetch(&wants(&targets), &model.layout(), &mut store).await,
        });
        fetched.map_err(|error| Error::named(&error, model, None, targets.iter().copied()))?;

        let mut slots = Slots::new(&store, 0);
        let entries = selected.iter().map(|Selected { target, counted_by }| {
            // Folded rather than searched, since every slot must be read in turn.
            let stand_in = counted_by.iter().fold(None, |outer: Option<Value>, item| {
                outer.or(item.stand_in(decode(item.count, &mut slots)))
            });
            let entry = entry(*target, &mut slots);
            Entry { value: stand_in.unwrap_or(entry.value), ..entry }
        });
        Ok(entries.collect())
    }
}

fn wants(targets: &[Target<'_>]) -> impl Fn(&mut dyn FnMut(Want<'_>)) + Sync {
    move |want| targets.iter().for_each(|target| target.with_field(|field| want(Want::all(field))))
}

fn inputs(values: &[Assignment<'_>]) -> impl Fn(Put<'_>) + Sync {
    move |put| {
        values
            .iter()
            .for_each(|(target, literal)| target.with_field(|field| put(field, literal.input())))
    }
}
