//! What a newcomer would try either works, or says what to do instead.

use inkspan_tests::fonts::{FontBuilder, Glyph};

use crate::sandbox::Sandbox;

#[test]
fn a_size_may_be_in_points() {
    let sandbox = Sandbox::new();
    for (options, size) in [("--size 12pt", "16 px"), ("--size 12pt --dpi 300", "50 px")] {
        sandbox
            .run(&format!("render --chars A {options} --out out"))
            .fails(0, &[size]);
    }
    sandbox
        .run("render --size 12 --dpi 300 --out out")
        .fails(2, &["--size 12pt"]);
}

#[test]
fn a_second_size_is_not_dropped_in_silence() {
    let sandbox = Sandbox::new();
    let run = sandbox.run("render --chars A --size 16 --size 24 --out out");
    let run = run.fails(0, &["warning: --size is repeated", "24 px"]);
    assert_eq!(run.stderr.matches("warning").count(), 1);
    sandbox
        .run("render --size 16,24 --out out")
        .fails(2, &["--tile"]);
}

#[test]
fn text_without_its_option_gets_a_hint() {
    for arguments in ["text Hello", "text shapes.ttf Hello"] {
        Sandbox::new().run(arguments).fails(2, &["--text 'Hello'"]);
    }
}

#[test]
fn a_name_holds_what_it_promises() {
    let sandbox = Sandbox::new();
    sandbox.run("render --out -").fails(2, &["folder"]);
    sandbox.run("gly bake --out font.rs").fails(2, &[".gly"]);
    assert_eq!(sandbox.contents(".").len(), 1);

    sandbox.ok("gly bake shapes.ttf --chars A --out my-font.gly");
    sandbox
        .run("gly bake shapes.ttf --chars A --out my-font.fnt")
        .fails(0, &["warning: ", "will be a gly file"]);
    assert_eq!(sandbox.read("my-font.fnt"), sandbox.read("my-font.gly"));
    sandbox.ok("gly bake shapes.ttf --chars A --out my-font.c");
    let source = String::from_utf8(sandbox.read("my-font.c")).unwrap();
    let numbers = source
        .split([' ', ','])
        .filter_map(|word| word.strip_prefix("0x"));
    let bytes: Vec<u8> = numbers
        .map(|digits| u8::from_str_radix(digits, 16).unwrap())
        .collect();
    assert_eq!(bytes, sandbox.read("my-font.gly"));
    assert!(source.contains(&format!("const unsigned char my_font_gly[{}]", bytes.len())));
}

#[test]
fn a_result_without_ink_gets_a_warning() {
    let sandbox = Sandbox::new();
    for (command, blank, inked) in [
        ("render --out out", "--unicodes 20", "--unicodes 20,41"),
        ("render --out out --chars .", "--size 0.01", ""),
        ("atlas --out a.fnt", "--unicodes 20", "--unicodes 20,41"),
        ("gly bake --out a.gly", "--unicodes 20", "--unicodes 20,41"),
        ("text --out a.png", "--text=", "--text=A"),
    ] {
        sandbox
            .run(&format!("{command} {blank}"))
            .fails(0, &["warning: ", "no ink"]);
        assert!(
            !sandbox
                .ok(&format!("{command} {inked}"))
                .stderr
                .contains("warning")
        );
    }
}

#[test]
fn pictures_stay_within_the_memory_limit() {
    // At 512 px each is 512 × 512 pixels, which count as 1 MiB.
    let square = Glyph::rectangle(0, 0, 1000, 1000);
    let font = FontBuilder::new()
        .glyphs(vec![square; 4])
        .map('A', 1)
        .map('B', 2);
    let sandbox = Sandbox::new();
    sandbox.write("f.ttf", font.build());
    let run = |command: &str, size| {
        sandbox.run(&format!(
            "{command} f.ttf --size {size} --max-memory 1 --threads 4"
        ))
    };
    for command in ["render --all --out out", "gly bake --all --out a.gly"] {
        run(command, 512).succeeds();
        run(command, 513).fails(1, &["--max-memory"]);
    }
    for command in ["atlas --all --out a.fnt", "text --text AB --out a.png"] {
        run(command, 100).succeeds();
        run(command, 513).fails(1, &["--max-memory"]);
    }
}

#[test]
fn little_memory_changes_no_tile_and_no_path() {
    let sandbox = Sandbox::new();
    for command in ["tiles --tile 8 --fit em --size 40 --npy -", "outline"] {
        let output = |limit| {
            sandbox
                .ok(&format!("{command} --threads 4 --max-memory {limit}"))
                .stdout
        };
        assert_eq!(output(1), output(2048));
    }
}

#[test]
fn a_text_in_a_gly_font_stays_within_the_memory_limit() {
    let sandbox = Sandbox::new();
    sandbox.ok("gly bake shapes.ttf --chars X --out a.gly");
    let command = "text a.gly --text X --out a.png --max-memory 1 --margin";
    sandbox.ok(&format!("{command} 200"));
    sandbox
        .run(&format!("{command} 300"))
        .fails(1, &["--max-memory"]);
}

#[cfg(unix)]
mod other_processes {
    use std::fs::File;
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Command, Stdio};

    use crate::sandbox::{BINARY, Sandbox};

    /// Starts a run, after the shell command `prelude`, and returns once it waits for `out`, whose
    /// lock is returned too.
    fn waiting_run(sandbox: &Sandbox, prelude: &str) -> (Child, File) {
        std::fs::create_dir(sandbox.path("out")).unwrap();
        let lock = File::open(sandbox.path("out")).unwrap();
        lock.lock().unwrap();
        let script = format!("{prelude}; exec \"$0\" render --chars A --out out");
        let mut command = Command::new("sh");
        command
            .args(["-c", &script, BINARY])
            .current_dir(sandbox.path("."));
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stderr.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        assert!(line.starts_with("waiting for another run"), "{line}");
        (child, lock)
    }

    fn send(signal: &str, child: &Child) {
        let script = format!("kill -{signal} {}", child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &script])
                .status()
                .unwrap()
                .success()
        );
    }

    #[test]
    fn a_run_waits_for_another_and_ignores_what_its_parent_ignores() {
        let sandbox = Sandbox::new();
        let (mut child, lock) = waiting_run(&sandbox, "trap '' INT HUP");
        send("INT", &child);
        send("HUP", &child);
        assert!(sandbox.contents("out").is_empty());
        drop(lock);
        assert!(child.wait().unwrap().success());
        assert_eq!(sandbox.contents("out").len(), 2);
    }

    #[test]
    fn a_closed_terminal_is_an_interrupt() {
        const SIGHUP: i32 = 1;
        // The tests may themselves run under `nohup`, and a shell cannot undo that.
        let probe = Command::new("sh")
            .args(["-c", "kill -HUP $$"])
            .status()
            .unwrap();
        let sandbox = Sandbox::new();
        let (child, lock) = waiting_run(&sandbox, "true");
        send("HUP", &child);
        let _held = (probe.signal() == Some(SIGHUP)).then_some(lock);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), probe.signal());
        assert_eq!(
            output.stderr.starts_with(b"error: interrupted"),
            !probe.success()
        );
    }
}
