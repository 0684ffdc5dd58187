//! The examples and limits of the Modbus application protocol specification, V1.1b3, section 6.

use std::future::{Ready, ready};

use regforge::{AsyncRawClient, Direction, ErrorKind, TokioModbus};
use tokio_modbus::server::Service;
use tokio_modbus::{ExceptionCode, Request, Response};

use crate::foreign::with_server;
use crate::rig::master::{Either, runtime};
use crate::rig::*;

/// The PDUs of each example's request and reply, in the order that `run_examples` sends them.
const EXAMPLES: [(&[u8], &[u8]); 10] = [
    (&[0x01, 0x00, 0x13, 0x00, 0x13], &[0x01, 0x03, 0xCD, 0x6B, 0x05]),
    (&[0x02, 0x00, 0xC4, 0x00, 0x16], &[0x02, 0x03, 0xAC, 0xDB, 0x35]),
    (&[0x03, 0x00, 0x6B, 0x00, 0x03], &[0x03, 0x06, 0x02, 0x2B, 0x00, 0x00, 0x00, 0x64]),
    (&[0x04, 0x00, 0x08, 0x00, 0x01], &[0x04, 0x02, 0x00, 0x0A]),
    (&[0x05, 0x00, 0xAC, 0xFF, 0x00], &[0x05, 0x00, 0xAC, 0xFF, 0x00]),
    (&[0x06, 0x00, 0x01, 0x00, 0x03], &[0x06, 0x00, 0x01, 0x00, 0x03]),
    (&[0x0F, 0x00, 0x13, 0x00, 0x0A, 0x02, 0xCD, 0x01], &[0x0F, 0x00, 0x13, 0x00, 0x0A]),
    (
        &[0x10, 0x00, 0x01, 0x00, 0x02, 0x04, 0x00, 0x0A, 0x01, 0x02],
        &[0x10, 0x00, 0x01, 0x00, 0x02],
    ),
    (&[0x16, 0x00, 0x04, 0x00, 0xF2, 0x00, 0x25], &[0x16, 0x00, 0x04, 0x00, 0xF2, 0x00, 0x25]),
    (&[0x01, 0x04, 0xA1, 0x00, 0x01], &[0x81, 0x02]),
];
const COILS: &str = "1011001111010110101";
const INPUTS: &str = "0011010111011011101011";
const WRITTEN_COILS: &str = "1011001110";

fn bits(text: &str) -> Vec<bool> {
    text.chars().map(|digit| digit == '1').collect()
}

/// The instrument of the examples, as tokio-modbus sees it.
#[derive(Clone, Copy)]
struct Examples;

impl Service for Examples {
    type Request = Request<'static>;
    type Response = Response;
    type Exception = ExceptionCode;
    type Future = Ready<Result<Response, ExceptionCode>>;

    fn call(&self, request: Request<'static>) -> Self::Future {
        ready(Ok(match request {
            Request::ReadCoils(19, 19) => Response::ReadCoils(bits(COILS)),
            Request::ReadDiscreteInputs(196, 22) => Response::ReadDiscreteInputs(bits(INPUTS)),
            Request::ReadHoldingRegisters(107, 3) => {
                Response::ReadHoldingRegisters(vec![555, 0, 100])
            }
            Request::ReadInputRegisters(8, 1) => Response::ReadInputRegisters(vec![10]),
            Request::WriteSingleCoil(172, true) => Response::WriteSingleCoil(172, true),
            Request::WriteSingleRegister(1, 3) => Response::WriteSingleRegister(1, 3),
            Request::WriteMultipleCoils(19, coils) if *coils == bits(WRITTEN_COILS) => {
                Response::WriteMultipleCoils(19, 10)
            }
            Request::WriteMultipleRegisters(1, words) if *words == [10, 258] => {
                Response::WriteMultipleRegisters(1, 2)
            }
            Request::MaskWriteRegister(4, 0xF2, 0x25) => Response::MaskWriteRegister(4, 0xF2, 0x25),
            _ => return ready(Err(ExceptionCode::IllegalDataAddress)),
        }))
    }
}

