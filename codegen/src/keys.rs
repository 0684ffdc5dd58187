//! Every key of the map format. The loader accepts exactly these.

/// A kind of mapping in a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Root,
    Protocol,
    Refusals,
    Window,
    /// A register, a group or a type.
    Register,
    /// What `with` may change: nothing that alters a Rust type.
    Override,
    Argument,
    EnumEntry,
    Case,
    Bit,
    Rule,
    Command,
}

/// What the value of a key is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holds {
    /// No key of ours.
    Plain,
    /// One mapping.
    One(Section),
    /// A mapping from the user's names or codes.
    Named(Section),
    /// A list, or its only item.
    List(Section),
}

impl Holds {
    /// What lies under one key of such a mapping.
    pub(crate) fn under(self, key: &str) -> Self {
        match (self, key) {
            (Self::Plain, _) => Self::Plain,
            (Self::Named(section), _) => Self::One(section),
            (_, "protocol") => Self::One(Section::Protocol),
            (_, "refusals") => Self::One(Section::Refusals),
            (_, "window") => Self::One(Section::Window),
            (_, "types" | "registers") => Self::Named(Section::Register),
            (_, "with") => Self::Named(Section::Override),
            (_, "enum" | "special") => Self::Named(Section::EnumEntry),
            (_, "bits") => Self::Named(Section::Bit),
            (_, "commands") => Self::Named(Section::Command),
            (_, "arguments" | "reply") => Self::Named(Section::Argument),
            (_, "cases") => Self::List(Section::Case),
            (_, "rules") => Self::List(Section::Rule),
            _ => Self::Plain,
        }
    }
}

/// Keys that describe.
pub(crate) const DESCRIBING: &[&str] = &["label", "doc"];
/// Keys that place a register or a group, and that a group hands down.
pub(crate) const PLACING: &[&str] =
    &["address", "offset", "table", "access", "role", "word_order", "byte_order", "overlaps"];
/// Keys that repeat a register or a group, or let it be left out.
pub(crate) const REPEATING: &[&str] =
    &["count", "stride", "stride_bytes", "in_use", "increasing", "optional"];
/// Keys that only a group has.
pub(crate) const GROUPING: &[&str] = &["registers", "with", "without", "rules", "closed"];
/// Keys that bound a number.
pub(crate) const LIMITING: &[&str] = &["min", "max", "raw_min", "raw_max", "step"];
/// Keys that decide a value's Rust type, besides `type`.
pub(crate) const TYPING: &[&str] = &[
    "length",
    "encoding",
    "sign_digit",
    "scale",
    "add",
    "unit",
    "decimals",
    "exponent",
    "not_available",
    "special",
    "enum",
    "enum_by",
    "cases",
    "bits",
];
/// Keys that lay a value out in its bytes.
pub(crate) const SPELLING: &[&str] = &["byte", "packing", "padding", "default"];

impl Section {
    pub(crate) fn has(self, key: &str) -> bool {
        self.keys().any(|known| known == key)
    }

    /// The keys that it may have.
    pub(crate) fn keys(self) -> impl Iterator<Item = &'static str> + Clone {
        let lists: &[&[&str]] = match self {
            Self::Root => &[&[
                "format",
                "name",
                "title",
                "source",
                "doc",
                "extends",
                "errata",
                "assumptions",
                "protocol",
                "types",
                "registers",
                "commands",
                "window",
            ]],
            Self::Protocol => &[&[
                "functions",
                "max_read",
                "max_write",
                "max_read_bits",
                "max_write_bits",
                "max_gap",
                "word_order",
                "byte_order",
                "numbering",
                "bit_addressing",
                "timeout",
                "turnaround",
                "broadcast_pause",
                "tcp_unit",
                "exceptions",
                "refusals",
            ]],
            Self::Refusals => {
                &[&["function", "address", "value", "read_only", "too_many", "zero_count", "crc"]]
            }
            Self::Window => &[
                &[
                    "address",
                    "slots",
                    "entry",
                    "max_address",
                    "table_address",
                    "read_function",
                    "write_function",
                ],
                DESCRIBING,
            ],
            Self::Register => &[
                &["type", "clears_on_read"],
                PLACING,
                DESCRIBING,
                TYPING,
                LIMITING,
                SPELLING,
                REPEATING,
                GROUPING,
            ],
            Self::Override => &[
                &["byte", "default", "stride", "stride_bytes", "with", "without"],
                PLACING,
                DESCRIBING,
                LIMITING,
            ],
            Self::Argument => &[
                &["type", "value", "word_order", "byte_order"],
                DESCRIBING,
                TYPING,
                LIMITING,
                SPELLING,
            ],
            Self::EnumEntry => &[&["name"], DESCRIBING],
            Self::Case => &[&["when", "enum"]],
            Self::Bit => &[&["bit", "enum", "enable", "write_one_to_clear"], DESCRIBING],
            Self::Rule => &[&["increasing", "when"]],
            Self::Command => &[
                &[
                    "coil",
                    "address",
                    "byte",
                    "code",
                    "function",
                    "broadcast",
                    "arguments",
                    "reply",
                    "rules",
                    "sets",
                    "only_if",
                ],
                DESCRIBING,
            ],
        };
        lists.iter().copied().flatten().copied()
    }
}
