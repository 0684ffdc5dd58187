//! Instruments of two kinds on one bus, whose words several threads or tasks merge into.

use std::thread;

use regforge::{AsyncClient, AsyncShared, Client, Shared};

use crate::rig::*;
use crate::{meter, oven};

const OVEN: u8 = 1;
const METER: u8 = 2;
const ROUNDS: u8 = 5;
const FLAGS: u16 = 103;

/// Each client set its own part of a word, and no request came between a read and its write.
fn assert_merged(peer: &Peer) {
    assert_eq!(peer.word(1), u16::from_be_bytes([ROUNDS, ROUNDS]));
    assert_eq!(peer.word(FLAGS), word_at(FLAGS) | 0x8002);
    let seen = peer.seen();
    assert_eq!(seen.len(), 4 * 2 * usize::from(ROUNDS));
    for pair in seen.chunks(2) {
        let (read, write) = (&pair[0].asked, &pair[1].asked);
        assert_eq!((read.pdu[0], write.pdu[0], read.unit), (3, 6, write.unit));
    }
}

#[test]
fn a_read_and_its_merged_write_hold_the_bus_together() {
    on(ALL, |case| {
        let peer = Peer::start(case.medium, |turn| turn.reply());
        if case.blocking {
            with_threads(case.medium, &peer)
        } else {
            with_tasks(case.medium, &peer)
        }
        assert_merged(&peer);
    });
}

fn with_threads(medium: Medium, peer: &Peer) {
    let bus = Shared::new(Options::default().link(medium, &peer.address));
    thread::scope(|scope| {
        for byte in [oven::MAP.relay, oven::MAP.fan] {
            let mut oven = Client::new(bus.clone(), OVEN).with_timeout(PATIENT);
            scope.spawn(move || (1..=ROUNDS).for_each(|round| oven.write(byte, round).unwrap()));
        }
        for bit in [meter::MAP.flags.green, meter::MAP.flags.white] {
            let mut meter = Client::new(bus.clone(), METER).with_timeout(PATIENT);
            scope.spawn(move || {
                (1..=ROUNDS).for_each(|round| meter.write(bit, round % 2 == 1).unwrap());
            });
        }
    });
}

#[tokio::main(worker_threads = 2)]
async fn with_tasks(medium: Medium, peer: &Peer) {
    let bus = AsyncShared::new(Options::default().async_link(medium, &peer.address).await);
    let mut tasks = tokio::task::JoinSet::new();
    for byte in [oven::MAP.relay, oven::MAP.fan] {
        let mut oven = AsyncClient::new(bus.clone(), OVEN).with_timeout(PATIENT);
        tasks.spawn(async move {
            for round in 1..=ROUNDS {
                oven.write(byte, round).await.unwrap();
            }
        });
    }
    for bit in [meter::MAP.flags.green, meter::MAP.flags.white] {
        let mut meter = AsyncClient::new(bus.clone(), METER).with_timeout(PATIENT);
        tasks.spawn(async move {
            for round in 1..=ROUNDS {
                meter.write(bit, round % 2 == 1).await.unwrap();
            }
        });
    }
    tasks.join_all().await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn every_typed_call_can_be_spawned() {
    use meter::MAP as METER_MAP;
    use oven::{MAP, command};

    let peer = Peer::start(Medium::Tcp, |turn| turn.reply());
    let link = regforge::AsyncTcp::connect(&peer.address).await.unwrap();
    let task = tokio::spawn(async move {
        let mut oven = AsyncClient::new(link, OVEN).with_timeout(PATIENT);
        oven.write((MAP.recipe, MAP.hours), ("bread", 70_000)).await?;
        oven.write(MAP.recipe, String::from("scones").as_str()).await?;
        assert!(!oven.write_if_changed(MAP.hours, 70_000).await?);
        oven.send(command::Purge { seconds: 9 }).await?;
        oven.raw().write_single_register(FLAGS, 1).await?;
        let (recipe, hours) = oven.read((MAP.recipe, MAP.hours)).await?;
        assert_eq!((recipe.to_string(), hours), ("scones".into(), 70_000));

        let mut meter = AsyncClient::new(oven.into_transport(), METER).with_timeout(PATIENT);
        meter.write(METER_MAP.outputs, [true; 10]).await?;
        let flags = meter.read(METER_MAP.flags).await?;
        meter.write(METER_MAP.flags, flags.with_blue(true)).await?;
        meter.read((&METER_MAP.outputs, METER_MAP.limit)).await
    });
    assert_eq!(task.await.unwrap().unwrap(), ([true; 10], word_at(100)));
    assert_eq!([40, 41, FLAGS].map(|address| peer.word(address)), [7, 9, 0x0101]);
}
