//! Commands: how each travels, and the layout of its arguments.

use std::sync::Arc;

use regforge::__private::{Carrier, Scale, function};
use regforge::{MAX_PDU, Table};

use super::Resolver;
use super::array::BYTES_PER_ITEM;
use super::reader::{child, squeezed};
use super::rules::Operand;
use super::scope::Scope;
use super::tree::joined;
use crate::diagnostic::quoted;
use crate::keys;
use crate::model::{Argument, Command, Origin, Rules, Value};
use crate::syntax::{Entry, Node};

/// The fields of a request or reply, and its bytes where they are constant.
#[derive(Default)]
struct Payload {
    bytes: Vec<Option<u8>>,
    fields: Vec<Argument>,
}

impl<'a> Resolver<'a> {
    pub(super) fn command(&mut self, entry: &'a Entry) -> Option<Command> {
        self.spend(1, 0, entry.place)?;
        let (name, node) = (self.path_name(entry).unwrap_or("?"), self.keyed(&entry.value)?);
        let [mut request, mut reply]: [Payload; 2] = Default::default();
        let travel = self.carrier(entry, &mut request);
        let errors = self.report.errors();
        self.fields(child(node, "arguments"), name, &mut request);
        let arguments_sound = self.report.errors() == errors;
        let broadcast = self.flag(child(node, "broadcast"));
        let silent =
            child(node, "reply").and_then(Node::text).is_some_and(|text| squeezed(text) == "none");
        let is_function = matches!(travel, Some((Carrier::Function(_), _)));
        match node.get("reply") {
            None if is_function && !broadcast => self.report.error(
                entry.place,
                format!("{} does not say what the instrument answers", quoted(name)),
                "add `reply` with its fields, `reply: {}` or `reply: none`",
            ),
            Some(given) if is_function && broadcast && !silent => {
                self.report.error(
                    given.place,
                    "a broadcast gets no reply",
                    "remove `reply` or `broadcast`",
                );
            }
            Some(given) if !silent => {
                self.fields(Some(&given.value), &joined(name, "reply"), &mut reply)
            }
            _ => {}
        }
        if request.bytes.len().max(reply.bytes.len()) >= MAX_PDU {
            return self.fail(
                entry.place,
                format!("{} does not fit a Modbus frame", quoted(name)),
                "a request or reply holds at most 252 bytes of data",
            );
        }

        // What rests on the arguments is checked even if the command has no way to travel.
        let (carrier, code) = travel.unwrap_or((Carrier::Function(0), 0));
        let sound = |key| child(node, key).filter(|_| arguments_sound);
        let mut command = Command {
            name: name.to_owned(),
            about: self.about_of(node),
            carrier,
            code,
            payload: request.bytes.iter().map(|byte| byte.unwrap_or(0)).collect(),
            rules: self.argument_rules(sound("rules"), &request.fields),
            arguments: request.fields,
            broadcast,
            reply: (is_function && !broadcast && !silent).then_some(reply.bytes),
            results: reply.fields,
            sets: Vec::new(),
            only_if: Vec::new(),
            place: entry.place,
        };
        [command.sets, command.only_if] =
            ["sets", "only_if"].map(|key| self.effects(sound(key), &command));
        travel.map(|_| command)
    }

    /// How the command travels and its code, which starts `payload` if it is written to registers.
    fn carrier(&mut self, entry: &'a Entry, payload: &mut Payload) -> Option<(Carrier, u16)> {
        let node = &*entry.value;
        let (found, what, foreign): (_, _, &[&str]) = match ["coil", "address", "function"].map(|key| child(node, key)) {
            [Some(coil), None, None] => {
                let address = self.address_in(coil, Table::Coil)?;
                ((Carrier::Coil(address), address), "a coil", &["byte", "code", "arguments", "reply"])
            }
            [None, Some(address), None] => {
                let address = self.address_in(address, Table::Holding);
                let low = child(node, "byte").map(|byte| self.low_byte(byte).unwrap_or(true));
                let code = self.required(node, "code", entry.place, "0x0601")?;
                let code = self.integer(code, 0..=if low.is_some() { 0xFF } else { 0xFFFF })? as u16;
                let position = u32::from(address?) * 2;
                payload.bytes = code.to_be_bytes().into_iter().skip(low.is_some().into()).map(Some).collect();
                if self.model.protocol.swap_bytes {
                    payload.bytes.reverse();
                }
                ((Carrier::Registers(position + u32::from(low == Some(true))), code), "a code in a register", &["reply"])
            }
            [None, None, Some(code_node)] => {
                let code = self.integer(code_node, 1..=127)? as u8;
                if matches!(code, 1..=6 | function::WRITE_COILS | function::WRITE_REGISTERS | function::MASK_WRITE) {
                    return self.fail(code_node.place, format!("function {code} is a standard one"), "declare the command with `coil`, or with `address` and `code`");
                }
                ((Carrier::Function(code), code.into()), "a vendor function", &["byte", "code"])
            }
            _ => return self.fail(entry.place, "a command needs exactly one of `coil`, `address` and `function`", "write `{coil: 110}`, `{address: 0xD000, code: 0x0601}` or `{function: 26, reply: none}`"),
        };
        for key in foreign.iter().filter_map(|key| node.get(key)) {
            self.report.error(
                key.place,
                format!("`{}` does not apply to a command sent as {what}", key.key),
                "remove it",
            );
        }
        Some(found)
    }