macro_rules! run_examples {
    ($master:ident) => {
        let (mut coils, mut inputs, mut words) = ([false; 19], [false; 22], [0; 3]);
        call!($master.read_coils(19, &mut coils)).unwrap();
        assert_eq!(coils[..], bits(COILS));
        call!($master.read_discrete_inputs(196, &mut inputs)).unwrap();
        assert_eq!(inputs[..], bits(INPUTS));
        call!($master.read_holding_registers(107, &mut words)).unwrap();
        assert_eq!(words, [555, 0, 100]);
        call!($master.read_input_registers(8, &mut words[..1])).unwrap();
        assert_eq!(words[0], 10);
        call!($master.write_single_coil(172, true)).unwrap();
        call!($master.write_single_register(1, 3)).unwrap();
        call!($master.write_multiple_coils(19, &bits(WRITTEN_COILS))).unwrap();
        call!($master.write_multiple_registers(1, &[10, 258])).unwrap();
        call!($master.mask_write_register(4, 0xF2, 0x25)).unwrap();
        let refused = call!($master.read_coils(1185, &mut [false])).unwrap_err();
        assert_eq!(refused.kind(), ErrorKind::Exception(2));
    };
}

#[test]
fn every_function_gives_the_bytes_of_its_example() {
    on(ALL, |case| {
        let options = Options::default();
        with_server(case.medium, Examples, |address| {
            let mut master = Master::raw(case, address, options.clone());
            run_examples!(master);
        });
        let mut expected = Vec::new();
        for (transaction, (request, reply)) in (1..).zip(EXAMPLES) {
            let frame = |pdu| match case.medium {
                Medium::Tcp => instrument::mbap_frame(transaction, UNIT, pdu),
                _ => rtu_frame(UNIT, pdu),
            };
            expected
                .extend([(Direction::Sent, frame(request)), (Direction::Received, frame(reply))]);
        }
        assert_eq!(*options.trace.lock().unwrap(), expected);
    });
}

#[test]
fn every_function_passes_through_a_tokio_modbus_context() {
    with_server(Medium::Tcp, Examples, |address| {
        let runtime = runtime();
        let context =
            runtime.block_on(tokio_modbus::client::tcp::connect(address.parse().unwrap()));
        let client = AsyncRawClient::new(TokioModbus::new(context.unwrap()), UNIT);
        let mut master: Either<regforge::RawClient<regforge::Tcp>, _> =
            Either::Async(client.with_timeout(PATIENT), runtime);
        run_examples!(master);
    });
}

#[test]
fn the_longest_requests_and_the_last_address_work() {
    on(ALL, |case| {
        let (_peer, mut master) = case.start(|turn| turn.reply());
        let written: Vec<u16> = (1..=123).collect();
        let mut words = [0; 125];
        call!(master.write_multiple_registers(65413, &written)).unwrap();
        call!(master.read_holding_registers(65411, &mut words)).unwrap();
        assert_eq!(words[2..], written);

        let written: Vec<bool> = (0..1968).map(|n| n % 3 == 0).collect();
        let mut coils = [false; 2000];
        call!(master.write_multiple_coils(63568, &written)).unwrap();
        call!(master.read_coils(63536, &mut coils)).unwrap();
        assert_eq!(coils[32..], written);
    });
}

#[test]
fn a_request_past_the_limits_is_not_sent() {
    on(TCP, |case| {
        let (peer, mut master) = case.start(|turn| turn.reply());
        for refused in [
            call!(master.read_holding_registers(0, &mut [])),
            call!(master.read_holding_registers(0, &mut [0; 126])),
            call!(master.read_input_registers(65535, &mut [0; 2])),
            call!(master.read_coils(0, &mut [false; 2001])),
            call!(master.write_multiple_registers(0, &[])),
            call!(master.write_multiple_registers(0, &[0; 124])),
            call!(master.write_multiple_coils(0, &[false; 1969])),
            call!(master.write_multiple_coils(65535, &[false; 2])),
        ] {
            assert_eq!(refused.unwrap_err().kind(), ErrorKind::InvalidRequest);
        }
        master.assert_recovers();
        assert_eq!(peer.seen().len(), 3);
    });
}
