//! Whatever goes wrong, a name holds a whole file, and an older file is not harmed.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;
use std::thread;
use std::time::Duration;

use crate::sandbox::{BINARY, Run, Sandbox, shapes};

/// Runs a shell command in which `$0` is the binary.
fn shell(sandbox: &Sandbox, script: &str) -> Run {
    Command::new("sh")
        .args(["-c", script, BINARY])
        .current_dir(sandbox.path(""))
        .output()
        .unwrap()
        .into()
}

/// A limit on the size of files makes a write fail half way, as a full disk does.
fn on_a_full_disk(sandbox: &Sandbox, arguments: &str) -> Run {
    shell(sandbox, &format!("ulimit -f 4; exec \"$0\" {arguments}"))
}

#[test]
fn a_full_disk_leaves_older_files_as_they_were() {
    let sandbox = Sandbox::new();
    sandbox.ok("render --size 8 --out out");
    let commands = [
        (
            "render --size 900 --chars @W --out out",
            "cannot write out/g000",
        ),
        ("render --size 9 --out out", "cannot write out/glyphs.json"),
        ("render --sheet out/older", "cannot write out/older"),
        ("outline --out out/older", "cannot write out/older"),
        ("gly bake --out out/older", "cannot write out/older"),
        ("gly bake --out out/new.gly", "cannot write out/new.gly"),
        (
            "render --size 900 --glyphs 35 --out out",
            "cannot write out/g00035.png",
        ),
        ("outline > printed", "cannot write standard output"),
    ];
    sandbox.write("out/older", "older");
    let before = sandbox.contents("out");
    for (arguments, message) in commands {
        on_a_full_disk(&sandbox, arguments).fails(1, &[message, "File too large"]);
        assert!(sandbox.contents("out") == before, "{arguments}");
    }
}

#[test]
fn a_read_only_folder_is_named() {
    let sandbox = Sandbox::new();
    shell(
        &sandbox,
        "cp \"$0\" inkspan && mkdir out && chmod 755 . inkspan && chmod 555 out",
    )
    .succeeds();
    let is_root = fs::metadata(sandbox.path("out")).unwrap().uid() == 0;
    for arguments in [
        "render --out out",
        "render --out out/inner",
        "gly bake --out out/font.gly",
    ] {
        let mut command = Command::new(sandbox.path("inkspan"));
        command
            .args(arguments.split(' '))
            .current_dir(sandbox.path(""));
        if is_root {
            // Permissions do not bind root.
            command.uid(65534);
        }
        Run::from(command.output().unwrap()).fails(1, &["cannot write", "out", "ermission denied"]);
    }
    assert!(sandbox.contents("out").is_empty());
}

#[test]
fn an_interrupt_leaves_only_whole_files() {
    let sandbox = Sandbox::new();
    sandbox.ok("render --size 8 --out out");
    let before = sandbox.contents("out");
    let child = sandbox
        .command("render --all --size 2000 --threads 1 --out out")
        .spawn()
        .unwrap();
    // The first glyphs replace older ones, and that is under way once this one has been staged.
    let staged = |entry: fs::DirEntry| entry.path().join("g00006-u0023.png").exists();
    while !fs::read_dir(sandbox.path("out"))
        .unwrap()
        .flatten()
        .any(staged)
    {
        thread::sleep(Duration::from_millis(5));
    }
    shell(&sandbox, &format!("kill -TERM {}", child.id())).succeeds();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(15));
    assert!(Run::from(output).stderr.contains("interrupted"));

    let mut after = sandbox.contents("out");
    assert!(
        before
            .iter()
            .all(|(name, bytes)| after.remove(name).as_ref() == Some(bytes))
    );
    assert!(
        after
            .keys()
            .all(|name| sandbox.png(&format!("out/{name}")).width > 0)
    );
}

#[test]
fn an_input_is_never_replaced() {
    let sandbox = Sandbox::new();
    sandbox.write("glyphs.json", "A");
    symlink("shapes.ttf", sandbox.path("link")).unwrap();
    for arguments in [
        "gly bake shapes.ttf --chars A --out ./shapes.ttf",
        "outline shapes.ttf --chars A --out link",
        "render link --chars A --sheet shapes.ttf",
        "render - --chars A --sheet shapes.ttf < shapes.ttf",
        "render --chars-file glyphs.json --out .",
    ] {
        shell(&sandbox, &format!("\"$0\" {arguments}")).fails(1, &["is an input"]);
    }
    assert_eq!(
        (sandbox.read("shapes.ttf"), sandbox.read("glyphs.json")),
        (shapes().build(), b"A".into())
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in [
        "outline --all",
        "outline --all --format svg",
        "render --sheet -",
        "gly bake --out -",
        "completions zsh",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::from(
            Sandbox::new()
                .command(arguments)
                .stdout(writer)
                .output()
                .unwrap(),
        );
        assert_eq!(
            (run.status, run.stderr.as_str()),
            (Some(0), ""),
            "{arguments}"
        );
    }
}

#[test]
fn replacing_a_file_keeps_its_links_and_permissions() {
    let sandbox = Sandbox::new();
    sandbox.write("private", "older");
    fs::set_permissions(sandbox.path("private"), Permissions::from_mode(0o600)).unwrap();
    symlink("private", sandbox.path("link")).unwrap();
    sandbox.ok("outline --chars A --out link");
    assert!(sandbox.path("link").is_symlink() && sandbox.read("private").starts_with(b"{"));
    assert_eq!(
        fs::metadata(sandbox.path("private")).unwrap().mode() & 0o777,
        0o600
    );

    fs::set_permissions(sandbox.path("private"), Permissions::from_mode(0o400)).unwrap();
    sandbox
        .run("outline --out private")
        .fails(1, &["private", "read-only"]);
}

#[test]
fn a_named_pipe_is_written_to_and_not_replaced() {
    let sandbox = Sandbox::new();
    let run = shell(
        &sandbox,
        "mkfifo fifo; \"$0\" gly bake --out fifo & cat fifo; wait",
    )
    .succeeds();
    assert!(run.stdout.starts_with(b"gly0"));
    assert!(
        fs::metadata(sandbox.path("fifo"))
            .unwrap()
            .file_type()
            .is_fifo()
    );
}

#[test]
fn a_second_run_replaces_the_first() {
    let sandbox = Sandbox::new();
    for arguments in [
        "--size 9 --out a/b",
        "--size 12 --out a/b",
        "--size 12 --out a/b",
        "--size 12 --out fresh",
    ] {
        sandbox.ok(&format!("render {arguments}"));
    }
    assert!(sandbox.contents("a/b") == sandbox.contents("fresh"));
}

#[test]
fn files_and_folders_are_not_mistaken_for_each_other() {
    let sandbox = Sandbox::new();
    sandbox
        .run("render --out shapes.ttf")
        .fails(1, &["shapes.ttf", "it is a file"]);
    sandbox
        .run("gly bake --out .")
        .fails(1, &["it is a folder"]);
    sandbox
        .run("gly bake --out new/")
        .fails(1, &["new/", "it is a folder"]);
}
