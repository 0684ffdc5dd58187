//! Typed reads and writes never touch the heap. Only the calling thread is counted, not the server's.

use std::hint::black_box;
use std::time::Duration;

use allocation_counter::measure;
use regforge::{AsyncClient, AsyncTcp, Client, Tcp};
use regforge_ca2150e::{Ca2150e, Color, MAP, command};
use regforge_simulator::{Simulator, TcpServer};

const PATIENCE: Duration = Duration::from_secs(30);

fn servers() -> (TcpServer, TcpServer) {
    let meter = || Simulator::of::<Ca2150e>().unwrap();
    (
        TcpServer::bind("127.0.0.1:0", meter()).unwrap(),
        TcpServer::bind_rtu("127.0.0.1:0", meter()).unwrap(),
    )
}

/// Takes every path: one request and several, a decimal point, a shared word, a refusal, a command.
macro_rules! operate {
    ($meter:ident $(. $await:tt)?) => {{
        let (display, locks) = (&MAP.settings.display, &MAP.settings.locks);
        $meter.write(display.running_color, Color::Green)$(.$await)?.unwrap();
        assert_eq!($meter.read(display.running_color)$(.$await)?.unwrap(), Color::Green);

        $meter.write((display.filter, locks.menus.input), (3, true))$(.$await)?.unwrap();
        let (filter, peak) = $meter.read((display.filter, MAP.live.peak))$(.$await)?.unwrap();
        assert!(filter == 3 && peak.value().is_some());

        $meter.write(MAP.settings.setpoints.value[2], 125.0)$(.$await)?.unwrap();
        let (settings, _) = $meter.read((MAP.settings, MAP.live))$(.$await)?.unwrap();
        $meter.write(MAP.settings, settings)$(.$await)?.unwrap();
        assert!(!$meter.write_if_changed(MAP.settings, settings)$(.$await)?.unwrap());

        assert!($meter.write(display.filter, 10)$(.$await)?.is_err());
        $meter.send(command::ResetPeak)$(.$await)?.unwrap();
    }};
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(measure(|| drop(black_box(Box::new(0_u8)))).count_total, 1);
}

#[test]
fn a_blocking_client_never_allocates() {
    let (mbap, rtu) = servers();
    for link in [Tcp::connect(mbap.local_addr()), Tcp::connect_rtu(rtu.local_addr())] {
        let mut meter = Client::new(link.unwrap(), 1).with_timeout(PATIENCE);
        assert_eq!(measure(|| operate!(meter)).count_total, 0);
    }
}

#[test]
fn an_async_client_never_allocates() {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let (mbap, rtu) = servers();
    let links = runtime.block_on(async {
        [AsyncTcp::connect(mbap.local_addr()).await, AsyncTcp::connect_rtu(rtu.local_addr()).await]
    });
    for link in links {
        let mut meter = AsyncClient::new(link.unwrap(), 1).with_timeout(PATIENCE);
        // Pinned here, since `block_on` would put so large a future in a box.
        let mut operations = std::pin::pin!(async { operate!(meter.await) });
        assert_eq!(measure(|| runtime.block_on(&mut operations)).count_total, 0);
    }
}
