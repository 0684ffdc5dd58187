use super::{Cell, Table};
use crate::codec::Source;
use crate::frame::function;
use crate::plan::Span;

/// What planning needs to know about the address space as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout<'a> {
    /// What a read may cover without being asked to. Sorted, and never adjacent.
    pub readable: &'a [Span],
    /// Holding registers in which a plain read and merge would be wrong. Sorted by address.
    pub shared_words: &'a [SharedWord],
    /// Orderings that writes must keep.
    pub rules: &'a [Rule],
}

impl Layout<'static> {
    /// An instrument with no registers.
    pub const EMPTY: Self = Self { readable: &[], shared_words: &[], rules: &[] };
}

impl Layout<'_> {
    /// The readable range that holds this address.
    #[inline]
    pub fn readable_around(&self, table: Table, address: u32) -> Option<Span> {
        let after =
            self.readable.partition_point(|span| (span.table, span.start) <= (table, address));
        self.readable[..after]
            .last()
            .copied()
            .filter(|span| span.table == table && address < span.end)
    }

    /// Whether a read may cover all of these addresses unasked. True if there are none.
    #[inline]
    pub fn may_read(&self, span: Span) -> bool {
        span.start >= span.end
            || self
                .readable_around(span.table, span.start)
                .is_some_and(|around| span.end <= around.end)
    }

    pub(crate) fn shared_word(&self, address: u32) -> Option<&SharedWord> {
        let found = self.shared_words.binary_search_by_key(&address, |word| word.address.into());
        self.shared_words.get(found.ok()?)
    }
}

/// How to fill the bits of a word that a write leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SharedWord {
    /// The word.
    pub address: u16,
    /// Bits for which zero means "leave alone": command, enable and write-one-to-clear bits.
    pub zero: u16,
    /// Bits of write-only values, which no read can recover.
    pub blind: u16,
}

impl SharedWord {
    /// A base for struct update syntax.
    pub const EMPTY: Self = Self { address: 0, zero: 0, blind: 0 };
}

/// One number must stay below another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The rule in words.
    pub text: &'static str,
    /// The number that must be less.
    pub low: Cell,
    /// The number that must be greater.
    pub high: Cell,
    /// How many such pairs there are, for the items of an array.
    pub pairs: u16,
    /// Bytes from one pair to the next.
    pub stride: u32,
    /// When the rule applies.
    pub guard: Guard,
}

impl Rule {
    /// A base for struct update syntax.
    pub const EMPTY: Self = Self {
        text: "",
        low: Cell::FIRST,
        high: Cell::FIRST,
        pairs: 0,
        stride: 0,
        guard: Guard::Always,
    };

    /// The cells of the pair with this index.
    pub fn pair(&self, index: u16) -> (Cell, Cell) {
        let bytes = self.stride * u32::from(index);
        (self.low.moved(bytes), self.high.moved(bytes))
    }

    /// Whether the rule holds in `source`, which must give any cell that is asked for.
    pub fn holds(&self, source: &mut impl Source) -> bool {
        let code = self.guard.cell().and_then(|cell| cell.number(source)?.integer());
        (0..self.pairs).filter(|index| self.guard.admits(code, *index)).all(|index| {
            let (low, high) = self.pair(index);
            low.number(source).zip(high.number(source)).is_some_and(|(low, high)| low < high)
        })
    }
}

/// When a rule applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    /// Always.
    Always,
    /// While this register holds this code.
    Equals(Cell, i64),
    /// While this flag is true, which is anything but zero.
    IsSet(Cell),
    /// To as many items as this register counts, and to any that are written together.
    InUse(Cell),
}

impl Guard {
    /// Whether the rule applies to a pair while the guard's register holds `code`.
    pub(crate) fn admits(&self, code: Option<i128>, pair: u16) -> bool {
        match self {
            Self::Always => true,
            Self::Equals(_, wanted) => code == Some((*wanted).into()),
            Self::IsSet(_) => code.is_some_and(|code| code != 0),
            Self::InUse(_) => code.is_some_and(|count| count > i128::from(pair) + 1),
        }
    }

    pub(crate) fn cell(&self) -> Option<Cell> {
        match self {
            Self::Always => None,
            Self::Equals(cell, _) | Self::IsSet(cell) | Self::InUse(cell) => Some(*cell),
        }
    }
}

/// A range of holding registers that shows other registers, chosen by a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// Where the chosen words appear.
    pub address: u16,
    /// Where the table is.
    pub table_address: u16,
    /// How many entries the table has.
    pub slots: u16,
    /// The size of an entry: 1 or 2.
    pub entry_bytes: u8,
    /// The highest address that an entry may name.
    pub max_address: u16,
    /// The function that reads the table, framed like function 3.
    pub read_function: u8,
    /// The function that writes the table, framed like function 16.
    pub write_function: u8,
}

impl Window {
    /// A base for struct update syntax.
    pub const EMPTY: Self = Self {
        address: 0,
        table_address: 0,
        slots: 0,
        entry_bytes: 2,
        max_address: u16::MAX,
        read_function: function::READ_HOLDING,
        write_function: function::WRITE_REGISTERS,
    };

    /// How many words the table takes.
    pub const fn table_words(&self) -> u16 {
        (self.slots * self.entry_bytes as u16).div_ceil(2)
    }
}
