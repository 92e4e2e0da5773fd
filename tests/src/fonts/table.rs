//! Big-endian data, spelt out field by field so that a test reads like the specification.

/// A table or a part of one.
#[derive(Clone, Debug, Default)]
pub struct Table {
    bytes: Vec<u8>,
    /// Where an offset lies, its size, and what it leads to.
    children: Vec<(usize, usize, Vec<u8>)>,
}

macro_rules! numbers {
    ($($type:ident, $many:ident;)*) => {$(
        #[doc = concat!("Appends one `", stringify!($type), "`.")]
        pub fn $type(self, value: $type) -> Self {
            self.bytes(value.to_be_bytes())
        }

        #[doc = concat!("Appends an array of `", stringify!($type), "`, without a count.")]
        pub fn $many(self, values: impl IntoIterator<Item = $type>) -> Self {
            values.into_iter().fold(self, Self::$type)
        }
    )*};
}

impl Table {
    /// A table without fields.
    pub fn new() -> Self {
        Self::default()
    }

    numbers! { u8, u8s; i8, i8s; u16, u16s; i16, i16s; u32, u32s; i32, i32s; }

    /// Appends the low `size` bytes of `value`, which must fit.
    pub fn uint(self, size: usize, value: usize) -> Self {
        assert!(
            (value as u64) >> (8 * size) == 0,
            "{value} does not fit in {size} bytes"
        );
        self.bytes(&(value as u64).to_be_bytes()[8 - size..])
    }

    /// Appends a 2.14 number.
    pub fn f2dot14(self, value: f32) -> Self {
        self.i16((value * 16384.0).round() as i16)
    }

    /// Appends an array of 2.14 numbers.
    pub fn f2dot14s(self, values: impl IntoIterator<Item = f32>) -> Self {
        values.into_iter().fold(self, Self::f2dot14)
    }

    /// Appends a 16.16 number.
    pub fn fixed(self, value: f32) -> Self {
        self.i32((value * 65536.0).round() as i32)
    }

    /// Appends bytes, a tag, or another table with its children.
    pub fn bytes(mut self, bytes: impl Into<Vec<u8>>) -> Self {
        self.bytes.extend(bytes.into());
        self
    }

    /// Appends an offset of `size` bytes, from this table's start, to `child`. Children follow the
    /// last field, in order.
    pub fn offset(mut self, size: usize, child: impl Into<Vec<u8>>) -> Self {
        self.children.push((self.bytes.len(), size, child.into()));
        self.uint(size, 0)
    }

    /// Appends an offset to each child.
    pub fn offsets(
        self,
        size: usize,
        children: impl IntoIterator<Item = impl Into<Vec<u8>>>,
    ) -> Self {
        children
            .into_iter()
            .fold(self, |table, child| table.offset(size, child))
    }

    /// Appends an offset to `child`, or 0.
    pub fn optional_offset(self, size: usize, child: Option<impl Into<Vec<u8>>>) -> Self {
        match child {
            Some(child) => self.offset(size, child),
            None => self.uint(size, 0),
        }
    }

    /// The fields, and then the children.
    pub fn build(self) -> Vec<u8> {
        let Self {
            mut bytes,
            children,
        } = self;
        for (position, size, child) in children {
            let offset = Self::new().uint(size, bytes.len()).bytes;
            bytes[position..position + size].copy_from_slice(&offset);
            bytes.extend(child);
        }
        bytes
    }
}

impl From<Table> for Vec<u8> {
    fn from(table: Table) -> Self {
        table.build()
    }
}
