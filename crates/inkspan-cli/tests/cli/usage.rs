use crate::sandbox::Sandbox;

#[test]
fn wrong_usage_has_status_2_and_says_what_is_expected() {
    let sandbox = Sandbox::new();
    for (arguments, hint) in [
        ("", "Usage"),
        ("render", "--out"),
        ("render --out out --size NaN", "not a number"),
        ("render --out out --size -1", "from 0"),
        ("render --out out --size 1e6", "65535"),
        ("render --out out --offset 1", "2 numbers"),
        ("render --out out --var wght", "wght=650"),
        ("render --out out --unicodes U+110000", "U+10FFFF"),
        ("render --out out --unicodes U+D83D", "surrogates"),
        ("render --out out --glyphs 9-5", "backwards"),
        ("render --out out --color bleu", "teal"),
        ("render --out one.png", "--sheet"),
        ("render --sheet sheet.jpg", "PNG"),
        ("text --text A --out text.svg", "PNG"),
        ("outline --hinting normal", "--size"),
        ("gly bake --out out --mono --depth 4", "depth 1"),
        ("gly bake --out out --sdf", "--sdf"),
    ] {
        sandbox.run(arguments).fails(2, &[hint]);
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
fn size_zero_has_no_ink() {
    let sandbox = Sandbox::new();
    sandbox.ok("render --size 0 --out out");
    assert!(sandbox.contents("out").into_keys().eq(["glyphs.json"]));
}

#[test]
fn a_family_in_place_of_a_file_gets_advice() {
    Sandbox::new()
        .run("info Futura")
        .fails(1, &["Futura", "--family"]);
}

#[test]
fn one_factor_scales_both_ways() {
    let outline = |scale| {
        Sandbox::new()
            .ok(&format!("outline shapes.ttf --chars A --scale {scale}"))
            .json()
    };
    assert_eq!(
        outline("2")["glyphs"][0]["path"],
        "M200 0 L200 400 L700 400 L700 0 Z"
    );
    assert_eq!(outline("2"), outline("2,2"));
}

#[test]
fn an_unknown_axis_is_an_error() {
    Sandbox::new()
        .run("outline shapes.ttf --var wght=650")
        .fails(1, &["shapes.ttf", "wght"]);
}

/// The commands that `help` lists, and theirs in turn.
fn commands(sandbox: &Sandbox, parent: &str) -> Vec<String> {
    let help = sandbox.ok(&format!("{parent} --help"));
    let listed = help
        .text()
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names = listed
        .filter_map(|line| line.get(2..)?.split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    names
        .flat_map(|name| commands(sandbox, &format!("{parent} {name}")))
        .chain([parent.to_owned()])
        .collect()
}

#[test]
fn every_command_has_examples() {
    let sandbox = Sandbox::new();
    let commands = commands(&sandbox, "");
    assert!(commands.contains(&" gly bake".to_owned()));
    for command in commands {
        assert!(
            sandbox
                .ok(&format!("{command} --help"))
                .text()
                .contains("Examples:\n"),
            "{command}"
        );
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(
            Sandbox::new()
                .ok(&format!("completions {shell}"))
                .text()
                .contains("remove-overlaps")
        );
    }
}
