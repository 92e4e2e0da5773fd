//! The operators' codes, under their names in the specification.

macro_rules! codes {
    ($($name:ident = $code:literal),* $(,)?) => { $(pub(super) const $name: u8 = $code;)* };
}

codes! {
    HSTEM = 1, VSTEM = 3, VMOVETO = 4, RLINETO = 5, HLINETO = 6, VLINETO = 7, RRCURVETO = 8,
    CALLSUBR = 10, RETURN = 11, ESCAPE = 12, ENDCHAR = 14, VSINDEX = 15, BLEND = 16, HSTEMHM = 18,
    HINTMASK = 19, CNTRMASK = 20, RMOVETO = 21, HMOVETO = 22, VSTEMHM = 23, RCURVELINE = 24,
    RLINECURVE = 25, VVCURVETO = 26, HHCURVETO = 27, SHORT_INTEGER = 28, CALLGSUBR = 29,
    VHCURVETO = 30, HVCURVETO = 31, FIXED_NUMBER = 255,
}

// After `ESCAPE`.
codes! {
    AND = 3, OR = 4, NOT = 5, ABS = 9, ADD = 10, SUB = 11, DIV = 12, NEG = 14, EQ = 15, DROP = 18,
    PUT = 20, GET = 21, IFELSE = 22, RANDOM = 23, MUL = 24, SQRT = 26, DUP = 27, EXCH = 28, INDEX = 29,
    ROLL = 30, HFLEX = 34, FLEX = 35, HFLEX1 = 36, FLEX1 = 37,
}
