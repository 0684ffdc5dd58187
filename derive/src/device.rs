//! `#[derive(Device)]`: a map from a file.

use std::env;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use regforge_codegen::__private::{RustOptions, tokens};
use regforge_codegen::{Diagnostics, Map};
use syn::parse::Parse;
use syn::{Data, DeriveInput, LitStr};

use crate::attributes::Settings;
use crate::report::Report;
use crate::shape;

pub(crate) fn expand(input: &DeriveInput, report: &mut Report) -> Option<TokenStream> {
    let name = &input.ident;
    shape::refuse_generics(input, report);
    if !matches!(&input.data, Data::Struct(data) if data.fields.is_empty()) {
        let help = "to declare registers as fields, derive `Registers` instead";
        return report.fail(name, format!("`Device` is for a struct with no fields\nhelp: {help}"));
    }
    let settings = Settings::of(&input.attrs, &["map", "crate"], report);
    let runtime = settings.runtime(report);
    report.clean()?;
    let Some(setting) = settings.get("map") else {
        return report
            .fail(name, "`Device` needs a map\nhelp: add `#[regforge(map = \"boiler.yaml\")]`");
    };
    let path = setting.parse_with(<LitStr as Parse>::parse, "\"boiler.yaml\"", report)?;

    let root = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).or(env::current_dir().ok());
    let root = root.unwrap_or_default();
    let map = load(&root, &path.value());
    relay(map.as_ref().map_or_else(|mistakes| mistakes, Map::warnings), &root, &path, report);
    let map = map.ok()?;

    let options = RustOptions {
        runtime: Some(runtime),
        device: Some(name.clone()),
        visibility: Some(input.vis.to_token_stream()),
        sources: map.texts(),
    };
    let code = tokens(map.model(), &options);
    if exports(code.clone(), name) {
        let help = "rename the struct, which would hide it";
        return report.fail(name, format!("the map also generates an item `{name}`\nhelp: {help}"));
    }
    // Including a file is how a macro tells Cargo to watch it.
    let Some(files) = map.files().map(Path::to_str).collect::<Option<Vec<&str>>>() else {
        return report.fail(path, "the map's path is not Unicode, so Cargo could not watch it");
    };
    Some(quote! {
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #code
    })
}

/// The compiler does not run in the package's root, so no relative path may reach the loader.
fn load(root: &Path, name: &str) -> Result<Map, Diagnostics> {
    let file = root.join(name);
    match regforge_maps::get(name) {
        Some(text) if !file.is_file() => Map::parse(&format!("{name}.yaml"), text),
        _ => Map::load(file),
    }
}

/// Passes on each diagnostic as a build script would print it, with paths from the package's root.
fn relay(diagnostics: &Diagnostics, root: &Path, at: &LitStr, report: &mut Report) {
    let text = diagnostics.to_string().replace(&format!("{}{MAIN_SEPARATOR}", root.display()), "");
    for rendered in text.split("\n\n").filter(|rendered| !rendered.is_empty()) {
        match rendered.strip_prefix("warning: ") {
            Some(warning) => report.warning(at.span(), warning),
            None => report.error(at, rendered.strip_prefix("error: ").unwrap_or(rendered)),
        }
    }
}

/// Whether the generated module has a public item of this name.
fn exports(code: TokenStream, name: &Ident) -> bool {
    let is =
        |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(ident) if ident == word);
    code.into_iter().any(|token| {
        let TokenTree::Group(module) = token else { return false };
        let items: Vec<TokenTree> = module.stream().into_iter().collect();
        items.windows(3).any(|item| is(&item[0], "pub") && is(&item[2], &name.to_string()))
    })
}
