//! Collects mistakes, so that one build shows them all.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

#[derive(Default)]
pub(crate) struct Report {
    errors: Vec<syn::Error>,
    warnings: TokenStream,
}

impl Report {
    pub(crate) fn error(&mut self, at: impl ToTokens, message: impl Display) {
        self.errors.push(syn::Error::new_spanned(at, message));
    }

    /// Reports a mistake, for a caller that then has no result.
    pub(crate) fn fail<T>(&mut self, at: impl ToTokens, message: impl Display) -> Option<T> {
        self.error(at, message);
        None
    }

    pub(crate) fn accept<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// The only warning that a macro can raise on stable Rust is the use of a deprecated item.
    pub(crate) fn warning(&mut self, at: Span, message: &str) {
        let used = Ident::new("MAP_WARNING", at);
        self.warnings.extend(quote! {
            const _: () = {
                #[deprecated(note = #message)]
                const #used: () = ();
                #used
            };
        });
    }

    /// `None` after a mistake, to stop before a step that would only repeat it.
    pub(crate) fn clean(&self) -> Option<()> {
        self.errors.is_empty().then_some(())
    }

    pub(crate) fn finish(self, code: Option<TokenStream>) -> TokenStream {
        let code = self.clean().and(code);
        let (errors, warnings) =
            (self.errors.iter().map(syn::Error::to_compile_error), &self.warnings);
        quote!(#(#errors)* #warnings #code)
    }
}

/// The span for generated code whose errors belong at `span`. Lints still know it as a macro's.
pub(crate) fn located(span: Span) -> Span {
    Span::call_site().located_at(span)
}
