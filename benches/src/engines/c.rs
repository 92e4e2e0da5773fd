//! FreeType and stb_truetype, through the calls of c/peers.h.

use std::ffi::{c_int, c_void};
use std::slice;

use inkspan::GlyphId;

use super::{Borrower, Draw, Engine, Job, Mode, Picture};
use crate::heap;

/// FreeType, which measures distance fields from the outline.
pub const FREETYPE: Engine = Engine {
    name: "FreeType",
    version,
    open: |job, borrower| FREETYPE_CALLS.open(job, CMode::Distance, borrower),
};

/// FreeType's quicker and rougher way to a distance field, from a bitmap.
pub const FREETYPE_BSDF: Engine = Engine {
    name: "FreeType bsdf",
    version,
    open: |job, borrower| FREETYPE_CALLS.open(job, CMode::DistanceFromBitmap, borrower),
};

/// stb_truetype. It checks no offsets, so it must be given no font from a stranger.
pub const STB: Engine = Engine {
    name: "stb_truetype",
    version: || env!("VERSION_STB").to_owned(),
    open: |job, borrower| STB_CALLS.open(job, CMode::Distance, borrower),
};

const FREETYPE_CALLS: Calls = Calls {
    open: freetype_open,
    draw: freetype_draw,
    close: freetype_close,
};
const STB_CALLS: Calls = Calls {
    open: stb_open,
    draw: stb_draw,
    close: stb_close,
};

#[repr(C)]
struct CVariation {
    tag: u32,
    value: f32,
}

#[repr(C)]
enum CMode {
    Plain,
    Hinted,
    Light,
    Distance,
    DistanceFromBitmap,
}

#[repr(C)]
struct CJob {
    bytes: *const u8,
    length: usize,
    variations: *const CVariation,
    variation_count: usize,
    tally: Option<extern "C" fn(isize)>,
    index: u32,
    size: f32,
    mode: CMode,
    spread: i32,
}

#[repr(C)]
struct CPicture {
    x: i32,
    y: i32,
    width: u32,
    height: u32,
    pixels: *const u8,
}

unsafe extern "C" {
    fn freetype_open(job: *const CJob) -> *mut c_void;
    fn freetype_draw(handle: *mut c_void, glyph: u16) -> CPicture;
    fn freetype_close(handle: *mut c_void);
    safe fn freetype_version(version: &mut [c_int; 3]);

    fn stb_open(job: *const CJob) -> *mut c_void;
    fn stb_draw(handle: *mut c_void, glyph: u16) -> CPicture;
    fn stb_close(handle: *mut c_void);
}

fn version() -> String {
    let mut parts = [0; 3];
    freetype_version(&mut parts);
    parts.map(|part| part.to_string()).join(".")
}

#[derive(Clone, Copy)]
struct Calls {
    open: unsafe extern "C" fn(*const CJob) -> *mut c_void,
    draw: unsafe extern "C" fn(*mut c_void, u16) -> CPicture,
    close: unsafe extern "C" fn(*mut c_void),
}

impl Calls {
    fn open(self, job: &Job<'_>, distance_mode: CMode, borrower: Borrower<'_>) -> Option<()> {
        let variations = job.specimen.tagged_variations();
        let variations: Vec<_> = variations
            .map(|(tag, value)| CVariation {
                tag: u32::from_be_bytes(tag),
                value,
            })
            .collect();
        let (mode, spread) = match job.mode {
            Mode::Plain => (CMode::Plain, 0),
            Mode::Hinted => (CMode::Hinted, 0),
            Mode::Light => (CMode::Light, 0),
            Mode::Distance { spread } => (distance_mode, spread.into()),
        };
        let job = CJob {
            bytes: job.specimen.bytes.as_ptr(),
            length: job.specimen.bytes.len(),
            variations: variations.as_ptr(),
            variation_count: variations.len(),
            tally: heap::is_counting().then_some(heap::tally),
            index: job.specimen.index,
            size: job.size,
            mode,
            spread,
        };
        // SAFETY: The job and all that it points to outlive the peer, which is dropped below.
        let handle = unsafe { (self.open)(&job) };
        (!handle.is_null()).then(|| {
            borrower(&mut Peer {
                calls: self,
                handle,
            })
        })
    }
}

struct Peer {
    calls: Calls,
    handle: *mut c_void,
}

impl Draw for Peer {
    fn draw(&mut self, glyph: GlyphId) -> Picture<'_> {
        // SAFETY: The handle is open, and belongs to these calls.
        let CPicture {
            x,
            y,
            width,
            height,
            pixels,
        } = unsafe { (self.calls.draw)(self.handle, glyph.get() as u16) };
        if pixels.is_null() {
            return Picture::default();
        }
        // SAFETY: The peer keeps this many bytes until its next call, which the borrow of `self` holds off.
        let pixels = unsafe { slice::from_raw_parts(pixels, width as usize * height as usize) };
        Picture::new(x, y, width, height, pixels)
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // SAFETY: The handle is open, and is not used again.
        unsafe { (self.calls.close)(self.handle) }
    }
}
