//! Checks what C passes in, as far as it can be checked.

use std::ffi::{CStr, c_char};
use std::slice;

use crate::failure::{Failure, Result};
use crate::status::INKSPAN_NULL_POINTER;

/// Refuses a null pointer. Here and below, `name` is what the error message calls the argument.
#[inline]
pub(crate) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| null(name))
}

#[cold]
fn null(name: &str) -> Failure {
    Failure::new(INKSPAN_NULL_POINTER, &format_args!("{name} is null"))
}

/// Checks an array's pointer and length, and returns whether it has any items. The pointer of an
/// empty array may be null.
fn check_array<T>(start: *const T, count: usize, name: &str) -> Result<bool> {
    if count > 0 && start.is_null() {
        return Err(null(name));
    }
    // This catches a negative length, such as that of a failed ftell().
    if count > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::invalid(&format_args!(
            "the length of {name}, {count}, is more than memory holds"
        )));
    }
    Ok(count > 0)
}

/// Borrows an array from C.
///
/// # Safety
///
/// Unless null, `start` points to `count` values that nothing changes during `'a`.
pub(crate) unsafe fn array<'a, T>(start: *const T, count: usize, name: &str) -> Result<&'a [T]> {
    if !check_array(start, count, name)? {
        return Ok(&[]);
    }
    // SAFETY: the pointer is not null, the size fits, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(start, count) })
}

/// Borrows an array from C, to write to.
///
/// # Safety
///
/// Unless null, `start` points to `count` values that nothing else uses during `'a`.
pub(crate) unsafe fn array_mut<'a, T>(
    start: *mut T,
    count: usize,
    name: &str,
) -> Result<&'a mut [T]> {
    if !check_array(start, count, name)? {
        return Ok(&mut []);
    }
    // SAFETY: the pointer is not null, the size fits, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts_mut(start, count) })
}

/// Borrows a C string, without its NUL.
///
/// # Safety
///
/// Unless null, `start` points to a string that ends in NUL, and that nothing changes during `'a`.
pub(crate) unsafe fn bytes<'a>(start: *const c_char, name: &str) -> Result<&'a [u8]> {
    if start.is_null() {
        return Err(null(name));
    }
    // SAFETY: the pointer is not null, and the caller vouches for the rest.
    Ok(unsafe { CStr::from_ptr(start) }.to_bytes())
}

/// Borrows a C string that has to be UTF-8.
///
/// # Safety
///
/// The caller makes the same promise as for [`bytes`].
pub(crate) unsafe fn text<'a>(start: *const c_char, name: &str) -> Result<&'a str> {
    // SAFETY: the caller makes the promise that `bytes` asks for.
    let bytes = unsafe { bytes(start, name) }?;
    str::from_utf8(bytes).map_err(|_| Failure::invalid(&format_args!("{name} is not UTF-8")))
}

/// Borrows text that has a length in place of a NUL, and has to be UTF-8.
///
/// # Safety
///
/// The caller makes the same promise as for [`array`].
#[cfg(feature = "text")]
pub(crate) unsafe fn sized_text<'a>(
    start: *const c_char,
    length: usize,
    name: &str,
) -> Result<&'a str> {
    // SAFETY: the caller makes the promise that `array` asks for.
    let bytes = unsafe { array(start.cast::<u8>(), length, name) }?;
    str::from_utf8(bytes).map_err(|error| {
        let byte = error.valid_up_to();
        Failure::invalid(&format_args!("{name} is not UTF-8 at byte {byte}"))
    })
}

/// Returns the item at `index`. `what` is the error message's word for an item, such as "axis".
pub(crate) fn item<'a, T>(items: &'a [T], index: usize, what: &str) -> Result<&'a T> {
    items
        .get(index)
        .ok_or_else(|| out_of_range(what, index, items.len()))
}

#[cold]
pub(crate) fn out_of_range(what: &str, index: usize, count: usize) -> Failure {
    Failure::invalid(&format_args!(
        "there is no {what} {index}; there are {count}, counted from 0"
    ))
}

/// Reports a value that is none of its type's constants.
#[cold]
pub(crate) fn unknown(what: &str, value: u32) -> Failure {
    Failure::invalid(&format_args!("{value} is no {what}"))
}
