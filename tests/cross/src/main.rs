//! Draws every golden sheet at every SIMD level, and compares it with its picture. The pictures are
//! built in, so that the same program runs under an emulator and as WebAssembly.

use std::process::ExitCode;

use include_dir::{Dir, include_dir};
use inkspan::{Renderer, SimdLevel};
use inkspan_tests::golden::{Difference, Golden};
use inkspan_tests::picture::Picture;
use inkspan_tests::sheets;

static PICTURES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/../../golden-images");

#[cfg(not(target_family = "wasm"))]
fn say(line: &str) {
    println!("{line}");
}

/// There is no standard output, so the runner, `run-golden.js`, lends a function.
#[cfg(target_family = "wasm")]
fn say(line: &str) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn print(start: *const u8, length: usize);
    }
    print(line.as_ptr(), line.len());
}

fn holds(golden: &Golden, level: SimdLevel) -> bool {
    let Golden { name, draw } = golden;
    let file = PICTURES
        .get_file(format!("{name}.png"))
        .unwrap_or_else(|| panic!("{name} has no picture"));
    let expected = Picture::from_png(file.contents()).expect("a golden picture is a PNG");
    let actual = draw(&mut Renderer::with_simd(level).expect("a supported level"));
    let difference = Difference::between(&expected, &actual);
    difference
        .inspect(|difference| say(&format!("{name} on {level}: {}", difference.summary)))
        .is_none()
}

fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| say(&panic.to_string())));
    assert_ne!(
        SimdLevel::best(),
        SimdLevel::Scalar,
        "there is no vector code to check"
    );
    let mut status = ExitCode::SUCCESS;
    for level in SimdLevel::supported() {
        let same = sheets::ALL
            .iter()
            .filter(|golden| holds(golden, level))
            .count();
        say(&format!(
            "{level}: {same} of {} golden images are identical",
            sheets::ALL.len()
        ));
        if same < sheets::ALL.len() {
            status = ExitCode::FAILURE;
        }
    }
    status
}
