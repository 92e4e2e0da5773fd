//! `CFF` and `CFF2` tables, with charstrings written as text.

use super::{FontBuilder, Table};

/// The operators in the order of their codes. A dot is a code that is reserved.
const OPERATORS: &str = ". hstem . vstem vmoveto rlineto hlineto vlineto rrcurveto . callsubr return . . \
    endchar vsindex blend . hstemhm hintmask cntrmask rmoveto hmoveto vstemhm rcurveline rlinecurve \
    vvcurveto hhcurveto . callgsubr vhcurveto hvcurveto";
const ESCAPED_OPERATORS: &str = "dotsection . . and or not . . . abs add sub div . neg eq . . drop . put get \
    ifelse random mul . sqrt dup exch index roll . . . hflex flex hflex1 flex1";

/// Assembles numbers, each in its shortest form, operators, and raw bytes written as `#FF`.
pub fn charstring(text: &str) -> Vec<u8> {
    let code = |names: &str, word: &str| {
        names
            .split(' ')
            .position(|name| name == word)
            .map(|code| code as u8)
    };
    let assemble = |word: &str| match (word.parse::<f32>(), word.strip_prefix('#')) {
        (Ok(value), _) => number(value),
        (_, Some(byte)) => Table::new().u8(u8::from_str_radix(byte, 16).unwrap()),
        _ => match code(OPERATORS, word) {
            Some(code) => Table::new().u8(code),
            None => Table::new()
                .u8(12)
                .u8(code(ESCAPED_OPERATORS, word).expect(word)),
        },
    };
    text.split_whitespace()
        .flat_map(|word| assemble(word).build())
        .collect()
}

fn number(value: f32) -> Table {
    match value as i16 {
        _ if value.fract() != 0.0 => Table::new().u8(255).fixed(value),
        small @ -107..=107 => Table::new().u8((small + 139) as u8),
        positive @ 108..=1131 => Table::new().u16((247 << 8) + (positive - 108) as u16),
        negative @ -1131..=-108 => Table::new().u16((251 << 8) + (-negative - 108) as u16),
        other => Table::new().u8(28).i16(other),
    }
}

