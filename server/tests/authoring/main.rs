//! The commands for those who write grammars, run as a user would run them.

mod init;
mod samples;
#[cfg(unix)]
mod tutorial;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_lexlight");

/// An empty folder to work in, with no grammars of the user's own.
struct Project(tempfile::TempDir);

impl Project {
    fn new() -> Project {
        Project(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, program: &str, folder: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.path(folder)).env("XDG_CONFIG_HOME", self.path("no-config")).env("NO_COLOR", "1");
        command
    }

    /// Runs `lexlight` in `folder`, checks its exit status, and gives all that it printed.
    #[track_caller]
    fn run_in(&self, folder: &str, args: &[&str], status: i32) -> String {
        let output = self.command(BINARY, folder).args(args).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{args:?}\n{printed}");
        printed
    }

    #[track_caller]
    fn run(&self, args: &[&str], status: i32) -> String {
        self.run_in(".", args, status)
    }
}
