use core::fmt;
use core::str::FromStr;

use super::decimal_text::StackText;
use super::primitives::wrapper_value;
use crate::Error;
use crate::codec::Input;
use crate::error::Refusal;

/// A version held in one word. It prints and parses as `major.minor`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Version {
    /// The high byte.
    pub major: u8,
    /// The low byte.
    pub minor: u8,
}

impl From<u16> for Version {
    fn from(word: u16) -> Self {
        let [major, minor] = word.to_be_bytes();
        Self { major, minor }
    }
}

impl From<Version> for u16 {
    fn from(version: Version) -> Self {
        Self::from_be_bytes([version.major, version.minor])
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(StackText::<7>::of(format_args!("{}.{}", self.major, self.minor))?.as_str())
    }
}

impl FromStr for Version {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts = text
            .split_once('.')
            .and_then(|(major, minor)| major.parse().ok().zip(minor.parse().ok()));
        let (major, minor) = parts.ok_or(Refusal::new("expected a version such as 1.4"))?;
        Ok(Self { major, minor })
    }
}

wrapper_value!(Version, u16, Version::from, |version| Input::Raw(u16::from(*version).into()));
