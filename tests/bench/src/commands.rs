//! Whole processes.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use scanner_core::{Settings, Source};

use crate::Setting;
use crate::measure::{heading, race};
use crate::scanning::built_in;

/// Runs a command in the inputs' folder on one core, and gives its standard error.
fn run(setting: &Setting, program: impl AsRef<OsStr>, arguments: &[&str]) -> Result<String> {
    let mut command = Command::new("taskset");
    let done = command
        .args(["-c", "0"])
        .arg(program)
        .args(arguments)
        .current_dir(&setting.inputs)
        .stdout(Stdio::null())
        .output()?;
    ensure!(done.status.success(), "{command:?} failed");
    Ok(String::from_utf8(done.stderr)?)
}

pub fn check(setting: &Setting) -> Result<()> {
    let peer = std::env::current_exe()?.with_file_name("logos-check");
    let contestants: [(&Path, &[&str]); 2] = [(&setting.binary, &["check", "tenfold.c"]), (&peer, &["tenfold.c"])];
    let [ours, logos] = race(9, |index| run(setting, contestants[index].0, contestants[index].1).map(drop))?;
    heading(&["Input", "lexlight check, ms", "logos, ms", "×"]);
    println!("| ten copies of sqlite3.c | {:.0} | {:.0} | **{:.2}** |", ours * 1e3, logos * 1e3, logos / ours);
    Ok(())
}

pub fn compile(setting: &Setting) -> Result<()> {
    heading(&["Grammar", "ms"]);
    for name in Source::built_in().filter_map(|source| Settings::of(&source).name) {
        let [seconds] = race(15, |_| built_in(&name).map(drop))?;
        println!("| {name} | {:.1} |", seconds * 1e3);
    }

    let mut random = fastrand::Rng::with_seed(1);
    let keyword = |number| {
        format!(
            "{} return KEYWORD_{number};\n",
            (0..random.usize(4..12)).map(|_| random.lowercase()).collect::<String>()
        )
    };
    let rules: String = (0..640).map(keyword).collect();
    let text = format!(
        "%%\n{rules}[A-Za-z_][A-Za-z0-9_]* return NAME;\n[0-9]+ return NUMBER;\n[ \\t\\n]+ ;\n. return yytext[0];\n"
    );
    std::fs::write(setting.inputs.join("large.l"), &text)?;
    let contestants: [(&Path, &[&str]); 2] =
        [(&setting.binary, &["tokens", "--grammar", "large.l", "-"]), (Path::new("flex"), &["--stdout", "large.l"])];
    let [ours, flex] = race(15, |index| run(setting, contestants[index].0, contestants[index].1).map(drop))?;
    println!();
    heading(&["Flex file", "lexlight, whole process, ms", "flex, ms", "×"]);
    println!("| 640 keywords | {:.1} | {:.1} | **{:.2}** |", ours * 1e3, flex * 1e3, flex / ours);
    Ok(())
}

pub fn memory(setting: &Setting) -> Result<()> {
    heading(&["Command", "Peak on 10 MB, MB", "On 100 MB", "×"]);
    let binary = setting.binary.to_string_lossy();
    for command in ["check", "tokens"] {
        let peak = |input| -> Result<f64> {
            Ok(run(setting, "time", &["-f", "%M", &binary, command, input])?.trim().parse::<f64>()? * 1024.0 / 1e6)
        };
        let (small, large) = (peak("sqlite3.c")?, peak("tenfold.c")?);
        println!("| {command} | {small:.1} | {large:.1} | **{:.2}** |", large / small);
    }
    Ok(())
}
