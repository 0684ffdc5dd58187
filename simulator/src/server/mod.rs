//! Serving a bus to other programs.

#[cfg(all(unix, feature = "pty"))]
mod pty;
mod rtu;
mod tcp;

#[cfg(all(unix, feature = "pty"))]
pub use pty::PtyServer;
pub use tcp::TcpServer;
