//! One bus, several threads or tasks.

use std::thread;

use regforge::{AsyncRawClient, AsyncShared, RawClient, Shared, Tcp};

use crate::rig::*;

const ROUNDS: u16 = 20;

#[test]
fn each_thread_gets_its_own_replies() {
    for &medium in ALL {
        let peer = Peer::start(medium, |turn| turn.reply());
        let bus = Shared::new(Options::default().link(medium, &peer.address));
        thread::scope(|scope| {
            for unit in 1..=4 {
                let mut client = RawClient::new(bus.clone(), unit).with_timeout(PATIENT);
                scope.spawn(move || {
                    for address in (u16::from(unit) * 100..).take(ROUNDS.into()) {
                        let mut word = [0];
                        client.read_holding_registers(address, &mut word).unwrap();
                        assert_eq!(word, [word_at(address)]);
                    }
                });
            }
        });
        assert_eq!(peer.seen().len(), 4 * usize::from(ROUNDS));
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn each_task_gets_its_own_replies() {
    for &medium in ALL {
        let peer = Peer::start(medium, |turn| turn.reply());
        let bus = AsyncShared::new(Options::default().async_link(medium, &peer.address).await);
        let mut tasks = tokio::task::JoinSet::new();
        for unit in 1..=4 {
            let mut client = AsyncRawClient::new(bus.clone(), unit).with_timeout(PATIENT);
            tasks.spawn(async move {
                for address in (u16::from(unit) * 100..).take(ROUNDS.into()) {
                    let mut word = [0];
                    client.read_holding_registers(address, &mut word).await.unwrap();
                    assert_eq!(word, [word_at(address)]);
                }
            });
        }
        tasks.join_all().await;
        assert_eq!(peer.seen().len(), 4 * usize::from(ROUNDS));
    }
}

#[test]
fn a_thread_that_panics_gives_the_bus_back() {
    let peer = Peer::start(Medium::Tcp, |turn| turn.reply());
    let mut armed = true;
    let link = Tcp::connect(&peer.address)
        .unwrap()
        .with_tap(move |_, _| assert!(!std::mem::take(&mut armed), "a logger fails"));
    let bus = Shared::new(link);
    let mut doomed = RawClient::new(bus.clone(), UNIT);
    thread::spawn(move || doomed.read_holding_registers(0, &mut [0])).join().unwrap_err();

    let mut word = [0];
    RawClient::new(bus, UNIT).with_timeout(PATIENT).read_holding_registers(10, &mut word).unwrap();
    assert_eq!(word, [word_at(10)]);
}
