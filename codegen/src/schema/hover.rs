//! What an editor shows for each key, and what it offers as the key's value.

use crate::keys::Section;

/// What a key takes, if that is not a mapping with keys of ours.
#[derive(Clone, Copy)]
pub(super) enum Takes {
    Text,
    Number,
    Flag,
    /// One of these, or another spelling of it.
    Word(&'static [&'static str]),
    Type,
    /// A list of scalars, or its only item.
    Several,
    /// A mapping between the user's own words.
    Pairs,
    /// What [`crate::keys::Holds`] says.
    Nested,
}

use Takes::{Flag, Nested, Number, Pairs, Several, Text, Type, Word};

const ORDERS: Takes = Word(&["high_first", "low_first"]);

/// Panics for a key that has no text, which is how a new key is noticed.
#[rustfmt::skip]
pub(super) fn of(section: Section, key: &str) -> (Takes, &'static str) {
    use Section::{Bit, Case, Command, EnumEntry, Protocol, Refusals, Root, Rule, Window};
    match (section, key) {
        (Root, "format") => (Number, "The version of the map format. Always 1."),
        (Root, "name") => (Text, "Names the generated code, such as `boiler`."),
        (Root, "title") => (Text, "The instrument, in words."),
        (Root, "source") => (Text, "The manual that the map was typed from, with its revision."),
        (Root, "doc") => (Text, "Notes on the instrument as a whole."),
        (Root, "extends") => (Text, "A file beside this one, or a bundled map, to start from. Mappings merge key by key and `~` removes one."),
        (Root, "errata") => (Several, "Where the manual is wrong. The docs show these."),
        (Root, "assumptions") => (Several, "What the manual leaves open, and what this map takes it to mean."),
        (Root, "protocol") => (Nested, "How the instrument speaks Modbus: functions, limits, orders and timing."),
        (Root, "types") => (Nested, "Values and groups with a name, for use as a `type`."),
        (Root, "registers") => (Nested, "One entry for each row of the manual, as `supply: {address: 0x10, type: u16}`."),
        (Root, "commands") => (Nested, "What the instrument can be told to do. A command is sent once and never repeated."),
        (Root, "window") => (Nested, "A range of holding registers that shows other registers, chosen by a table."),

        (Protocol, "functions") => (Several, "The function codes on offer. Default: 1 to 6, 15 and 16. Add 22 for mask writes."),
        (Protocol, "max_read") => (Number, "The most words in one read. Default: 125."),
        (Protocol, "max_write") => (Number, "The most words in one write. Default: 123."),
        (Protocol, "max_read_bits") => (Number, "The most bits in one read. Default: 2000."),
        (Protocol, "max_write_bits") => (Number, "The most bits in one write. Default: 1968."),
        (Protocol, "max_gap") => (Number, "How many unlisted addresses in a row a read may cross. Default: 0."),
        (Protocol, "numbering") => (Word(&["wire", "one_based", "modicon"]), "How addresses count: from 0 as on the wire (default), from 1, or from 00001, 10001, 30001 and 40001."),
        (Protocol, "bit_addressing") => (Flag, "Each byte is also eight coils, from 16 × its word, plus 8 for the low byte."),
        (Protocol, "timeout") => (Text, "How long a reply may take. Default: `1s`."),
        (Protocol, "turnaround") => (Text, "Quiet time after a reply. Default: `0ms`."),
        (Protocol, "broadcast_pause") => (Text, "Quiet time after a broadcast. Default: `100ms`."),
        (Protocol, "tcp_unit") => (Number, "The unit that the command line uses on Modbus/TCP. Default: 1."),
        (Protocol, "exceptions") => (Pairs, "The instrument's own meanings for exception codes, as `8: write-protected`."),
        (Protocol, "refusals") => (Nested, "How the simulator answers each kind of bad request."),

        (Refusals, "function") => (Number, "The exception for a function that it lacks, or `silence`. Default: 1."),
        (Refusals, "address") => (Number, "The exception for an address that it lacks, or `silence`. Default: 2."),
        (Refusals, "value") => (Number, "The exception for a value out of range, or `silence`. Default: 3."),
        (Refusals, "read_only") => (Number, "The exception for a write to a read-only value, or `silence`. Default: 2."),
        (Refusals, "too_many") => (Number, "The exception for more words or bits than its limit, or `silence`. Default: 3."),
        (Refusals, "zero_count") => (Number, "The exception for a count of zero, or `silence`. Default: 3."),
        (Refusals, "crc") => (Number, "The exception for a frame with a bad CRC. Default: `silence`."),

        (Window, "address") => (Number, "Where the chosen words appear."),
        (Window, "slots") => (Number, "How many entries the table has."),
        (Window, "entry") => (Word(&["u8", "u16"]), "The size of an entry. Default: `u16`."),
        (Window, "max_address") => (Number, "The highest address that an entry may name."),
        (Window, "table_address") => (Number, "Where the table is. Default: `address`."),
        (Window, "read_function") => (Number, "The function that reads the table, framed like 3. Default: 3."),
        (Window, "write_function") => (Number, "The function that writes the table, framed like 16. Default: 16."),

        (Command, "coil") => (Number, "The coil to switch on."),
        (Command, "address") => (Number, "The register to which the `code` and then the arguments are written."),
        (Command, "byte") => (Word(&["high", "low"]), "Makes the code one byte, in this half of the word."),
        (Command, "code") => (Number, "What is written to `address` to name the command."),
        (Command, "function") => (Number, "A vendor function code, which the arguments follow."),
        (Command, "broadcast") => (Flag, "Always send it to unit 0."),
        (Command, "arguments") => (Nested, "Values in wire order, packed without padding."),
        (Command, "reply") => (Nested, "The fields that a vendor function answers with, or `none`."),
        (Command, "sets") => (Pairs, "What it changes: from a register's path to an argument, another register or a value."),
        (Command, "only_if") => (Pairs, "What must already hold for the instrument to act, written like `sets`."),

        (EnumEntry, "name") => (Text, "The name of this code."),
        (Case, "when") => (Several, "The names or codes, from 0 to 63, of the choosing register under which this list holds."),
        (Rule, "increasing") => (Several, "Values that must be in this order, from the least to the greatest."),
        (Rule, "when") => (Pairs, "The rule holds only while one register has one of these codes, as `{mode: [band]}`."),
        (Bit, "bit") => (Number, "A bit, or an inclusive range such as `4-6`. Bit 0 is the least significant."),
        (Bit, "enable") => (Number, "Another bit that makes a write of this one count."),
        (Bit, "write_one_to_clear") => (Flag, "Writing 1 clears the bit, so a write to its neighbours sends 0 there."),

        (_, "type") => (Type, "A built-in type, or one from `types`."),
        (_, "label") => (Text, "The manual's own name for it. The docs find it by this."),
        (_, "doc") => (Text, "A description."),
        (_, "address") => (Number, "Its address in the map's numbering, such as `31`, `0x1F` or `001Fh`."),
        (_, "offset") => (Number, "Words from the address of its group. A number to add to the value is `add`."),
        (_, "byte") => (Word(&["high", "low"]), "The byte of its word in which it starts. A one-byte number is in the low byte by default."),
        (_, "table") => (Word(&["holding", "input", "coil", "discrete"]), "The address space. Default: `holding`, or its group's."),
        (_, "access") => (Word(&["r", "w", "rw"]), "What a client may do. Default: `r`, or its group's."),
        (_, "role") => (Word(&["setting", "lock", "link", "live", "action"]), "What it is for. A backup holds `setting`, `lock` and `link`. A write to an `action` is never repeated."),
        (_, "word_order") => (ORDERS, "Which word of a wide number comes first. ABCD is `high_first` and CDAB is `low_first`."),
        (_, "byte_order") => (ORDERS, "Which byte comes first in each word of a number. Default: `high_first`."),
        (_, "overlaps") => (Flag, "It is another view of bytes that other values hold."),
        (_, "clears_on_read") => (Flag, "Reading changes it, so it is read only when named and never retried."),
        (_, "default") => (Text, "What the simulator starts with, or what an argument is when left out."),
        (_, "value") => (Text, "Makes this field a constant."),
        (_, "length") => (Number, "How many characters, digits or bytes. Not words."),
        (_, "encoding") => (Word(&["binary", "bcd", "sign_magnitude", "base10000"]), "How an integer is spelled. Default: `binary`."),
        (_, "sign_digit") => (Flag, "The first of the `digits` is 0, 1, 10 for \"-1\" or 11 for \"-\"."),
        (_, "packing") => (Word(&["natural", "swapped", "low_bytes", "high_bytes"]), "How the bytes of a text lie in its words. Default: `natural`."),
        (_, "padding") => (Word(&["nul", "space"]), "What fills a short text. Default: `nul`."),
        (_, "scale") => (Number, "What one count is worth, such as `0.1` or `1/100`. The value is raw × `scale` + `add`."),
        (_, "add") => (Number, "What is added after the scale."),
        (_, "unit") => (Text, "Printed after the value, and part of its Rust type."),
        (_, "min") => (Number, "The least that may be written, in engineering units."),
        (_, "max") => (Number, "The most that may be written, in engineering units."),
        (_, "raw_min") => (Number, "The least that may be written, before scaling."),
        (_, "raw_max") => (Number, "The most that may be written, before scaling."),
        (_, "step") => (Number, "Values must be a whole number of these from `min`, or from zero."),
        (_, "decimals") => (Text, "The name of a register that holds the number of decimals."),
        (_, "exponent") => (Text, "The name of a register that holds a power of ten to multiply by."),
        (_, "not_available") => (Several, "Patterns that mean \"no value\": bits in hex, a number before scaling, `nan` or `empty`."),
        (_, "special") => (Nested, "Patterns with a name, as `{0x7FFF: over_range}`."),
        (_, "enum") => (Nested, "From code to name, as `{0: off, 1: on}`, or the name of a type whose enum it shares."),
        (_, "enum_by") => (Text, "The name of a register that chooses among `cases`."),
        (_, "cases") => (Nested, "One list of names for each setting of the `enum_by` register."),
        (_, "bits") => (Nested, "From name to a bit or an inclusive range, as `{pump: 1, stage: 4-6}`."),
        (_, "count") => (Number, "Repeats a value or a group."),
        (_, "stride") => (Number, "Words from one item to the next. By default they follow each other."),
        (_, "stride_bytes") => (Number, "Bytes from one item to the next."),
        (_, "in_use") => (Text, "The name of a register that says how many items count."),
        (_, "increasing") => (Text, "A member that must increase from item to item, or `true` for an array of numbers."),
        (_, "optional") => (Flag, "A use of its group may leave it out with `without`. It is an `Option` in Rust."),
        (_, "registers") => (Nested, "The members of a group, each with an `offset` or an `address`."),
        (_, "with") => (Nested, "Changes to members at this use: place, access, role, limits, default and description."),
        (_, "without") => (Several, "Optional members that this use lacks. Their words are reserved."),
        (_, "rules") => (Nested, "Orderings that a write must keep, each `{increasing: [low, high]}`."),
        (_, "closed") => (Flag, "The group will gain no member, so Rust code may build its struct."),
        _ => panic!("`{key}` in {section:?} has no hover text"),
    }
}
