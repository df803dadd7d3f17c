fn main() -> std::process::ExitCode {
    lexlight::main()
}
