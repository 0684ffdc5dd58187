use std::sync::Arc;

use regforge::__private::{
    Cell, Dependency, Encoding, Field, Format, Limits, Meaning, Scale, Shape,
};
use regforge::Table;

use super::{About, Bit, Bits, Enum, Origin};
use crate::syntax::Place;

/// What a client may do with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// `r`
    Read,
    /// `w`
    Write,
    /// `rw`
    ReadWrite,
}

impl Access {
    /// `r`, `w` or `rw`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "r",
            Self::Write => "w",
            Self::ReadWrite => "rw",
        }
    }

    /// Whether it can be read.
    pub fn reads(self) -> bool {
        self != Self::Write
    }

    /// Whether it can be written.
    pub fn writes(self) -> bool {
        self != Self::Read
    }
}

/// What a value is for, which decides what backup and restore do with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Configuration.
    Setting,
    /// Configuration that can forbid further writes, so it is restored last.
    Lock,
    /// Configuration that can cut the connection.
    Link,
    /// A measurement, a state or an override.
    Live,
    /// Writing it makes the instrument do something.
    Action,
}

/// What a value means.
#[derive(Clone, Debug)]
pub enum Kind {
    /// A whole number on the wire, perhaps scaled.
    Integer,
    /// A float on the wire, perhaps scaled.
    Float,
    /// Zero is false and anything else true.
    Bool,
    /// Named codes.
    Enum(Arc<Enum>),
    /// Named bits.
    Bits(Arc<Bits>),
    /// Characters.
    Text,
    /// Raw bytes.
    Bytes,
    /// One character.
    Letter,
    /// An IPv4 address.
    Ipv4,
    /// An IPv6 address.
    Ipv6,
    /// An Ethernet address.
    Mac,
    /// Seconds since 1970.
    Timestamp,
    /// A major and a minor byte.
    Version,
}

/// Everything about a value but its place. The items of an array share one.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The built-in type that it comes down to, such as `u32`.
    pub base: &'static str,
    /// The named type that it is an unchanged use of.
    pub named_type: Option<Origin>,
    /// What it means.
    pub kind: Kind,
    /// The address space.
    pub table: Table,
    /// Size, encoding and order.
    pub shape: Shape,
    /// What a client may do.
    pub access: Access,
    /// What it is for.
    pub role: Role,
    /// From raw number to engineering units.
    pub scale: Scale,
    /// Its unit.
    pub unit: Option<String>,
    /// What may be written.
    pub limits: Limits,
    /// Bit patterns that mean "not available".
    pub missing: Vec<u64>,
    /// NaN, empty text or bytes that are all zero mean "not available".
    pub missing_if_blank: bool,
    /// Names for special values.
    pub specials: Option<Arc<Enum>>,
    /// Their bit patterns.
    pub special_bits: Vec<u64>,
    /// What another register says about it, if one does.
    pub meaning: Option<Meaning>,
    /// Reading changes it.
    pub clears_on_read: bool,
    /// It is another view of bytes that other values hold.
    pub overlaps: bool,
    /// What a simulator starts with, or an argument is when left out.
    pub default: Option<(String, Place)>,
    /// Its label and description.
    pub about: About,
    /// Where its name is.
    pub place: Place,
}

impl Definition {
    /// Whether it can be read, and reading leaves it as it is.
    pub fn is_freely_readable(&self) -> bool {
        self.access.reads() && !self.clears_on_read
    }

    /// Whether writing it does more than store it, so that it is never repeated or replayed.
    pub fn is_action(&self) -> bool {
        self.role == Role::Action
            || matches!(&self.kind, Kind::Bits(bits) if bits.inert_at_zero() != 0)
    }

    /// Whether some of its bit patterns are no value.
    pub fn can_be_odd(&self) -> bool {
        let all_valid = matches!(
            self.shape.encoding,
            Encoding::Unsigned
                | Encoding::Signed
                | Encoding::SignMagnitude
                | Encoding::Float
                | Encoding::Text
                | Encoding::SpacedText
                | Encoding::Bytes
        );
        !all_valid
            || self.is_decimal()
            || !self.missing.is_empty()
            || self.missing_if_blank
            || self.specials.is_some()
    }

