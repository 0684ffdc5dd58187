//! `MAP`, and the structs of handles that it is made of.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::specs::number;
use super::{Emitter, bits, docs, ident, naming};
use crate::model::{Access, Group, Item, Kind, Member, Target, Value};
use crate::names;

/// A group of up to this many bytes takes less to decode than to call.
const SMALL_GROUP: usize = 8;

/// What a selection of an item can do.
#[derive(Clone, Copy)]
struct Abilities {
    readable: bool,
    /// A write of its group includes some of it.
    written_with_group: bool,
    /// The bytes that its slots take.
    slots: usize,
}

fn access(access: Access) -> TokenStream {
    match access {
        Access::Read => quote!(rf::ReadOnly),
        Access::Write => quote!(rf::WriteOnly),
        Access::ReadWrite => quote!(rf::ReadWrite),
    }
}

impl<'a> Emitter<'a> {
    /// The constant `MAP`. The types that it needs are collected on the way.
    pub(super) fn map(&mut self) -> TokenStream {
        let members = &self.model.members;
        self.record_all(members);
        let fields = self.handle_fields(members, "", true);
        self.handles.insert(
            0,
            quote! {
                /// Every register of the instrument.
                #[non_exhaustive]
                pub struct Map { #(#fields,)* }
                impl ::core::fmt::Debug for Map {
                    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        f.debug_struct("Map").finish_non_exhaustive()
                    }
                }
            },
        );
        let values = self.handle_values(members, "");
        quote! {
            /// The handles of every register, to pass to a client.
            pub const MAP: &handles::Map = &handles::Map { #(#values,)* };
        }
    }

    /// The field declarations of a struct of handles. `unique` if the struct has one place only.
    fn handle_fields(
        &mut self,
        members: &'a [Member],
        scope: &str,
        unique: bool,
    ) -> Vec<TokenStream> {
        let fields = members.iter().filter_map(|member| {
            let item = member.item.as_ref()?;
            let facts = match item.element() {
                Item::Value(index) => docs::facts(self.model, &self.model.values[*index], unique),
                _ => String::new(),
            };
            let (comment, name) = (
                docs::describe(&member.name, &member.about, &facts),
                ident(&names::field(&member.name)),
            );
            let kind = self.handle_type(item, &naming::site(scope, &member.name), unique);
            Some(quote!(#comment pub #name: #kind))
        });
        fields.collect()
    }

    fn handle_type(&mut self, item: &'a Item, site: &str, unique: bool) -> TokenStream {
        match item {
            Item::Value(index) => {
                let value = &self.model.values[*index];
                let (kind, access) = (
                    self.value_type(&value.definition, &quote!(super::)),
                    access(value.definition.access),
                );
                let handle = quote!(rf::Handle<__Device, #kind, #access>);
                if matches!(value.definition.kind, Kind::Bits(_)) {
                    self.bits_handles(value, site, &handle, &kind)
                } else {
                    handle
                }
            }
            Item::Group(group) => self.group_handles(group, site, unique && !group.origin.is_type),
            Item::Array(array) => {
                let (element, count) = (
                    self.handle_type(&array.items[0], site, false),
                    number(array.items.len() as i128),
                );
                if array.in_use.is_some() {
                    quote!(rf::Counted<#element, #count>)
                } else {
                    quote!([#element; #count])
                }
            }
        }
    }

    /// Declares the struct of handles for a site, as an alias if another site's is the same.
    fn handle_struct(
        &mut self,
        site: &str,
        fields: &TokenStream,
        impls: impl Fn(&Ident) -> TokenStream,
    ) -> TokenStream {
        let name = ident(&naming::handles(site));
        let comment = docs::comment(&[format!("The handles of {}.", docs::escaped(site))]);
        let form = format!("{fields} {}", impls(&ident("_")));
        let first = self.handle_forms.entry(form).or_insert_with(|| name.clone());
        let impls = impls(&name);
        self.handles.push(if *first == name {
            quote! {
                #comment
                #[derive(Clone, Copy, Debug)]
                #[non_exhaustive]
                pub struct #name { #fields }
                #impls
            }
        } else {
            quote!(#comment pub type #name = #first;)
        });
        quote!(#first)
    }

    fn bits_handles(
        &mut self,
        value: &'a Value,
        site: &str,
        word: &TokenStream,
        kind: &TokenStream,
    ) -> TokenStream {
        let definition = &value.definition;
        let access = access(definition.access);
        let fields: Vec<TokenStream> = value
            .bit_fields()
            .filter_map(|target| target.bit)
            .map(|bit| {
                let (comment, name) = (
                    docs::describe(&bit.name, &bit.about, &bits::facts(bit)),
                    ident(&names::field(&bit.name)),
                );
                let mut kind = self.bit_type(bit, &quote!(super::));
                if definition.can_be_odd() && bit.enable.is_none() {
                    kind = quote!(rf::Reading<#kind>);
                }
                quote!(#comment pub #name: rf::Handle<__Device, #kind, #access>)
            })
            .collect();
        self.handle_struct(site, &quote!(#(#fields,)* pub(super) __word: #word), |name| {
            let markers = markers(name, definition.access.reads(), definition.access.writes());
            quote! {
                impl rf::Selection<__Device> for #name {
                    type Value = #kind;
                    type Buffer = <u64 as rt::Value>::Buffer;
                    const SINGLE: bool = true;
                    fn fields(&self, visit: &mut impl rt::Visit) {
                        self.__word.fields(visit);
                    }
                    fn load(&self, source: &mut impl rt::Source) -> Self::Value {
                        self.__word.load(source)
                    }
                }
                impl<__V: rf::IntoValue<#kind>> rf::Accepts<__Device, __V> for #name {
                    fn inputs(&self, value: &__V, put: rt::Put<'_>) {
                        self.__word.inputs(value, put);
                    }
                }
                #markers
            }
        })
    }

    fn group_handles(&mut self, group: &'a Group, site: &str, unique: bool) -> TokenStream {
        let fields = self.handle_fields(&group.members, site, unique);
        if !group.members.iter().any(Member::is_field) {
            return self.handle_struct(site, &quote!(#(#fields,)*), |_| TokenStream::new());
        }
        let record_name = naming::value_type(self.model, &group.origin);
        let (mut visited, mut loaded, mut written) = (Vec::new(), Vec::new(), Vec::new());
        for (index, member) in group
            .members
            .iter()
            .enumerate()
            .filter(|(index, _)| self.records[&record_name].has_field(*index))
        {
            let field = ident(&names::field(&member.name));
            let Some(item) = group.members[index].item.as_ref().filter(|_| member.is_field())
            else {
                loaded.push(quote!(#field: ::core::option::Option::None));
                continue;
            };
            visited.push(quote!(self.#field.fields(visit);));
            loaded.push(if member.optional {
                quote!(#field: ::core::option::Option::Some(self.#field.load(source)))
            } else {
                quote!(#field: self.#field.load(source))
            });
            if !self.is_replay(item) {
                written.push(match member.optional {
                    true => quote!(if let ::core::option::Option::Some(value) = &value.#field { members.put(&self.#field, value); }),
                    false => quote!(members.put(&self.#field, &value.#field);),
                });
            }
        }
        let Abilities { readable, written_with_group, slots } = self.group_abilities(group);
        let inline =
            if slots <= SMALL_GROUP { quote!(#[inline(always)]) } else { quote!(#[inline]) };
        let (record, slots) = (ident(&record_name), number(slots as i128));
        let parameters = if written.is_empty() {
            quote!(_: &super::#record, _: rt::Put<'_>)
        } else {
            written.insert(0, quote!(let mut members = rt::Members::<__Device>::new(put);));
            quote!(value: &super::#record, put: rt::Put<'_>)
        };
        self.handle_struct(site, &quote!(#(#fields,)*), |name| {
            let markers = markers(name, readable, written_with_group);
            quote! {
                impl rf::Selection<__Device> for #name {
                    type Value = super::#record;
                    type Buffer = [u8; #slots];
                    #inline
                    fn fields(&self, visit: &mut impl rt::Visit) { #(#visited)* }
                    #inline
                    fn load(&self, source: &mut impl rt::Source) -> Self::Value {
                        super::#record { #(#loaded,)* }
                    }
                }
                impl rf::Accepts<__Device, super::#record> for #name {
                    fn inputs(&self, #parameters) { #(#written)* }
                }
                #markers
            }
        })
    }

    /// Whether writing back what was read would repeat an action, so that a group's write skips it.
    fn is_replay(&self, item: &Item) -> bool {
        let Item::Value(index) = item.element() else { return false };
        let definition = &self.model.values[*index].definition;
        definition.access == Access::ReadWrite && definition.is_action()
    }

    fn abilities(&self, item: &Item) -> Abilities {
        let slots =
            |index: usize| self.model.values[index].whole().with_field(|field| field.slot_len());
        match item {
            Item::Value(index) => {
                let access = self.model.values[*index].definition.access;
                Abilities {
                    readable: access.reads(),
                    written_with_group: access.writes() && !self.is_replay(item),
                    slots: slots(*index),
                }
            }
            Item::Group(group) => self.group_abilities(group),
            Item::Array(array) => {
                let slots =
                    array.items.iter().map(|item| self.abilities(item).slots).sum::<usize>()
                        + array.in_use.map_or(0, slots);
                Abilities { slots, ..self.abilities(&array.items[0]) }
            }
        }
    }

    fn group_abilities(&self, group: &Group) -> Abilities {
        let members = group
            .members
            .iter()
            .filter(|member| member.is_field())
            .flat_map(|member| &member.item)
            .map(|item| self.abilities(item));
        members.fold(
            Abilities { readable: true, written_with_group: false, slots: 0 },
            |all, member| Abilities {
                readable: all.readable && member.readable,
                written_with_group: all.written_with_group || member.written_with_group,
                slots: all.slots + member.slots,
            },
        )
    }

    /// The field initialisers of a struct of handles.
    fn handle_values(&mut self, members: &'a [Member], scope: &str) -> Vec<TokenStream> {
        let values = members.iter().filter_map(|member| {
            let (name, value) = (
                ident(&names::field(&member.name)),
                self.handle_value(member.item.as_ref()?, &naming::site(scope, &member.name)),
            );
            Some(quote!(#name: #value))
        });
        values.collect()
    }

    fn handle_value(&mut self, item: &'a Item, site: &str) -> TokenStream {
        match item {
            Item::Value(index) => {
                let value = &self.model.values[*index];
                let word = self.field_arguments(value.whole());
                let bits = value.bit_fields().filter_map(|target| {
                    let (name, arguments) =
                        (ident(&names::field(&target.bit?.name)), self.field_arguments(target));
                    Some(quote!(#name: rf::__handle!(#arguments)))
                });
                let bits: Vec<TokenStream> = bits.collect();
                if bits.is_empty() {
                    return quote!(rf::__handle!(#word));
                }
                let name = ident(&naming::handles(site));
                quote!(handles::#name { #(#bits,)* __word: rf::__handle!(#word) })
            }
            Item::Group(group) => {
                let (name, values) =
                    (ident(&naming::handles(site)), self.handle_values(&group.members, site));
                quote!(handles::#name { #(#values,)* })
            }
            Item::Array(array) => {
                let items: Vec<TokenStream> =
                    array.items.iter().map(|item| self.handle_value(item, site)).collect();
                match array
                    .in_use
                    .map(|count| self.field_arguments(self.model.values[count].whole()))
                {
                    Some(count) => quote!(rf::Counted::new(#count, [#(#items),*])),
                    None => quote!([#(#items),*]),
                }
            }
        }
    }

    /// A target's path, position and format.
    fn field_arguments(&mut self, target: Target<'a>) -> TokenStream {
        let (path, position, format) =
            (target.path(), number(target.value.position), self.formats.name(target));
        quote!(#path, #position, #format)
    }
}

fn markers(name: &Ident, readable: bool, writable: bool) -> TokenStream {
    let traits = [readable.then(|| quote!(Readable)), writable.then(|| quote!(Writable))]
        .into_iter()
        .flatten();
    quote!(#(impl rf::#traits for #name {})*)
}
