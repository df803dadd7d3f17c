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
    run_on("0", setting, program, arguments)
}

fn run_on(cores: &str, setting: &Setting, program: impl AsRef<OsStr>, arguments: &[&str]) -> Result<String> {
    let mut command = Command::new("taskset");
    let done = command
        .args(["-c", cores])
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
    let check = |cores| run_on(cores, setting, &setting.binary, &["check", "tenfold.c"]).map(drop);
    let [one, two, logos, pair] = race(9, |index| match index {
        0 => check("0"),
        1 => check("0,1"),
        2 => run(setting, &peer, &["tenfold.c"]).map(drop),
        // What two cores can give at best, since virtual ones may share a real one.
        _ => std::thread::scope(|scope| {
            let other = scope.spawn(|| check("1"));
            check("0").and(other.join().expect("a check does not panic"))
        }),
    })?;
    heading(&["Ten copies of sqlite3.c", "ms", "Ratio"]);
    println!("| logos, one core | {:.0} | |", logos * 1e3);
    println!("| `check`, one core | {:.0} | **{:.2}× logos** |", one * 1e3, logos / one);
    println!("| `check`, two cores | {:.0} | **{:.2}× one core** |", two * 1e3, one / two);
    println!(
        "| two `check`s at once, a core each | {:.0} | {:.2}× the work of one core |",
        pair * 1e3,
        2.0 * one / pair
    );
    Ok(())
}

pub fn highlight(setting: &Setting) -> Result<()> {
    let contestants: [(&str, &Path, &[&str]); 4] = [
        ("bat (syntect)", Path::new("batcat"), &["--color=always", "--plain", "--paging=never", "sqlite3.c"]),
        ("`highlight`", &setting.binary, &["highlight", "--color=always", "sqlite3.c"]),
        ("`highlight --format html`", &setting.binary, &["highlight", "--format", "html", "sqlite3.c"]),
        ("`tokens --format jsonl`", &setting.binary, &["tokens", "--format", "jsonl", "sqlite3.c"]),
    ];
    let seconds = race::<4>(3, |index| run(setting, contestants[index].1, contestants[index].2).map(drop))?;
    heading(&["On sqlite3.c", "ms", "× bat"]);
    for ((name, ..), own) in contestants.iter().zip(seconds) {
        println!("| {name} | {:.0} | **{:.1}** |", own * 1e3, seconds[0] / own);
    }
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
