//! A generated client against servers that we did not write.

use std::future::{Ready, ready};
use std::thread;

use regforge::{AsyncClient, Client, ErrorKind};
use regforge_jumo_ctron::MAP;
use serialport::SerialPort;
use tokio_modbus::server::{Service, rtu, rtu_over_tcp, tcp};
use tokio_modbus::{ExceptionCode, Request, Response};

use crate::rig::master::{Either, runtime};
use crate::rig::*;

/// Runs a tokio-modbus server for as long as `client` takes.
pub fn with_server<S>(medium: Medium, service: S, client: impl FnOnce(&str))
where
    S: Service<Request = Request<'static>, Future: Send + Sync> + Copy + Send + Sync + 'static,
{
    let (ready, address) = std::sync::mpsc::channel();
    let serve = async move {
        if medium == Medium::Pty {
            let (near, far) = tokio_serial::SerialStream::pair().unwrap();
            ready.send(far.name().unwrap()).unwrap();
            return rtu::Server::new(near).serve_forever(service).await;
        }
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        ready.send(listener.local_addr().unwrap().to_string()).unwrap();
        let accept = |stream, _| async move { Ok(Some((service, stream))) };
        match medium {
            Medium::Tcp => tcp::Server::new(listener).serve(&accept, drop).await,
            _ => rtu_over_tcp::Server::new(listener).serve(&accept, drop).await,
        }
    };
    let (_running, stopped) = tokio::sync::oneshot::channel::<()>();
    thread::spawn(move || {
        runtime().block_on(async {
            tokio::select! {
                _ = stopped => {}
                ended = serve => ended.unwrap(),
            }
        });
    });
    client(&address.recv().unwrap());
}

/// Answers the examples of the JUMO manual, and refuses anything else.
#[derive(Clone, Copy)]
struct Controller;

impl Service for Controller {
    type Request = Request<'static>;
    type Response = Response;
    type Exception = ExceptionCode;
    type Future = Ready<Result<Response, ExceptionCode>>;

    fn call(&self, request: Request<'static>) -> Self::Future {
        let setpoints = [0x0000, 0x41C8, 0x0000, 0x4120];
        ready(Ok(match request {
            Request::ReadHoldingRegisters(0x3100, 4) => {
                Response::ReadHoldingRegisters(setpoints.into())
            }
            Request::ReadHoldingRegisters(0x0035, 2) => {
                Response::ReadHoldingRegisters(vec![0x8000, 0x4409])
            }
            Request::WriteMultipleRegisters(0x3100, words) if *words == setpoints => {
                Response::WriteMultipleRegisters(0x3100, 4)
            }
            Request::WriteSingleRegister(0x0025, 0x0202) => {
                Response::WriteSingleRegister(0x0025, 0x0202)
            }
            _ => return ready(Err(ExceptionCode::IllegalDataAddress)),
        }))
    }
}

#[test]
fn the_generated_client_works_against_tokio_modbus_on_a_socket_and_a_pty() {
    on(ALL, |case| {
        with_server(case.medium, Controller, |address| {
            let mut jumo = Either::connect(
                case,
                address,
                Options::default(),
                |link| Client::new(link, UNIT),
                |link| AsyncClient::new(link, UNIT),
            );
            set!(jumo.with_timeout(PATIENT));
            let (setpoints, actual) =
                call!(jumo.read((MAP.setpoints, MAP.controller.actual_unfiltered))).unwrap();
            assert_eq!((setpoints.w1, setpoints.w2, actual), (25.0, 10.0, 550.0));
            call!(jumo.write(MAP.setpoints, setpoints)).unwrap();
            call!(jumo.write(MAP.output_control.k2, true)).unwrap();
            assert_eq!(call!(jumo.read(MAP.timer)).unwrap_err().kind(), ErrorKind::Exception(2));
        });
    });
}
