//! Opening fonts, and what they say of themselves.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::ptr;
use std::sync::OnceLock;

use inkspan::Font;

use crate::arguments::{array, item, required};
use crate::call::guard_with_output;
use crate::failure::Result;
use crate::status::inkspan_status;

/// One face of a TrueType, OpenType or web font. It never changes.
pub struct inkspan_font {
    pub(crate) font: Font,
    // C is given pointers into the fields below, and each struct points into the memory beside it.
    // A field is filled when it is first asked for, so that opening a font stays cheap.
    info: OnceLock<(inkspan_font_info, [Text; 2])>,
    axes: Vec<OnceLock<(inkspan_axis, [Text; 2])>>,
    instance_names: Vec<OnceLock<Text>>,
    chars: OnceLock<(inkspan_chars, [Vec<u32>; 2])>,
}

/// What a font says of itself.
#[repr(C)]
pub struct inkspan_font_info {
    /// The family's name, such as "DejaVu Sans". It is empty if the font does not say.
    pub family: *const c_char,
    /// The style's name, such as "Condensed Bold". It is empty if the font does not say.
    pub style: *const c_char,
    /// The number of faces in the file, which is 1 unless it is a collection.
    pub face_count: u32,
    /// Glyph ids run from 0 to one less than this.
    pub glyph_count: u32,
    /// The font units in an em, usually 1,000 or 2,048. It is never 0.
    pub units_per_em: u32,
    /// The number of variation axes, which is 0 unless the font is variable.
    pub axis_count: u32,
    /// The number of named instances of a variable font.
    pub instance_count: u32,
}

/// One way in which a font varies. Values are in the units that users see, such as 400 for regular.
#[repr(C)]
pub struct inkspan_axis {
    /// The name for programs, such as "wght".
    pub tag: *const c_char,
    /// The name for people; empty if the font does not say.
    pub name: *const c_char,
    /// The lowest value.
    pub min: f32,
    /// The value of a strike that does not set this axis.
    pub default_value: f32,
    /// The highest value.
    pub max: f32,
    /// Whether the font asks that users not be shown the axis.
    pub is_hidden: bool,
}

/// The characters of a font.
#[repr(C)]
pub struct inkspan_chars {
    /// Their code points, in ascending order.
    pub characters: *const u32,
    /// The glyph of each.
    pub glyphs: *const u32,
    /// The length of both arrays.
    pub count: usize,
}

/// A C string whose bytes stay in place when it is moved.
struct Text(String);

impl Text {
    fn new(text: Option<String>) -> Self {
        Self(text.unwrap_or_default() + "\0")
    }

    fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}

pub(crate) fn open(
    bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    index: u32,
) -> Result<Option<Box<inkspan_font>>> {
    Ok(Some(handle(Font::with_index(bytes, index)?)))
}

fn handle(font: Font) -> Box<inkspan_font> {
    let axes = font.axes().map(|_| OnceLock::new()).collect();
    let instance_names = font.instances().map(|_| OnceLock::new()).collect();
    Box::new(inkspan_font {
        font,
        info: OnceLock::new(),
        axes,
        instance_names,
        chars: OnceLock::new(),
    })
}

/// Opens face `index` of a font in memory, and copies the bytes. Index 0 is valid for any font.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_font_copy(
    bytes: *const c_void,
    length: usize,
    index: u32,
    font: Option<&mut MaybeUninit<Option<Box<inkspan_font>>>>,
) -> inkspan_status {
    guard_with_output(font, || {
        // SAFETY: the caller gives `length` bytes, which are copied before the call returns.
        let data = unsafe { array(bytes.cast::<u8>(), length, "the font data") }?;
        open(data.to_vec(), index)
    })
}

/// Works like inkspan_font_copy, without the copy. The bytes must stay as they are until the font,
/// its siblings, their strikes, and every typesetter and layout that uses those have been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_font_borrow(
    bytes: *const c_void,
    length: usize,
    index: u32,
    font: Option<&mut MaybeUninit<Option<Box<inkspan_font>>>>,
) -> inkspan_status {
    guard_with_output(font, || {
        // SAFETY: only the font and its strikes read the bytes, and the caller keeps them that
        // long.
        let data = unsafe { array(bytes.cast::<u8>(), length, "the font data") }?;
        open(data, index)
    })
}

/// Opens face `index` of the same collection. The two fonts share their bytes, and may be freed in
/// any order.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_sibling(
    font: Option<&inkspan_font>,
    index: u32,
    sibling: Option<&mut MaybeUninit<Option<Box<inkspan_font>>>>,
) -> inkspan_status {
    guard_with_output(sibling, || {
        Ok(Some(handle(
            required(font, "the font")?.font.sibling(index)?,
        )))
    })
}

