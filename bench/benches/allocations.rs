//! Heap allocations in a read. It is a program of its own, since counting slows the allocator.

use regforge::{AsyncClient, AsyncTcp, Client, Tcp};
use regforge_bench::Result;
use regforge_bench::block::{self, ADDRESS, UNIT, WORDS};
use regforge_triad2::MAP;
use tokio_modbus::client::{Reader, tcp};

const READS: u32 = 1_000;

fn count(name: &str, mut read: impl FnMut() -> Result) -> Result {
    let mut result = read();
    let counted = allocation_counter::measure(|| {
        if result.is_ok() {
            result = (0..READS).try_for_each(|_| read());
        }
    });
    result?;
    println!("{name:44}{:10.2}", counted.count_total as f64 / f64::from(READS));
    Ok(())
}

fn main() -> Result {
    println!("\nHeap allocations in each read of 82 words, after the first");
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;

    let mut context = runtime.block_on(tcp::connect_slave(block::serve()?, UNIT.into()))?;
    count("tokio-modbus", || {
        Ok(runtime.block_on(context.read_holding_registers(ADDRESS, WORDS))?.map(drop)?)
    })?;

    let mut client = Client::new(Tcp::connect(block::serve()?)?, UNIT);
    count("regforge", || Ok(client.read(MAP.periods_48).map(drop)?))?;

    let mut client = AsyncClient::new(runtime.block_on(AsyncTcp::connect(block::serve()?))?, UNIT);
    count("regforge, async", || Ok(runtime.block_on(client.read(MAP.periods_48)).map(drop)?))
}
