//! Reads over loopback TCP with both ends on one core, so that all of a client's work shows.

use std::hint::black_box;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use regforge::{AsyncClient, AsyncRawClient, AsyncTcp, Client, RawClient, Tcp};
use regforge_bench::block::{self, ADDRESS, REQUEST, UNIT, V1, WORDS};
use regforge_bench::race::Race;
use regforge_bench::{Result, scratch};
use regforge_triad2::MAP;
use tokio::runtime::{Builder, Runtime};
use tokio_modbus::client::{Reader, tcp};

/// What the TRIAD's map gives our clients, and the others are set to.
const TIMEOUT: Duration = Duration::from_secs(1);

/// It neither checks nor decodes the reply.
fn bare_socket(race: &mut Race<'_>, name: &'static str, timeout: Option<Duration>) -> Result {
    let mut stream = TcpStream::connect(block::serve()?)?;
    stream.set_nodelay(true)?;
    stream.set_read_timeout(timeout)?;
    let (request, mut reply) = (block::tcp_frame(&REQUEST), block::tcp_frame(&block::reply()));
    race.enter(name, move || {
        stream.write_all(&request)?;
        Ok(stream.read_exact(&mut reply)?)
    });
    Ok(())
}

fn blocking(race: &mut Race<'_>) -> Result {
    let mut client = Client::new(Tcp::connect(block::serve()?)?, UNIT);
    race.enter("regforge, to the typed struct", move || {
        assert_eq!(black_box(&client.read(MAP.periods_48)?).v1.raw(), V1);
        Ok(())
    });
    Ok(())
}

fn to_words(race: &mut Race<'_>) -> Result {
    let mut client = RawClient::new(Tcp::connect(block::serve()?)?, UNIT).with_timeout(TIMEOUT);
    let mut words = [0; WORDS as usize];
    race.enter("regforge, to words", move || {
        client.read_holding_registers(ADDRESS, &mut words)?;
        assert_eq!(u32::from(black_box(&words)[1]), V1);
        Ok(())
    });
    Ok(())
}

/// Enters an async read. A whole turn runs in one `block_on`, as an application's loop would.
fn enter_async(
    race: &mut Race<'_>,
    name: &'static str,
    runtime: Runtime,
    mut read: impl AsyncFnMut() -> Result + 'static,
) {
    race.enter_turn(name, move |count| {
        runtime.block_on(async {
            for _ in 0..count {
                read().await?;
            }
            Ok(())
        })
    });
}

fn on_tokio(race: &mut Race<'_>) -> Result {
    let runtime = Builder::new_current_thread().enable_all().build()?;
    let mut client = AsyncClient::new(runtime.block_on(AsyncTcp::connect(block::serve()?))?, UNIT);
    enter_async(race, "regforge, async, to the typed struct", runtime, async move || {
        assert_eq!(black_box(&client.read(MAP.periods_48).await?).v1.raw(), V1);
        Ok(())
    });
    Ok(())
}

fn on_tokio_to_words(race: &mut Race<'_>) -> Result {
    let runtime = Builder::new_current_thread().enable_all().build()?;
    let link = runtime.block_on(AsyncTcp::connect(block::serve()?))?;
    let mut client = AsyncRawClient::new(link, UNIT).with_timeout(TIMEOUT);
    let mut words = [0; WORDS as usize];
    enter_async(race, "regforge, async, to words", runtime, async move || {
        client.read_holding_registers(ADDRESS, &mut words).await?;
        assert_eq!(u32::from(black_box(&words)[1]), V1);
        Ok(())
    });
    Ok(())
}

fn tokio_modbus(race: &mut Race<'_>, name: &'static str, timeout: Option<Duration>) -> Result {
    let runtime = Builder::new_current_thread().enable_all().build()?;
    let mut context = runtime.block_on(tcp::connect_slave(block::serve()?, UNIT.into()))?;
    enter_async(race, name, runtime, async move || {
        let read = context.read_holding_registers(ADDRESS, WORDS);
        let words = match timeout {
            Some(timeout) => tokio::time::timeout(timeout, read).await???,
            None => read.await??,
        };
        assert_eq!(u32::from(black_box(&words)[1]), V1);
        Ok(())
    });
    Ok(())
}

/// A C program, which ends when its input does.
fn start_libmodbus() -> Result<Child> {
    let flags =
        scratch::output(Command::new("pkg-config").args(["--cflags", "--libs", "libmodbus"]))?;
    let source = scratch::repository().join("bench/programs/libmodbus.c");
    let program = scratch::folder().join("libmodbus");
    std::fs::create_dir_all(scratch::folder())?;
    let mut compiler = Command::new("cc");
    compiler.arg("-O2").arg(source).arg("-o").arg(&program).args(flags.split_whitespace());
    scratch::output(&mut compiler)?;
    let port = block::serve()?.port().to_string();
    Ok(Command::new(program).arg(port).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?)
}

fn libmodbus(race: &mut Race<'_>) -> Result {
    let child = start_libmodbus()?;
    let (mut input, mut output) = child.stdin.zip(child.stdout).ok_or("no pipes")?;
    race.enter_turn("libmodbus", move |count| {
        input.write_all(&count.to_ne_bytes())?;
        let mut word = [0; 2];
        output.read_exact(&mut word)?;
        assert_eq!(u32::from(u16::from_ne_bytes(word)), V1);
        Ok(())
    });
    Ok(())
}

fn main() -> Result {
    // Threads and programs started from here on inherit the core.
    let core = core_affinity::get_core_ids().and_then(|mut cores| cores.pop());
    if !core.is_some_and(core_affinity::set_for_current) {
        return Err("cannot pin this thread to a core".into());
    }
    let mut race = Race::default();
    bare_socket(&mut race, "bare socket, no timeout", None)?;
    bare_socket(&mut race, "bare socket", Some(TIMEOUT))?;
    blocking(&mut race)?;
    to_words(&mut race)?;
    if let Err(error) = libmodbus(&mut race) {
        eprintln!("libmodbus is left out: {error}");
    }
    on_tokio(&mut race)?;
    on_tokio_to_words(&mut race)?;
    tokio_modbus(&mut race, "tokio-modbus", Some(TIMEOUT))?;
    tokio_modbus(&mut race, "tokio-modbus, no timeout", None)?;
    race.run("Read 82 words over loopback TCP", 1_001, 200)
}
