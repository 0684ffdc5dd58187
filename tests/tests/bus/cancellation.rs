//! Async calls that move between threads, or are dropped midway.

use std::sync::Arc;
use std::thread::sleep;

use regforge::{AsyncRawClient, AsyncShared, AsyncTransport};
use tokio::sync::Notify;

use crate::rig::*;

/// Drops a read once the instrument has its request, then makes two more.
pub async fn drop_a_read_and_go_on(transport: impl AsyncTransport, asked: &Notify) {
    let mut client = AsyncRawClient::new(transport, UNIT).with_timeout(ms(1000));
    let mut words = [0; 2];
    tokio::select! {
        biased;
        () = asked.notified() => {}
        ended = client.read_holding_registers(0, &mut words) => panic!("not dropped: {ended:?}"),
    }
    let mut client = client.with_timeout(PATIENT);
    for address in [10, 20] {
        client.read_holding_registers(address, &mut words).await.unwrap();
        assert_eq!(words, [word_at(address), word_at(address + 1)]);
    }
}

/// An instrument that sends `head` bytes of its first reply, gives notice, and later sends the rest.
pub fn hesitant(medium: Medium, head: usize) -> (Peer, Arc<Notify>) {
    let asked = Arc::new(Notify::new());
    let notice = Arc::clone(&asked);
    let script = at_first(move |turn| {
        let frame = turn.good_frame();
        turn.send(&frame[..head]);
        sleep(ms(20));
        notice.notify_one();
        sleep(ms(200));
        turn.send(&frame[head..]);
    });
    (Peer::start(medium, script), asked)
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_dropped_call_leaves_the_client_usable_on_any_thread() {
    let mut tasks = tokio::task::JoinSet::new();
    for &medium in ALL {
        for head in [0, 4, 8] {
            tasks.spawn(async move {
                let (peer, asked) = hesitant(medium, head);
                let link = Options::default().async_link(medium, &peer.address).await;
                drop_a_read_and_go_on(link, &asked).await;
            });
        }
    }
    tasks.join_all().await;
}

#[tokio::test]
async fn an_aborted_task_gives_a_shared_bus_back() {
    for &medium in ALL {
        let (peer, asked) = hesitant(medium, 0);
        let bus = AsyncShared::new(Options::default().async_link(medium, &peer.address).await);
        let mut first = AsyncRawClient::new(bus.clone(), UNIT).with_timeout(ms(700));
        let task = tokio::spawn(async move { first.read_holding_registers(0, &mut [0]).await });
        asked.notified().await;
        task.abort();

        let mut word = [0];
        let mut second = AsyncRawClient::new(bus, UNIT).with_timeout(PATIENT);
        second.read_holding_registers(10, &mut word).await.unwrap();
        assert_eq!(word, [word_at(10)]);
    }
}

#[tokio::test]
async fn a_dropped_call_gives_a_shared_bus_back_while_its_client_lives() {
    let (peer, asked) = hesitant(Medium::Tcp, 0);
    let bus = AsyncShared::new(Options::default().async_link(Medium::Tcp, &peer.address).await);
    let mut idle = AsyncRawClient::new(bus.clone(), UNIT).with_timeout(PATIENT);
    let mut word = [0];
    tokio::select! {
        biased;
        () = asked.notified() => {}
        ended = idle.read_holding_registers(0, &mut word) => panic!("not dropped: {ended:?}"),
    }
    let mut other = AsyncRawClient::new(bus, UNIT).with_timeout(PATIENT);
    let read = other.read_holding_registers(10, &mut word);
    tokio::time::timeout(PATIENT, read).await.unwrap().unwrap();
    assert_eq!(word, [word_at(10)]);
}
