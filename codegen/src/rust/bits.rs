//! Structs for words of named bits.

use proc_macro2::TokenStream;
use quote::quote;
use regforge::__private::Shape;

use super::specs::number;
use super::{Emitter, docs, ident, types};
use crate::model::{Bit, Bits};
use crate::names;

/// Where a bit field is and how it behaves, in words.
pub(super) fn facts(bit: &Bit) -> String {
    let place = if bit.width == 1 {
        format!("Bit {}.", bit.shift)
    } else {
        format!("Bits {} to {}.", bit.shift, bit.shift + bit.width - 1)
    };
    let enable =
        bit.enable.map(|enable| format!(" Bit {enable} enables it; `None` leaves it as it is."));
    format!(
        "{place}{}{}",
        enable.unwrap_or_default(),
        if bit.write_one_to_clear { " Writing `true` clears it." } else { "" }
    )
}

impl<'a> Emitter<'a> {
    pub(super) fn bits_type(
        &mut self,
        bits: &'a Bits,
        shape: Shape,
        top: &TokenStream,
    ) -> TokenStream {
        self.declare(&bits.origin, top, |emitter, name| {
            let word = types::integer_type(shape.integer_range());
            let mut parts: [Vec<TokenStream>; 6] = Default::default();
            for bit in &bits.fields {
                let (field, text, kind) = (ident(&names::field(&bit.name)), &bit.name, emitter.bit_type(bit, &TokenStream::new()));
                let comment = docs::describe(text, &bit.about, &facts(bit));
                let with = ident(&format!("with_{}", names::field(text).trim_start_matches("r#")));
                let with_comment = docs::comment(&[format!("Sets {}.", docs::escaped(text))]);
                let (given, stored) = if bit.enable.is_some() { (quote!(bool), quote!(::core::option::Option::Some(value))) } else { (kind.clone(), quote!(value)) };
                let (shift, width, enable) = (number(bit.shift), number(bit.width), number(bit.enable_mask()));
                let items = [
                    quote!(#comment pub #field: #kind),
                    quote!(#[serde(rename = #text)] #field: #kind),
                    quote!(#field: rt::unpack(bits, #shift, #width, #enable)),
                    quote!(.put(#shift, #width, #enable, rt::Value::input(&self.#field))),
                    quote!(#with_comment #[must_use] pub const fn #with(mut self, value: #given) -> Self { self.#field = #stored; self }),
                    match (bit.enable, bit.is_flag()) {
                        (Some(_), _) => quote!(.output(#text, self.#field)),
                        (None, true) => quote!(.flag(#text, self.#field)),
                        (None, false) => quote!(.field(#text, &self.#field)),
                    },
                ];
                parts.iter_mut().zip(items).for_each(|(part, item)| part.push(item));
            }
            let [fields, mut mirrors, unpacked, packed, setters, shown] = parts;
            let rest = types::spare_name("__unnamed", bits.fields.iter().map(|bit| &*bit.name));
            mirrors.push(quote!(#[serde(default, rename = #rest)] __unnamed: u64));
            let serde = types::serde(name, &quote!(struct), &mirrors);
            let named = number(bits.named_mask());
            quote! {
                #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
                pub struct #name {
                    #(#fields,)*
                    __unnamed: u64,
                }
                impl #name {
                    /// The fields of a word. Bits with no name are kept for writing back.
                    #[must_use]
                    pub fn from_bits(word: #word) -> Self {
                        let bits = rt::widen(word);
                        Self { #(#unpacked,)* __unnamed: rt::without(bits, #named) }
                    }
                    /// The word, or `None` if a field holds what cannot be written.
                    #[must_use]
                    #[allow(clippy::trivially_copy_pass_by_ref, clippy::wrong_self_convention)]
                    pub fn to_bits(&self) -> ::core::option::Option<#word> {
                        rt::Value::input(self).raw()
                    }
                    #(#setters)*
                }
                /// Every bit zero.
                impl ::core::default::Default for #name {
                    fn default() -> Self {
                        Self::from_bits(0)
                    }
                }
                impl ::core::fmt::Display for #name {
                    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        rt::BitList::new(f) #(#shown)* .finish()
                    }
                }
                impl rt::Value for #name {
                    type Buffer = <u64 as rt::Value>::Buffer;
                    fn load(field: &rt::Field<'_>, source: &mut impl rt::Source) -> Self {
                        Self::from_bits(rt::Value::load(field, source))
                    }
                    fn from_decoded(decoded: rt::Decoded) -> ::core::option::Option<Self> {
                        rt::Value::from_decoded(decoded).map(Self::from_bits)
                    }
                    fn input(&self) -> rt::Input<'_> {
                        rt::Packer::new(self.__unnamed) #(#packed)* .finish()
                    }
                }
                #serde
            }
        })
    }
}
