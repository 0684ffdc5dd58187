//! Reading a user's struct field by field, for `Registers` and `View` alike.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use crate::report::located;

/// One field of the struct.
pub(crate) struct Part<'a> {
    pub(crate) name: &'a Ident,
    /// Its handle, in a method of the selection.
    pub(crate) handle: TokenStream,
    /// Its handle, in a constant.
    pub(crate) constant: TokenStream,
    /// A function from the handle's value to the field's.
    pub(crate) convert: Option<syn::Path>,
    /// Where the field's type is.
    pub(crate) span: Span,
}

/// The type that selects the whole of the user's struct.
pub(crate) fn name(record: &Ident) -> Ident {
    format_ident!("{}Handles", record.unraw(), span = located(record.span()))
}

/// Implements `Selection`. It expects `__rf` and `__rt` in scope.
pub(crate) fn implement(record: &Ident, device: &TokenStream, parts: &[Part<'_>]) -> TokenStream {
    let selection = name(record);
    let (handles, constants) =
        (parts.iter().map(|part| &part.handle), parts.iter().map(|part| &part.constant));
    let loaded = parts.iter().map(|Part { name, handle, convert, span, .. }| {
        let value =
            quote_spanned!(located(*span)=> __rf::Selection::<#device>::load(&#handle, source));
        match convert {
            Some(convert) => quote_spanned!(located(*span)=> #name: #convert(#value)),
            None => quote!(#name: #value),
        }
    });
    quote! {
        const __BUFFER_LEN: ::core::primitive::usize =
            0 #(+ __rt::derived::buffer_len::<#device, _>(|| &#constants))*;

        #[automatically_derived]
        impl __rf::Selection<#device> for #selection {
            type Value = #record;
            type Buffer = [::core::primitive::u8; __BUFFER_LEN];

            #[inline]
            fn fields(&self, visit: &mut impl __rt::Visit) {
                #(__rf::Selection::<#device>::fields(&#handles, visit);)*
            }

            #[inline]
            fn load(&self, source: &mut impl __rt::Source) -> #record {
                #record { #(#loaded,)* }
            }
        }
    }
}

/// Keeps helper names out of the user's module.
pub(crate) fn scoped(runtime: &TokenStream, items: &TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            use #runtime as __rf;
            use #runtime::__private as __rt;
            #items
        };
    }
}
