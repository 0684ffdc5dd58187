use std::collections::HashMap;

use regforge::__private::{Numbering, Protocol};

use super::Resolver;
use super::reader::{child, squeezed};
use crate::diagnostic::Diagnostic;
use crate::keys::Section;
use crate::model::{ProtocolModel, Refusals};
use crate::syntax::{self, Node};

/// An instrument that does what the Modbus specification says.
pub(super) fn standard() -> ProtocolModel {
    let spec = Protocol::STANDARD;
    ProtocolModel {
        spec,
        functions: (1..32).filter(|function| spec.offers(*function)).collect(),
        max_gap: 0,
        swap_words: None,
        swap_bytes: false,
        tcp_unit: None,
        exceptions: Vec::new(),
        refusals: Refusals {
            function: Some(1),
            address: Some(2),
            value: Some(3),
            read_only: Some(2),
            too_many: Some(3),
            zero_count: Some(3),
            crc: None,
        },
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn protocol(&mut self, node: Option<&'a Node>) {
        let Some(node) = node else { return };
        self.mapping(node);
        let key = |key| child(node, key);
        let mut protocol = standard();
        let spec = &mut protocol.spec;

        if let Some(functions) = key("functions") {
            let codes: Vec<Option<u8>> = Self::list(functions)
                .into_iter()
                .map(|code| Some(self.integer(code, 1..=127)? as u8))
                .collect();
            // A code that cannot be read may be the very one that a register needs.
            protocol.functions =
                codes.into_iter().collect::<Option<_>>().unwrap_or_else(|| (1..32).collect());
            spec.functions = protocol
                .functions
                .iter()
                .filter(|code| **code < 32)
                .fold(0, |mask, code| mask | 1 << code);
        }
        for (name, limit) in [
            ("max_read", &mut spec.max_read),
            ("max_write", &mut spec.max_write),
            ("max_read_bits", &mut spec.max_read_bits),
            ("max_write_bits", &mut spec.max_write_bits),
        ] {
            *limit = key(name)
                .and_then(|node| self.integer(node, 1..=(*limit).into()))
                .map_or(*limit, |given| given as u16);
        }
        for (name, time) in [
            ("timeout", &mut spec.timeout),
            ("turnaround", &mut spec.turnaround),
            ("broadcast_pause", &mut spec.broadcast_pause),
        ] {
            *time = key(name).and_then(|node| self.duration(node)).unwrap_or(*time);
        }
        if let Some(timeout) = key("timeout").filter(|_| spec.timeout.is_zero()) {
            self.report.error(
                timeout.place,
                "no reply can come within a timeout of zero",
                "give a time such as `1s`",
            );
        }
        let numberings: [(&[&str], _); 3] = [
            (&["wire"], Numbering::Wire),
            (&["one_based"], Numbering::OneBased),
            (&["modicon"], Numbering::Modicon),
        ];
        let numbering = key("numbering").map(|node| self.choice(node, "a numbering", &numberings));
        spec.numbering = numbering.flatten().unwrap_or(Numbering::Wire);
        self.numbering_settled = numbering.is_some();
        self.numbering_unknown = matches!(numbering, Some(None));
        spec.bit_addressing = self.flag(key("bit_addressing"));
        if let Some(node) = key("bit_addressing")
            .filter(|_| spec.bit_addressing && (!spec.offers(15) || spec.max_write_bits < 8))
        {
            self.report.error(
                node.place,
                "bit addressing writes a byte as eight coils",
                "list function 15, with `max_write_bits` of at least 8",
            );
        }

        protocol.max_gap =
            key("max_gap").and_then(|node| self.integer(node, 0..=2000)).unwrap_or(0) as u32;
        // A misspelt order is reported here, and not again at every wide value.
        protocol.swap_words = key("word_order").map(|node| self.low_first(node).unwrap_or(false));
        protocol.swap_bytes =
            key("byte_order").and_then(|node| self.low_first(node)).unwrap_or(false);
        protocol.tcp_unit =
            key("tcp_unit").and_then(|node| self.integer(node, 1..=255)).map(|unit| unit as u8);
        protocol.exceptions = key("exceptions").map_or(Vec::new(), |node| self.exceptions(node));
        key("refusals").into_iter().for_each(|node| self.refusals(node, &mut protocol.refusals));
        self.model.protocol = protocol;
    }

    fn exceptions(&mut self, node: &'a Node) -> Vec<(u8, String)> {
        let mut places = HashMap::new();
        let meanings = self.mapping(node).iter().filter_map(|entry| {
            let code = syntax::integer(&entry.key).and_then(|code| u8::try_from(code).ok());
            let code = code.or_else(|| {
                self.fail(
                    entry.place,
                    "this is not an exception code",
                    "write `8: write-protected`, with a code up to 255",
                )
            })?;
            if let Some(first) = places.insert(code, entry.place) {
                let mistake = Diagnostic::error(
                    entry.place,
                    format!("exception {code} has a meaning already"),
                    "remove one of the two",
                );
                self.report.add(mistake.against(first, "given here"));
            }
            Some((code, self.name(&entry.value)?.to_owned()))
        });
        meanings.collect()
    }

    fn refusals(&mut self, node: &'a Node, refusals: &mut Refusals) {
        self.mapping(node);
        let Refusals { function, address, value, read_only, too_many, zero_count, crc } = refusals;
        for (key, answer) in Section::Refusals
            .keys()
            .zip([function, address, value, read_only, too_many, zero_count, crc])
        {
            match child(node, key) {
                Some(given) if given.text().is_some_and(|text| squeezed(text) == "silence") => {
                    *answer = None
                }
                Some(given) => *answer = self.integer(given, 1..=255).map(|code| code as u8),
                None => {}
            }
        }
    }
}
