use core::fmt;

/// One of the four address spaces of Modbus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Table {
    /// Words that can be read and written.
    Holding,
    /// Words that can only be read.
    Input,
    /// Bits that can be read and written.
    Coil,
    /// Bits that can only be read.
    Discrete,
}

impl Table {
    /// The table's name in a map.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Holding => "holding",
            Self::Input => "input",
            Self::Coil => "coil",
            Self::Discrete => "discrete",
        }
    }

    /// Whether an address holds one bit rather than a word.
    pub const fn holds_bits(self) -> bool {
        matches!(self, Self::Coil | Self::Discrete)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
