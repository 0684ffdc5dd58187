//! Other stacks under our clients: tokio-modbus, and one of the user's own.

use std::net::SocketAddr;

use regforge::{
    AsyncRawClient, Error, ErrorKind, MAX_PDU, Outcome, RawClient, Request, TokioModbus, Transport,
};
use tokio_modbus::client::{rtu, tcp};

use crate::cancellation::{drop_a_read_and_go_on, hesitant};
use crate::rig::instrument::Instrument;
use crate::rig::*;

async fn adapter(medium: Medium, peer: &Peer) -> TokioModbus {
    let stream = tokio::net::TcpStream::connect(&peer.address).await.unwrap();
    TokioModbus::new(if medium == Medium::Tcp { tcp::attach(stream) } else { rtu::attach(stream) })
}

async fn read(client: &mut AsyncRawClient<TokioModbus>, address: u16) -> Result<(), Error> {
    let mut word = [0];
    client.read_holding_registers(address, &mut word).await?;
    assert_eq!(word, [word_at(address)]);
    Ok(())
}

/// Spawning each case also shows that the adapter's futures are `Send`.
async fn on_sockets<F: Future<Output = ()> + Send + 'static>(scenario: impl Fn(Medium) -> F) {
    let tasks: tokio::task::JoinSet<()> = SOCKETS.iter().copied().map(scenario).collect();
    tasks.join_all().await;
}

#[tokio::test]
async fn a_context_outlives_a_late_reply() {
    on_sockets(|medium| async move {
        let late = at_first(|turn| {
            std::thread::sleep(ms(2250));
            turn.reply();
        });
        let peer = Peer::start(medium, late);
        let mut client =
            AsyncRawClient::new(adapter(medium, &peer).await, UNIT).with_timeout(ms(1500));
        assert_eq!(read(&mut client, 0).await.unwrap_err().kind(), ErrorKind::Timeout);
        read(&mut client, 10).await.unwrap();
        read(&mut client, 20).await.unwrap();
        assert!(client.into_transport().into_context().is_some());
    })
    .await;
}

#[tokio::test]
async fn a_context_outlives_a_silent_instrument() {
    on_sockets(|medium| async move {
        let peer = Peer::start(medium, at_first(|_| {}));
        let mut client =
            AsyncRawClient::new(adapter(medium, &peer).await, UNIT).with_timeout(ms(100));
        assert_eq!(read(&mut client, 0).await.unwrap_err().kind(), ErrorKind::Timeout);
        read(&mut client.with_timeout(PATIENT), 10).await.unwrap();
    })
    .await;
}

#[tokio::test]
async fn a_context_outlives_a_dropped_call() {
    on_sockets(|medium| async move {
        let (peer, asked) = hesitant(medium, 4);
        drop_a_read_and_go_on(adapter(medium, &peer).await, &asked).await;
    })
    .await;
}

#[tokio::test]
async fn a_context_broadcasts() {
    on_sockets(|medium| async move {
        let peer = Peer::start(medium, |turn| turn.reply());
        let mut client = AsyncRawClient::new(adapter(medium, &peer).await, 0).with_timeout(PATIENT);
        client.write_single_register(1, 3).await.unwrap();
        client.set_unit(UNIT);
        read(&mut client, 10).await.unwrap();
        assert_eq!(peer.word(1), 3);
    })
    .await;
}

#[tokio::test]
async fn a_context_may_expect_replies_from_unit_zero() {
    let peer = Peer::start(Medium::Tcp, |turn| turn.send(&turn.good_frame()));
    let transport = adapter(Medium::Tcp, &peer).await.with_unit_zero_replies(true);
    read(&mut AsyncRawClient::new(transport, 0).with_timeout(PATIENT), 10).await.unwrap();
}

#[tokio::test]
async fn a_context_that_is_out_of_step_is_not_used() {
    on_sockets(|medium| async move {
        let peer = Peer::start(medium, at_first(|turn| turn.send_pdu(&[3, 4, 0, 0, 0, 0])));
        let mut client =
            AsyncRawClient::new(adapter(medium, &peer).await, UNIT).with_timeout(ms(1000));
        assert_eq!(read(&mut client, 0).await.unwrap_err().kind(), ErrorKind::BadReply);
        let error = client.write_single_register(1, 3).await.unwrap_err();
        assert!(error.to_string().contains("with_reconnect"), "{error}");
        assert_eq!((error.outcome(), peer.functions()), (Outcome::Unchanged, vec![3]));
    })
    .await;
}

#[tokio::test]
async fn a_broken_context_is_replaced() {
    let peer = Peer::start(Medium::Tcp, at_first(|turn| turn.hang_up()));
    let address: SocketAddr = peer.address.parse().unwrap();
    let transport = adapter(Medium::Tcp, &peer).await.with_reconnect(move || tcp::connect(address));
    let mut client = AsyncRawClient::new(transport, UNIT).with_timeout(ms(1000));
    assert_eq!(read(&mut client, 0).await.unwrap_err().kind(), ErrorKind::Connection);
    read(&mut client, 10).await.unwrap();
}

/// A stack of the user's own, which may misreport the length of its reply.
struct Direct(Instrument, Option<usize>);

impl Transport for Direct {
    fn exchange(&mut self, request: &Request, reply: &mut [u8; MAX_PDU]) -> Result<usize, Error> {
        let pdu = self.0.answer(request.pdu());
        reply[..pdu.len()].copy_from_slice(&pdu);
        Ok(self.1.unwrap_or(pdu.len()))
    }
}

#[test]
fn any_stack_can_carry_requests_and_its_replies_are_checked() {
    let mut word = [0];
    RawClient::new(Direct(Instrument::new(), None), 1).read_input_registers(7, &mut word).unwrap();
    assert_eq!(word, [word_at(7)]);
    for len in [0, 3, 5, usize::MAX] {
        let mut client = RawClient::new(Direct(Instrument::new(), Some(len)), 1);
        let error = client.read_input_registers(7, &mut word).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BadReply);
    }
}
