//! `#[derive(View)]`: a struct whose fields name handles of a device.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{DeriveInput, Field, LitInt, Path, Token, bracketed};

use crate::attributes::{Settings, maybe_quoted};
use crate::report::{Report, located};
use crate::selection::{self, Part};
use crate::shape;

/// One step of a path such as `alarms[2].threshold`.
enum Step {
    Member(Ident),
    Item(LitInt),
}

fn steps(input: ParseStream<'_>) -> syn::Result<Vec<Step>> {
    let mut steps = vec![Step::Member(input.parse()?)];
    while !input.is_empty() {
        steps.push(if input.parse::<Option<Token![.]>>()?.is_some() {
            Step::Member(input.parse()?)
        } else {
            let index;
            bracketed!(index in input);
            Step::Item(index.parse()?)
        });
    }
    Ok(steps)
}

pub(crate) fn expand(input: &DeriveInput, report: &mut Report) -> Option<TokenStream> {
    let (name, visibility) = (&input.ident, &input.vis);
    let fields = shape::named_fields(input, "`View` is for a struct with named fields", report)?;
    let settings = Settings::of(&input.attrs, &["device", "crate"], report);
    let runtime = settings.runtime(report);
    let Some(setting) = settings.get("device") else {
        report.clean()?;
        return report
            .fail(name, "`View` needs a device\nhelp: add `#[regforge(device = Boiler)]`");
    };
    let device = setting.parse_with(maybe_quoted(Path::parse), "Boiler", report)?;

    let mut checks = TokenStream::new();
    let parts: Vec<Part<'_>> = fields
        .into_iter()
        .filter_map(|(name, field)| part(name, field, &device, &mut checks, report))
        .collect();
    let selection = selection::name(name);
    let reading = selection::implement(name, &quote!(#device), &parts);
    let items = quote! {
        #checks
        #reading
        #[automatically_derived]
        impl __rf::Readable for #selection {}
    };
    let (items, comment) =
        (selection::scoped(&runtime, &items), format!("Selects the values of `{name}`."));
    Some(quote! {
        #[doc = #comment]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[non_exhaustive]
        #visibility struct #selection;

        impl #name {
            /// Pass this to a client's `read`.
            #visibility const VIEW: #selection = #selection;
        }
        #items
    })
}

/// Adds to `checks` what the compiler is to prove about the field's path.
fn part<'a>(
    name: &'a Ident,
    field: &Field,
    device: &Path,
    checks: &mut TokenStream,
    report: &mut Report,
) -> Option<Part<'a>> {
    let settings = Settings::of(&field.attrs, &["path", "with"], report);
    let convert = settings
        .get("with")
        .and_then(|setting| setting.parse_with(maybe_quoted(Path::parse), "f64::from", report));
    let (steps, span) = match settings.get("path") {
        Some(setting) => (
            setting.parse_with(maybe_quoted(steps), "alarms[2].threshold", report)?,
            setting.value.span(),
        ),
        None => (vec![Step::Member(name.clone())], name.span()),
    };
    let span = located(span);
    let mut handle = quote_spanned!(span=> <#device>::MAP);
    for step in steps {
        handle = match step {
            Step::Member(member) => quote_spanned!(span=> #handle.#member),
            Step::Item(index) => {
                checks.extend(quote_spanned! {located(index.span())=>
                    const _: () = ::core::assert!(
                        #index < __rt::derived::count(|| &#handle),
                        "this index is past the end of the array; the first item is 0",
                    );
                });
                quote_spanned!(span=> #handle[#index])
            }
        };
    }
    checks.extend(quote_spanned!(span=> const _: () = __rt::derived::readable(|| &#handle);));
    Some(Part { name, constant: handle.clone(), handle, convert, span: field.ty.span() })
}