    /// Appends fields to `payload`, packed without padding.
    fn fields(&mut self, node: Option<&'a Node>, owner: &str, payload: &mut Payload) {
        for entry in node.map_or(&[][..], |node| self.mapping(node)) {
            self.field(entry, owner, payload);
        }
    }

    fn field(&mut self, entry: &'a Entry, owner: &str, payload: &mut Payload) -> Option<()> {
        self.spend(1, 0, entry.place)?;
        let name = self.path_name(entry).unwrap_or("?");
        self.declaration(entry)?;
        let origin = Origin {
            path: joined(owner, name),
            is_type: false,
            place: entry.place,
            about: self.about_of(&entry.value),
        };
        let mut layers = self.layers(&entry.value, origin, &[]);
        if let Some(named) =
            child(&entry.value, "type").filter(|_| layers.get("registers").is_some())
        {
            self.report.error(
                named.place,
                "an argument cannot be a group",
                "list the group's members as arguments",
            );
            layers.incomplete = true;
        }
        self.spend(layers.layers.len() / 4, 0, entry.place)?;
        let foreign = ["decimals", "exponent", "enum_by", "cases"].iter().chain(keys::REPEATING);
        self.refuse_keys(
            &layers,
            foreign.copied(),
            "an argument",
            "an argument is one value that stands on its own",
        );
        let top = Scope { position: Some(0), ..Scope::top(&self.model.protocol) };
        let scope = Scope {
            table: None,
            access: None,
            clears_on_read: false,
            ..self.scope(&layers, &top, joined(owner, name))
        };
        // Arguments follow each other byte by byte, so `byte` only makes a `bool` one byte wide.
        if let Some(byte) = child(&entry.value, "byte") {
            self.low_byte(byte);
        }
        let errors = self.report.errors();
        let mut definition =
            self.definition(&layers, &scope).filter(|definition| definition.meaning.is_none())?;
        let constant = child(&entry.value, "value").filter(|_| self.report.errors() == errors);
        // A type's default is where a simulator starts, not something to send unasked.
        definition.default = definition.default.filter(|_| entry.value.get("default").is_some());
        self.spend(usize::from(definition.shape.len) / BYTES_PER_ITEM, 0, entry.place)?;

        let start = payload.bytes.len();
        payload.bytes.resize(start + usize::from(definition.shape.len), None);
        let value = Value {
            path: name.to_owned(),
            position: start as u32,
            definition: Arc::new(definition),
            dependency: None,
        };
        let Some(constant) = constant else {
            payload.fields.push(value);
            return Some(());
        };
        let encoded = value.whole().parse(self.text(constant)?).and_then(|literal| {
            let mut paint =
                |offset: u32, data, _| payload.bytes[start + offset as usize] = Some(data);
            value
                .whole()
                .with_field(|field| field.encode(literal.input(), None, &mut paint))
                .map_err(|refusal| regforge::Error::from(refusal).to_string())
        });
        encoded
            .map_err(|problem| {
                self.report.error(constant.place, problem, "give a constant that its type allows")
            })
            .ok()
    }

    fn argument_rules(&mut self, node: Option<&'a Node>, arguments: &[Argument]) -> Rules {
        let find = |resolver: &mut Self, node: &'a Node, is_guard: bool| {
            let name = resolver.text(node)?;
            let found = arguments.iter().find(|argument| {
                argument.path == name && (!is_guard || argument.definition.scale == Scale::ONE)
            });
            found.map(|argument| Operand(argument.clone(), None)).or_else(|| {
                let help = resolver.report.suggest(
                    (name, node.place),
                    arguments.iter().map(|argument| argument.path.as_str()),
                    "name one of the command's `arguments`",
                );
                resolver.fail(
                    node.place,
                    format!("there is no argument {} to use here", quoted(name)),
                    help,
                )
            })
        };
        let mut rules = Rules::default();
        for rule in node.map_or(Vec::new(), Self::list) {
            self.rule(rule, &find, &mut rules);
        }
        rules
    }
}