/// Frees a font. Its strikes go on working.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_free(font: Option<Box<inkspan_font>>) {
    drop(font);
}

/// Describes a font. The result lasts as long as the font.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_describe(
    font: Option<&inkspan_font>,
    info: Option<&mut MaybeUninit<*const inkspan_font_info>>,
) -> inkspan_status {
    guard_with_output(info, || {
        let inkspan_font {
            font,
            info,
            axes,
            instance_names,
            ..
        } = required(font, "the font")?;
        let (info, _) = info.get_or_init(|| {
            let family = Text::new(font.family_name());
            let style = Text::new(font.style_name());
            let info = inkspan_font_info {
                family: family.as_ptr(),
                style: style.as_ptr(),
                face_count: font.face_count(),
                glyph_count: font.glyph_count(),
                units_per_em: font.units_per_em().into(),
                axis_count: axes.len() as u32,
                instance_count: instance_names.len() as u32,
            };
            (info, [family, style])
        });
        Ok(ptr::from_ref(info))
    })
}

/// Describes one of a variable font's axes. The result lasts as long as the font.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_axis(
    font: Option<&inkspan_font>,
    index: u32,
    axis: Option<&mut MaybeUninit<*const inkspan_axis>>,
) -> inkspan_status {
    guard_with_output(axis, || {
        let inkspan_font { font, axes, .. } = required(font, "the font")?;
        let (axis, _) = item(axes, index as usize, "axis")?.get_or_init(|| {
            let axis = font
                .axes()
                .nth(index as usize)
                .expect("each axis has a slot");
            let tag = axis.tag.to_bytes().map(char::from).iter().collect();
            let tag = Text::new(Some(tag));
            let name = Text::new(font.name(axis.name_id));
            let axis = inkspan_axis {
                tag: tag.as_ptr(),
                name: name.as_ptr(),
                min: axis.min,
                default_value: axis.default,
                max: axis.max,
                is_hidden: axis.is_hidden,
            };
            (axis, [tag, name])
        });
        Ok(ptr::from_ref(axis))
    })
}

/// Gives the name of one of a variable font's instances, such as "Bold". It lasts as long as the
/// font.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_instance_name(
    font: Option<&inkspan_font>,
    index: u32,
    name: Option<&mut MaybeUninit<*const c_char>>,
) -> inkspan_status {
    guard_with_output(name, || {
        let inkspan_font {
            font,
            instance_names,
            ..
        } = required(font, "the font")?;
        let name = item(instance_names, index as usize, "instance")?.get_or_init(|| {
            let instance = font.instances().nth(index as usize);
            Text::new(instance.and_then(|instance| instance.name()))
        });
        Ok(name.as_ptr())
    })
}

/// Gives the size at which the font measures `height` pixels from the ascent to the descent of its
/// line metrics.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_size_for_height(
    font: Option<&inkspan_font>,
    height: f32,
    size: Option<&mut MaybeUninit<f32>>,
) -> inkspan_status {
    guard_with_output(size, || {
        Ok(required(font, "the font")?.font.size_for_height(height))
    })
}

/// Gives the size at which the font measures `height` pixels from the ascent to the descent in its
/// `hhea` table. This is how stb_truetype and Dear ImGui give sizes.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_size_for_hhea_height(
    font: Option<&inkspan_font>,
    height: f32,
    size: Option<&mut MaybeUninit<f32>>,
) -> inkspan_status {
    guard_with_output(size, || {
        Ok(required(font, "the font")?
            .font
            .size_for_hhea_height(height))
    })
}

/// Lists every character that the font has, with its glyph. The result lasts as long as the font.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_chars(
    font: Option<&inkspan_font>,
    chars: Option<&mut MaybeUninit<*const inkspan_chars>>,
) -> inkspan_status {
    guard_with_output(chars, || {
        let inkspan_font { font, chars, .. } = required(font, "the font")?;
        let (chars, _) = chars.get_or_init(|| {
            let pairs = font
                .chars()
                .map(|(character, glyph)| (u32::from(character), glyph.get()));
            let (characters, glyphs): (Vec<u32>, Vec<u32>) = pairs.unzip();
            let chars = inkspan_chars {
                characters: characters.as_ptr(),
                glyphs: glyphs.as_ptr(),
                count: characters.len(),
            };
            (chars, [characters, glyphs])
        });
        Ok(ptr::from_ref(chars))
    })
}

/// Gives a number for the key of a cache. It is not 0, and no other font of this process ever has it.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_id(
    font: Option<&inkspan_font>,
    id: Option<&mut MaybeUninit<u64>>,
) -> inkspan_status {
    guard_with_output(id, || Ok(required(font, "the font")?.font.id().get()))
}