    /// Whether its digits and its scale are both known only once it is read.
    pub fn is_decimal(&self) -> bool {
        matches!(self.meaning, Some(Meaning::Decimals | Meaning::Exponent))
            || matches!(self.kind, Kind::Float) && self.scale != Scale::ONE
    }
}

/// One value of the instrument, or one argument of a command.
#[derive(Clone, Debug)]
pub struct Value {
    /// Such as `alarms[2].threshold`.
    pub path: String,
    /// Twice the address, plus one if it starts in the low byte. A coil counts as a word.
    pub position: u32,
    /// All the rest.
    pub definition: Arc<Definition>,
    /// The register that it depends on, and that register's path.
    pub dependency: Option<(Dependency, String)>,
}

impl Value {
    /// Where it is, and its shape.
    pub fn cell(&self) -> Cell {
        Cell { table: self.definition.table, position: self.position, shape: self.definition.shape }
    }

    /// All of it.
    pub fn whole(&self) -> Target<'_> {
        Target { value: self, bit: None }
    }

    /// Each of its named bits.
    pub fn bit_fields(&self) -> impl Iterator<Item = Target<'_>> {
        let fields =
            if let Kind::Bits(bits) = &self.definition.kind { bits.fields.as_slice() } else { &[] };
        fields.iter().map(|bit| Target { value: self, bit: Some(bit) })
    }
}

/// What a path names: a value, or one bit field of it.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// The value.
    pub value: &'a Value,
    /// The bit field, if it is one.
    pub bit: Option<&'a Bit>,
}

impl<'a> Target<'a> {
    /// Its path.
    pub fn path(&self) -> String {
        self.bit.map_or_else(
            || self.value.path.clone(),
            |bit| format!("{}.{}", self.value.path, bit.name),
        )
    }

    /// The names of its codes.
    pub fn names(&self) -> Option<&'a Enum> {
        match (self.bit, &self.value.definition.kind) {
            (Some(bit), _) => bit.names.as_deref(),
            (None, Kind::Enum(names)) => Some(names),
            (None, _) => None,
        }
    }

    /// Whether it is true or false.
    pub fn is_flag(&self) -> bool {
        self.bit.map_or(matches!(self.value.definition.kind, Kind::Bool), Bit::is_flag)
    }

    /// Where it is, and its shape.
    pub fn cell(&self) -> Cell {
        Cell { shape: self.format().shape, ..self.value.cell() }
    }

    /// What the runtime needs to know.
    pub fn format(&self) -> Format<'a> {
        let definition = &*self.value.definition;
        let whole = Format {
            table: definition.table,
            shape: definition.shape,
            scale: definition.scale,
            rounds: definition.scale.step() != 1.into()
                && definition.meaning.is_none()
                && definition.limits.step.is_none(),
            limits: &definition.limits,
            missing: &definition.missing,
            missing_if_blank: definition.missing_if_blank,
            specials: &definition.special_bits,
            dependency: self.value.dependency.as_ref().map(|(dependency, _)| *dependency),
            writable: definition.access.writes(),
            action: definition.is_action(),
            clears_on_read: definition.clears_on_read,
            ..Format::PLAIN
        };
        let (Some(bit), Kind::Bits(bits)) = (self.bit, &definition.kind) else { return whole };
        let sharing =
            bits.fields.iter().filter(|other| bit.enable.is_some() && other.enable == bit.enable);
        Format {
            shape: Shape { shift: bit.shift, width: bit.width, ..whole.shape },
            enable: bit.enable_mask(),
            partners: sharing.fold(0, |mask, other| mask | other.mask()) & !bit.mask(),
            ..whole
        }
    }

    /// Lends out the runtime's view of it.
    pub fn with_field<T>(&self, use_field: impl FnOnce(&Field<'_>) -> T) -> T {
        use_field(&Field { path: "", position: self.value.position, format: &self.format() })
    }
}
