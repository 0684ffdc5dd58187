//! The TRIAD II's block of measurements, and a server that does no more than send it.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::thread;

/// The unit that answers.
pub const UNIT: u8 = 1;
/// Where the block starts.
pub const ADDRESS: u16 = 0x0500;
/// How long it is.
pub const WORDS: u16 = 82;
/// The PDU that asks for it.
pub const REQUEST: [u8; 5] = [3, 0x05, 0x00, 0, WORDS as u8];
/// Its first value, 230.12 V.
pub const V1: u32 = 23_012;
/// The bytes before a PDU on Modbus/TCP.
pub const HEADER: usize = 7;

/// The PDU of the reply. Every quadrant in it is a listed code, as from a working instrument.
pub fn reply() -> Vec<u8> {
    let words = (0..WORDS).map(|offset| match offset {
        0 => 0,
        1 => V1 as u16,
        44..60 if offset % 2 == 1 => offset / 2 % 2,
        _ => offset * 97,
    });
    [3, WORDS as u8 * 2].into_iter().chain(words.flat_map(u16::to_be_bytes)).collect()
}

/// A Modbus/TCP frame of transaction 0.
pub fn tcp_frame(pdu: &[u8]) -> Vec<u8> {
    [&[0, 0, 0, 0, 0, pdu.len() as u8 + 1, UNIT], pdu].concat()
}

/// Serves one connection on loopback, from a thread. It hangs up at any other request.
pub fn serve() -> io::Result<SocketAddr> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let address = listener.local_addr()?;
    thread::spawn(move || answer(listener.accept()?.0));
    Ok(address)
}

fn answer(mut stream: TcpStream) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let (mut request, mut reply) = ([0; HEADER + REQUEST.len()], tcp_frame(&reply()));
    loop {
        stream.read_exact(&mut request)?;
        if request[HEADER..] != REQUEST {
            return Ok(());
        }
        reply[..2].copy_from_slice(&request[..2]);
        stream.write_all(&reply)?;
    }
}
