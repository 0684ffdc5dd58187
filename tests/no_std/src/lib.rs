//! Reads and writes a JUMO cTRON's setpoints over a UART, with no `std` and no allocator.
//!
//! If anything below it linked `std`, the panic handler would clash. If anything linked `alloc`, the
//! build would ask for an allocator. `main.c` runs it.

#![no_std]

mod board;

use core::pin::pin;
use core::task::{Context, Poll, Waker};

use regforge::{AsyncClient, AsyncUart, Client, Error, Uart};
use regforge_jumo_ctron::MAP;
// Naming the other device crates links them, which puts them to the same proof.
use {
    regforge_ca2150e as _, regforge_eolis3000p as _, regforge_micra_e as _, regforge_triad2 as _,
};

use crate::board::Board;

const BAUD: u32 = 9600;

fn copy_setpoints(board: &Board) -> Result<f32, Error> {
    let driver_enable = |transmitting| board.set_driver(transmitting);
    let mut controller = Client::new(Uart::new(board, BAUD, board, driver_enable), 1);
    let setpoints = controller.read(MAP.setpoints)?;
    controller.write(MAP.setpoints, setpoints.clone())?;
    Ok(setpoints.w1)
}

async fn copy_setpoints_async(board: &Board) -> Result<f32, Error> {
    let driver_enable = |transmitting| board.set_driver(transmitting);
    let mut controller = AsyncClient::new(AsyncUart::new(board, BAUD, board, driver_enable), 1);
    let setpoints = controller.read(MAP.setpoints).await?;
    controller.write(MAP.setpoints, setpoints.clone()).await?;
    Ok(setpoints.w1)
}

/// The first setpoint by the blocking client, or NaN.
#[unsafe(no_mangle)]
pub extern "C" fn run_blocking() -> f32 {
    copy_setpoints(&Board::default()).unwrap_or(f32::NAN)
}

/// The first setpoint by the async client, or NaN.
#[unsafe(no_mangle)]
pub extern "C" fn run_async() -> f32 {
    let board = Board::default();
    let mut task = pin!(copy_setpoints_async(&board));
    loop {
        if let Poll::Ready(result) = task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result.unwrap_or(f32::NAN);
        }
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
