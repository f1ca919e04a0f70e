//! The `perllint` program.

/// A run makes millions of small objects, and this allocator also asks the kernel for huge pages.
/// What crosses the ABI carries its own way to be freed, so a plugin may use any other.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    perllint::run(std::env::args_os().collect()).into()
}
