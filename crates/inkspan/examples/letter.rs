//! Prints a letter: `cargo run --example letter`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let font = inkspan::Font::new(dejavu::sans::regular())?; // Or std::fs::read("font.ttf")?.
    let strike = font.strike(20.0).build()?;
    let glyph = font.glyph('g').ok_or("the font has no g")?;
    for row in inkspan::Renderer::new().render(&strike, glyph)?.rows() {
        let shade = |&level: &u8| [' ', '.', '+', '#'][usize::from(level / 64)];
        println!("{}", row.iter().map(shade).collect::<String>());
    }
    Ok(())
}
