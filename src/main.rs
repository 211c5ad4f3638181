fn main() -> std::process::ExitCode {
    wythe::run()
}
