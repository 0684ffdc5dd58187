use core::fmt;
use core::str::FromStr;

use super::decimal_text::StackText;
use super::primitives::wrapper_value;
use crate::Error;
use crate::codec::Input;
use crate::error::Refusal;

const DAY: u32 = 86_400;

/// Seconds since 1970-01-01 00:00:00. It prints and parses as `2009-02-13T23:31:30Z`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Timestamp(pub u32);

/// Every month that 32 bits of seconds reach, as year, month and length in days.
fn months() -> impl Iterator<Item = (u32, u32, u32)> {
    (1970..=2106).flat_map(|year| {
        let february = if year % 4 == 0 && year != 2100 { 29 } else { 28 };
        (1..)
            .zip([31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
            .map(move |(month, days)| (year, month, days))
    })
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut day, time) = (self.0 / DAY, self.0 % DAY);
        let mut later = months()
            .skip_while(|(_, _, days)| day.checked_sub(*days).map(|rest| day = rest).is_some());
        let (year, month, _) = later.next().ok_or(fmt::Error)?;
        drop(later);
        let (day, hour, minute, second) = (day + 1, time / 3600, time / 60 % 60, time % 60);
        let text = StackText::<20>::of(format_args!(
            "{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z"
        ))?;
        f.pad(text.as_str())
    }
}

fn three_numbers(text: &str, separator: char) -> Option<[u32; 3]> {
    let mut parts = text.splitn(3, separator).map(|part| part.parse().ok());
    Some([parts.next()??, parts.next()??, parts.next()??])
}

fn parse(text: &str) -> Option<u32> {
    let text = text.strip_suffix('Z').unwrap_or(text);
    let (date, time) = text.split_once(['T', ' ']).unwrap_or((text, "0:0:0"));
    let ([year, month, day], [hour, minute, second]) =
        (three_numbers(date, '-')?, three_numbers(time, ':')?);
    let (_, _, days) = months().find(|found| (found.0, found.1) == (year, month))?;
    if !(1..=days).contains(&day) || hour > 23 || minute > 59 || second > 59 {
        return None;
    }
    let earlier: u32 =
        months().take_while(|found| (found.0, found.1) < (year, month)).map(|found| found.2).sum();
    (earlier + day - 1).checked_mul(DAY)?.checked_add(hour * 3600 + minute * 60 + second)
}

impl FromStr for Timestamp {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let malformed =
            Refusal::new("expected a date from 1970 to 2106, such as 2009-02-13T23:31:30Z");
        Ok(Self(parse(text).ok_or(malformed)?))
    }
}

#[cfg(feature = "std")]
impl From<Timestamp> for std::time::SystemTime {
    fn from(timestamp: Timestamp) -> Self {
        Self::UNIX_EPOCH + core::time::Duration::from_secs(timestamp.0.into())
    }
}

wrapper_value!(Timestamp, u32, Timestamp, |timestamp| Input::Raw(timestamp.0.into()));

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;

    #[test]
    fn agrees_with_the_unix_calendar() {
        for (seconds, text) in [
            (0, "1970-01-01T00:00:00Z"),
            (951_782_400, "2000-02-29T00:00:00Z"),
            (1_234_567_890, "2009-02-13T23:31:30Z"),
            (u32::MAX, "2106-02-07T06:28:15Z"),
        ] {
            assert_eq!(Timestamp(seconds).to_string(), text);
            assert_eq!(text.parse::<Timestamp>().unwrap(), Timestamp(seconds));
        }
        for text in ["2100-02-29", "1969-12-31", "2106-02-07T06:28:16Z", "2020-01-01T24:00:00"] {
            assert!(text.parse::<Timestamp>().is_err(), "{text}");
        }
    }
}
