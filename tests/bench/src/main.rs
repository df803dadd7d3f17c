//! Runs lexlight beside its peers, and prints Markdown tables. `run` prepares its inputs.

mod client;
mod commands;
mod measure;
mod scanning;
mod server;

use std::path::PathBuf;

use anyhow::{Result, bail};

pub struct Setting {
    /// The `lexlight` binary.
    binary: PathBuf,
    inputs: PathBuf,
}

impl Setting {
    fn read(&self, input: &str) -> Result<String> {
        Ok(std::fs::read_to_string(self.inputs.join(input))?)
    }
}

type Part = fn(&Setting) -> Result<()>;

const PARTS: &[(&str, Part)] = &[
    ("scan", scanning::beside_generated_scanners),
    ("interfaces", scanning::through_each_interface),
    ("languages", scanning::every_language),
    ("check", commands::check),
    ("highlight", commands::highlight),
    ("compile", commands::compile),
    ("memory", commands::memory),
    ("server", server::all),
];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [binary, inputs, wanted @ ..] = &arguments[..] else { bail!("usage: bench BINARY INPUTS [PART…]") };
    if let Some(unknown) = wanted.iter().find(|name| PARTS.iter().all(|part| part.0 != *name)) {
        bail!("there is no part `{unknown}`; there are {:?}", PARTS.iter().map(|part| part.0).collect::<Vec<_>>());
    }
    let setting = Setting { binary: binary.into(), inputs: inputs.into() };
    for (name, part) in PARTS.iter().filter(|part| wanted.is_empty() || wanted.iter().any(|name| name == part.0)) {
        println!("\n## {name}\n");
        part(&setting)?;
    }
    Ok(())
}