fn charstrings(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<Vec<u8>> {
    texts
        .into_iter()
        .map(|text| charstring(text.as_ref()))
        .collect()
}

/// A dictionary entry. Integers take five bytes, so that its size does not depend on offsets.
fn entry(key: &[u8], operands: &[usize]) -> Vec<u8> {
    operands
        .iter()
        .fold(Table::new(), |entry, &operand| {
            entry.u8(29).uint(4, operand)
        })
        .bytes(key)
        .build()
}

/// A real number in a dictionary.
fn real(value: f64) -> Vec<u8> {
    let nibble = |symbol| "0123456789.???-$".find(symbol).unwrap() as u8;
    let nibbles: Vec<u8> = format!("{value}$$").chars().map(nibble).collect();
    let bytes = nibbles
        .as_chunks()
        .0
        .iter()
        .map(|[high, low]| high << 4 | low);
    [30].into_iter().chain(bytes).collect()
}

fn matrix_entry(matrix: Option<[f64; 6]>) -> Vec<u8> {
    matrix.map_or(Vec::new(), |matrix| {
        [matrix.map(real).concat(), vec![12, 7]].concat()
    })
}

/// A font dictionary, and its private dictionary.
#[derive(Clone, Debug, Default)]
pub struct Subfont {
    subroutines: Vec<Vec<u8>>,
    matrix: Option<[f64; 6]>,
    variation_data: usize,
    /// The entries of the private dictionary that are about hinting and widths.
    private: Vec<u8>,
}

impl Subfont {
    /// One with these local subroutines. Of fewer than 1,240, the first is called as -107.
    pub fn new(subroutines: &[impl AsRef<str>]) -> Self {
        Self {
            subroutines: charstrings(subroutines),
            ..Self::default()
        }
    }

    /// Gives it a font matrix of its own.
    pub fn matrix(self, matrix: [f64; 6]) -> Self {
        Self {
            matrix: Some(matrix),
            ..self
        }
    }

    /// Adds entries to its private dictionary, written as in `-15 15 BlueValues 0.05 BlueScale`.
    pub fn private(self, text: &str) -> Self {
        let assemble = |word: &str| match word {
            "defaultWidthX" => vec![20],
            "nominalWidthX" => vec![21],
            "BlueValues" => vec![6],
            "OtherBlues" => vec![7],
            "FamilyBlues" => vec![8],
            "FamilyOtherBlues" => vec![9],
            "blend" => vec![23],
            "BlueScale" => vec![12, 9],
            "BlueShift" => vec![12, 10],
            "BlueFuzz" => vec![12, 11],
            number => real(number.parse().expect(number)),
        };
        Self {
            private: text.split_whitespace().flat_map(assemble).collect(),
            ..self
        }
    }

    /// Sets the `vsindex` that its glyphs start with.
    pub fn variation_data(self, variation_data: usize) -> Self {
        Self {
            variation_data,
            ..self
        }
    }
}

/// A `CFF` or `CFF2` table. Glyph 0 is empty, and the given glyphs count from 1.
#[derive(Clone, Debug, Default)]
pub struct Cff {
    is_cff2: bool,
    glyphs: Vec<Vec<u8>>,
    global_subroutines: Vec<Vec<u8>>,
    subfonts: Vec<Subfont>,
    selector: Option<Vec<u8>>,
    charset: Option<Vec<u8>>,
    encoding: Option<Vec<u8>>,
    top_entries: Vec<u8>,
    strings: Vec<Vec<u8>>,
    matrix: Option<[f64; 6]>,
    store: Option<Vec<u8>>,
}

impl Cff {
    /// A `CFF` table of these charstrings.
    pub fn new(glyphs: &[impl AsRef<str>]) -> Self {
        let glyphs = [vec![charstring("endchar")], charstrings(glyphs)].concat();
        Self {
            glyphs,
            subfonts: vec![Subfont::default()],
            ..Self::default()
        }
    }

    /// A `CFF2` table of these charstrings, with an item variation store.
    pub fn variable(glyphs: &[impl AsRef<str>], store: Table) -> Self {
        let (glyphs, store) = (
            [vec![Vec::new()], charstrings(glyphs)].concat(),
            store.build(),
        );
        let store = Table::new().uint(2, store.len()).bytes(store).build();
        Self {
            is_cff2: true,
            glyphs,
            store: Some(store),
            ..Self::new(&[""])
        }
    }

    /// Sets the global subroutines.
    pub fn global_subroutines(self, subroutines: &[impl AsRef<str>]) -> Self {
        Self {
            global_subroutines: charstrings(subroutines),
            ..self
        }
    }

    /// Replaces the only subfont.
    pub fn subfont(self, subfont: Subfont) -> Self {
        Self {
            subfonts: vec![subfont],
            ..self
        }
    }

    /// Sets the subfonts and their FDSelect. That makes a `CFF` font CID-keyed.
    pub fn subfonts(self, subfonts: &[Subfont], selector: Table) -> Self {
        Self {
            subfonts: subfonts.into(),
            selector: Some(selector.build()),
            ..self
        }
    }

    /// Sets the charset, and the font's own strings, whose ids count from 391.
    pub fn charset(self, charset: Table, strings: &[&str]) -> Self {
        Self {
            charset: Some(charset.build()),
            strings: strings.iter().map(|&text| text.into()).collect(),
            ..self
        }
    }

    /// Stores an encoding.
    pub fn encoding(self, encoding: Table) -> Self {
        Self {
            encoding: Some(encoding.build()),
            ..self
        }
    }

    /// Adds an entry to the top dictionary.
    pub fn top_entry(mut self, key: &[u8], operands: &[i32]) -> Self {
        let operands: Vec<usize> = operands
            .iter()
            .map(|&value| value.cast_unsigned() as usize)
            .collect();
        self.top_entries.extend(entry(key, &operands));
        self
    }

    /// Sets the top dictionary's font matrix.
    pub fn matrix(self, matrix: [f64; 6]) -> Self {
        Self {
            matrix: Some(matrix),
            ..self
        }
    }

    /// A font of this table.
    pub fn builder(&self) -> FontBuilder {
        let tag = if self.is_cff2 { b"CFF2" } else { b"CFF " };
        FontBuilder::postscript(self.glyphs.len()).table(tag, self.build())
    }

    /// The table by itself.
    pub fn build(&self) -> Vec<u8> {
        let head_size = self.head_and_body(0).0.len();
        let (head, body) = self.head_and_body(head_size);
        [head, body].concat()
    }

    /// What lies at fixed places, and all that offsets lead to if that starts at `start`.
    fn head_and_body(&self, start: usize) -> (Vec<u8>, Vec<u8>) {
        let mut body = Vec::new();
        let mut place = |part: &[u8]| {
            body.extend(part);
            start + body.len() - part.len()
        };
        let dicts: Vec<_> = self
            .subfonts
            .iter()
            .map(|subfont| self.font_dict(subfont, &mut place))
            .collect();
        let is_cid_keyed = !self.is_cff2 && self.selector.is_some();
        let mut top = if is_cid_keyed {
            entry(&[12, 30], &[0, 0, 0])
        } else {
            Vec::new()
        };
        top.extend(matrix_entry(self.matrix));
        top.extend(&self.top_entries);
        if self.is_cff2 || is_cid_keyed {
            top.extend(entry(&[12, 36], &[place(&self.index(&dicts))]));
        } else {
            top.extend(&dicts[0]);
        }
        let glyphs = Some(self.index(&self.glyphs));
        for (key, part) in [
            (&[12, 37][..], &self.selector),
            (&[15], &self.charset),
            (&[16], &self.encoding),
            (&[24], &self.store),
            (&[17], &glyphs),
        ] {
            top.extend(part.iter().flat_map(|part| entry(key, &[place(part)])));
        }
        let head = if self.is_cff2 {
            Table::new().u8s([2, 0, 5]).uint(2, top.len()).bytes(top)
        } else {
            let indexes = [
                self.index(&["Test".into()]),
                self.index(&[top]),
                self.index(&self.strings),
            ];
            Table::new().u8s([1, 0, 4, 4]).bytes(indexes.concat())
        };
        (
            head.bytes(self.index(&self.global_subroutines)).build(),
            body,
        )
    }

    fn font_dict(&self, subfont: &Subfont, place: &mut impl FnMut(&[u8]) -> usize) -> Vec<u8> {
        let mut private = if self.is_cff2 {
            entry(&[22], &[subfont.variation_data])
        } else {
            Vec::new()
        };
        private.extend(&subfont.private);
        private.extend(entry(&[19], &[private.len() + entry(&[19], &[0]).len()]));
        let offset = place(&[private.clone(), self.index(&subfont.subroutines)].concat());
        [
            matrix_entry(subfont.matrix),
            entry(&[18], &[private.len(), offset]),
        ]
        .concat()
    }

    /// With the smallest offsets that serve.
    fn index(&self, items: &[Vec<u8>]) -> Vec<u8> {
        let count = Table::new().uint(if self.is_cff2 { 4 } else { 2 }, items.len());
        if items.is_empty() {
            return count.build();
        }
        let data = items.concat();
        let size = (data.len() + 1).ilog(256) as usize + 1;
        let (mut index, mut offset) = (count.uint(1, size).uint(size, 1), 1);
        for item in items {
            offset += item.len();
            index = index.uint(size, offset);
        }
        index.bytes(data).build()
    }
}
