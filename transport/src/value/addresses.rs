//! Network addresses.

use core::fmt;
use core::net::{Ipv4Addr, Ipv6Addr};
use core::str::FromStr;

use super::decimal_text::StackText;
use super::primitives::wrapper_value;
use crate::codec::Input;
use crate::error::Refusal;
use crate::{Bytes, Error};

/// An Ethernet address. It prints and parses as `AA:BB:CC:DD:EE:FF`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct MacAddress(pub [u8; 6]);

impl fmt::Display for MacAddress {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c, d, e, f] = self.0;
        out.pad(
            StackText::<17>::of(format_args!("{a:02X}:{b:02X}:{c:02X}:{d:02X}:{e:02X}:{f:02X}"))?
                .as_str(),
        )
    }
}

impl FromStr for MacAddress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const MALFORMED: Refusal = Refusal::new("expected a MAC address such as 00:1A:2B:3C:4D:5E");
        let mut parts = text.split([':', '-']);
        let mut bytes = [0; 6];
        for byte in &mut bytes {
            let part = parts.next().filter(|part| part.len() == 2 && !part.starts_with('+'));
            *byte = part.and_then(|part| u8::from_str_radix(part, 16).ok()).ok_or(MALFORMED)?;
        }
        if parts.next().is_some() { Err(MALFORMED.into()) } else { Ok(Self(bytes)) }
    }
}

wrapper_value!(MacAddress, Bytes<6>, |Bytes(bytes)| MacAddress(bytes), |mac| Input::Sequence(
    &mac.0
));
wrapper_value!(Ipv4Addr, u32, Ipv4Addr::from_bits, |ip| Input::Raw(ip.to_bits().into()));
wrapper_value!(Ipv6Addr, Bytes<16>, |Bytes(bytes)| Ipv6Addr::from(bytes), |ip| Input::Octets(
    ip.octets()
));
