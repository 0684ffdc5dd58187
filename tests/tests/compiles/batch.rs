//! A crate with one module for each map.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use regforge_codegen::Map;

pub struct Batch {
    folder: PathBuf,
}

impl Batch {
    /// Writes the crate. Each map is kept beside its Rust, for whoever has to mend a failure.
    pub fn new(name: &str, edition: u16, maps: &[(String, String)]) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compiles").join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let write = |file: &str, text: &str| fs::write(folder.join(file), text).unwrap();
        let mut library =
            "//! Random maps.\n#![no_std]\n#![deny(missing_docs, warnings, clippy::pedantic)]\n"
                .to_owned();
        // Some lints speak only of what a crate exports, and others only of what it does not.
        for ((module, yaml), visibility) in maps.iter().zip(["pub ", ""].iter().cycle()) {
            let rust = || Map::parse(module, yaml).unwrap().to_rust();
            let code = rust();
            assert!(code == rust(), "the Rust for {module} differs from one run to the next");
            write(&format!("src/{module}.yaml"), yaml);
            write(&format!("src/{module}.rs"), &code);
            library += &format!("/// A map.\n{visibility}mod {module};\n");
        }
        write("src/lib.rs", &library);
        let runtime = root.join("transport");
        write(
            "Cargo.toml",
            &format!(
                "[package]\nname = '{name}'\nedition = '{edition}'\n[dependencies]\n\
             regforge = {{ path = {runtime:?}, default-features = false }}\n[workspace]\n"
            ),
        );
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self { folder }
    }

    /// Runs cargo on it, and fails with the compiler's messages.
    pub fn cargo(&self, arguments: &[&str]) {
        let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(arguments)
            .args(["--quiet", "--offline"])
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.with_file_name("target"))
            .env("CARGO_INCREMENTAL", "0")
            .env("RUSTDOCFLAGS", "-D warnings")
            .output()
            .unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success(),
            "cargo {arguments:?} in {}:\n{messages}",
            self.folder.display()
        );
    }
}
