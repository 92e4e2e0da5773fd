use inkspan::GlyphId;
use swash::FontRef;
use swash::scale::image::Image;
use swash::scale::{Render, ScaleContext, Scaler, Source};

use super::{Borrower, Draw, Engine, Job, Mode, Picture};

pub(super) const ENGINE: Engine = Engine {
    name: "swash",
    version: || env!("VERSION_SWASH").to_owned(),
    open,
};

struct Swash<'a> {
    scaler: Scaler<'a>,
    render: Render<'static>,
    image: Image,
}

fn open(job: &Job<'_>, borrower: Borrower<'_>) -> Option<()> {
    let mut context = ScaleContext::new();
    let scaler = swash_scaler(&mut context, job)?;
    borrower(&mut Swash {
        scaler,
        render: Render::new(&[Source::Outline]),
        image: Image::new(),
    });
    Some(())
}

/// swash's source of outlines, or `None` if it cannot do the job.
pub fn swash_scaler<'a>(context: &'a mut ScaleContext, job: &Job<'_>) -> Option<Scaler<'a>> {
    if matches!(job.mode, Mode::Distance { .. }) {
        return None;
    }
    let font = FontRef::from_index(job.specimen.bytes, job.specimen.index as usize)?;
    let variations = job
        .specimen
        .tagged_variations()
        .map(|(tag, value)| (u32::from_be_bytes(tag), value));
    Some(
        context
            .builder(font)
            .size(job.size)
            .hint(job.mode != Mode::Plain)
            .variations(variations)
            .build(),
    )
}

impl Draw for Swash<'_> {
    fn draw(&mut self, glyph: GlyphId) -> Picture<'_> {
        self.image.clear();
        self.render
            .render_into(&mut self.scaler, glyph.get() as u16, &mut self.image);
        let place = self.image.placement;
        Picture::new(
            place.left,
            -place.top,
            place.width,
            place.height,
            &self.image.data,
        )
    }
}
