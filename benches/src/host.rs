//! What the comparison needs from outside: a clock, its arguments, files and a terminal.
//!
//! WebAssembly for the web has none of them, so there they come from `benches/wasm/host.mjs`.

#[cfg(not(target_family = "wasm"))]
pub use native::*;
#[cfg(target_family = "wasm")]
pub use node::*;

#[cfg(not(target_family = "wasm"))]
mod native {
    use std::ffi::OsString;
    use std::path::Path;
    use std::sync::LazyLock;
    use std::time::Instant;
    use std::{env, fs, io};

    /// The seconds since some fixed moment.
    pub fn now() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed().as_secs_f64()
    }

    /// The program's name, and then its arguments.
    pub fn arguments() -> Vec<OsString> {
        env::args_os().collect()
    }

    /// Reads a whole file.
    pub fn read(path: &str) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    /// Writes a whole file, and makes its folder if that is missing.
    pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        fs::write(path, bytes)
    }

    /// Writes a line to standard output.
    pub fn print(line: &str) {
        println!("{line}");
    }

    /// Writes a line to standard error.
    pub fn log(line: &str) {
        eprintln!("{line}");
    }
}

#[cfg(target_family = "wasm")]
mod node {
    use std::ffi::OsString;
    use std::io;
    use std::path::Path;

    /// The host only reads through a `*const` pointer, so such calls are safe.
    mod imports {
        #[link(wasm_import_module = "host")]
        unsafe extern "C" {
            pub(super) safe fn now() -> f64;
            /// The two that fetch leave bytes for `take`, and return their number or -1.
            pub(super) safe fn fetch_arguments() -> isize;
            pub(super) safe fn fetch_file(path: *const u8, path_length: usize) -> isize;
            pub(super) fn take(bytes: *mut u8, length: usize);
            pub(super) safe fn write_file(
                path: *const u8,
                path_length: usize,
                bytes: *const u8,
                length: usize,
            ) -> bool;
            pub(super) safe fn print(line: *const u8, length: usize);
            pub(super) safe fn log_line(line: *const u8, length: usize);
        }
    }

    fn take(length: isize) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; usize::try_from(length).map_err(|_| io::ErrorKind::NotFound)?];
        // SAFETY: The host writes no more than the length that it is given.
        unsafe { imports::take(bytes.as_mut_ptr(), bytes.len()) };
        Ok(bytes)
    }

    /// The seconds since some fixed moment.
    pub fn now() -> f64 {
        imports::now()
    }

    /// The program's name, and then its arguments.
    pub fn arguments() -> Vec<OsString> {
        let joined = take(imports::fetch_arguments()).unwrap_or_default();
        let joined = String::from_utf8_lossy(&joined);
        joined.split('\0').map(OsString::from).collect()
    }

    /// Reads a whole file.
    pub fn read(path: &str) -> io::Result<Vec<u8>> {
        take(imports::fetch_file(path.as_ptr(), path.len()))
    }

    /// Writes a whole file, and makes its folder if that is missing.
    pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
        let path = path.to_string_lossy();
        if imports::write_file(path.as_ptr(), path.len(), bytes.as_ptr(), bytes.len()) {
            Ok(())
        } else {
            Err(io::Error::other("Node could not write it"))
        }
    }

    /// Writes a line to standard output.
    pub fn print(line: &str) {
        imports::print(line.as_ptr(), line.len());
    }

    /// Writes a line to standard error.
    pub fn log(line: &str) {
        imports::log_line(line.as_ptr(), line.len());
    }
}
