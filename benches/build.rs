//! Finds the version of each peer, and builds the calls into the C ones.

use std::fs;

const RUST_PEERS: [&str; 6] = [
    "ab_glyph",
    "fontdue",
    "skrifa",
    "swash",
    "tiny-skia",
    "vello_cpu",
];

fn main() {
    println!("cargo::rerun-if-changed=../Cargo.lock");
    let lock = fs::read_to_string("../Cargo.lock").expect("the workspace has a lock file");
    for peer in RUST_PEERS {
        let version = locked_version(&lock, peer).expect("every peer is in the lock file");
        println!(
            "cargo::rustc-env=VERSION_{}={version}",
            peer.replace('-', "_").to_uppercase()
        );
    }
    #[cfg(feature = "c-peers")]
    c_peers::build();
    #[cfg(feature = "msdf-peers")]
    build_msdfgen();
}

#[cfg(feature = "msdf-peers")]
fn build_msdfgen() {
    println!("cargo::rerun-if-changed=c/msdfgen.cpp");
    println!("cargo::rerun-if-env-changed=MSDFGEN_PREFIX");
    let prefix = std::env::var("MSDFGEN_PREFIX")
        .expect("msdf-peers needs MSDFGEN_PREFIX, the folder that holds msdfgen's include and lib");
    cc::Build::new()
        .cpp(true)
        .flag("-isystem")
        .flag(format!("{prefix}/include"))
        .file("c/msdfgen.cpp")
        .opt_level(3)
        .compile("msdfgen_peer");
    // Naming the library by its path keeps the prefix's other libraries out of the search.
    println!("cargo::rustc-link-arg={prefix}/lib/libmsdfgen-core.so");
    println!("cargo::rustc-link-arg=-Wl,-rpath,{prefix}/lib");
}

/// A list of dependencies gives a version only where the lock file holds several.
fn locked_version<'a>(lock: &'a str, name: &str) -> Option<&'a str> {
    let after =
        |text: &'a str, start: String, end: &str| text.split_once(&start)?.1.split(end).next();
    let ours = after(
        lock,
        format!("name = \"{}\"", env!("CARGO_PKG_NAME")),
        "[[package]]",
    )?;
    after(ours, format!("\"{name} "), "\"").or_else(|| {
        after(lock, format!("name = \"{name}\""), "source")?
            .split('"')
            .nth(1)
    })
}

#[cfg(feature = "c-peers")]
mod c_peers {
    use std::fs;
    use std::path::PathBuf;

    const USUAL_PREFIXES: [&str; 3] = ["/usr/local", "/opt/homebrew", "/usr"];

    pub(super) fn build() {
        println!("cargo::rerun-if-changed=c");
        let find_freetype = |link: bool| {
            let found = pkg_config::Config::new()
                .cargo_metadata(link)
                .probe("freetype2");
            found
                .unwrap_or_else(|error| panic!("c-peers needs FreeType (libfreetype-dev): {error}"))
        };
        let (freetype, (stb_folder, stb_version)) = (find_freetype(false), find_stb());
        println!("cargo::rustc-env=VERSION_STB={stb_version}");

        let mut build = cc::Build::new();
        for folder in freetype.include_paths.iter().chain([&stb_folder]) {
            build.flag("-isystem").flag(folder);
        }
        build
            .files(["c/freetype.c", "c/heap.c", "c/stb.c"])
            .opt_level(3)
            .compile("peers");

        // A library must follow its callers on the linker's command line.
        find_freetype(true);
        // Or the system's FreeType would be loaded in place of the one that was found.
        for folder in &freetype.link_paths {
            println!("cargo::rustc-link-arg=-Wl,-rpath,{}", folder.display());
        }
    }

    /// The folder of stb_truetype.h, and the version on its first line.
    fn find_stb() -> (PathBuf, String) {
        let listed = pkg_config::Config::new().cargo_metadata(false).probe("stb");
        let usual = USUAL_PREFIXES
            .iter()
            .flat_map(|at| [format!("{at}/include/stb"), format!("{at}/include")]);
        let mut folders = listed
            .into_iter()
            .flat_map(|stb| stb.include_paths)
            .chain(usual.map(PathBuf::from));
        let (header, folder) = folders
            .find_map(|folder| {
                Some((
                    fs::read_to_string(folder.join("stb_truetype.h")).ok()?,
                    folder,
                ))
            })
            .expect("c-peers needs stb_truetype.h (libstb-dev)");
        let version = header
            .split_whitespace()
            .find_map(|word| word.strip_prefix('v'));
        (folder, version.unwrap_or("unknown").to_owned())
    }
}
