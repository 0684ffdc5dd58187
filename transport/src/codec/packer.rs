use super::Input;
use crate::error::Refusal;

/// Puts the named fields of a word of bits together.
#[derive(Debug)]
pub struct Packer {
    bits: u64,
    /// Enable bits of outputs that are to be left as they are.
    withheld: u64,
    refusal: Option<Refusal>,
}

impl Packer {
    /// Starts from the bits that have no name.
    pub const fn new(unnamed: u64) -> Self {
        Self { bits: unnamed, withheld: 0, refusal: None }
    }

    /// Adds the field of `width` bits from bit `shift`, with its `enable` mask or 0.
    #[must_use]
    pub fn put(mut self, shift: u8, width: u8, enable: u64, input: Input<'_>) -> Self {
        match input {
            Input::Raw(raw) if raw >> width == 0 => self.bits |= (raw as u64) << shift | enable,
            Input::Skip => self.withheld |= enable,
            Input::Refused(refusal) => self.refusal = Some(refusal),
            _ => self.refusal = Some(Refusal::new("a bit field is too narrow for its value")),
        }
        self
    }

    /// The whole word.
    pub fn finish(self) -> Input<'static> {
        match self.refusal {
            Some(refusal) => Input::Refused(refusal),
            None if self.bits & self.withheld != 0 => Input::Refused(Refusal::PARTNERS),
            None => Input::Raw(self.bits.into()),
        }
    }
}

impl Refusal {
    pub(crate) const PARTNERS: Self =
        Self::new("bits that share an enable bit must be written together");
}
