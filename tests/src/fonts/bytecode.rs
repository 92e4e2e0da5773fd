//! TrueType bytecode from text.

/// The mnemonic of each opcode from 0 to 0x92. A `-` is a variant of the one before, or unassigned.
const MNEMONICS: &str = "
    SVTCA - SPVTCA - SFVTCA - SPVTL - SFVTL - SPVFS SFVFS GPV GFV SFVTPV ISECT
    SRP0 SRP1 SRP2 SZP0 SZP1 SZP2 SZPS SLOOP RTG RTHG SMD ELSE JMPR SCVTCI SSWCI SSW
    DUP POP CLEAR SWAP DEPTH CINDEX MINDEX ALIGNPTS - UTP LOOPCALL CALL FDEF ENDF MDAP -
    IUP - SHP - SHC - SHZ - SHPIX IP MSIRP - ALIGNRP RTDG MIAP -
    NPUSHB NPUSHW WS RS WCVTP RCVT GC - SCFS MD - MPPEM MPS FLIPON FLIPOFF DEBUG
    LT LTEQ GT GTEQ EQ NEQ ODD EVEN IF EIF AND OR NOT DELTAP1 SDB SDS
    ADD SUB DIV MUL ABS NEG FLOOR CEILING ROUND - - - NROUND - - -
    WCVTF DELTAP2 DELTAP3 DELTAC1 DELTAC2 DELTAC3 SROUND S45ROUND JROT JROF ROFF - RUTG RDTG SANGW AA
    FLIPPT FLIPRGON FLIPRGOFF - - SCANCTRL SDPVTL - GETINFO IDEF ROLL MAX MIN SCANTYPE INSTCTRL -
    - GETVARIATION GETDATA";

/// Assembles words that are separated by spaces.
///
/// A number is pushed, in two bytes of code from 0 to 255 and otherwise in three. `#B1` is that
/// byte. Anything else is a mnemonic, with its flags in binary as in the specification:
/// `MIRP[01100]`. `[x]` and `[y]` name an axis.
pub fn assemble(program: &str) -> Vec<u8> {
    program.split_whitespace().flat_map(assemble_word).collect()
}

fn assemble_word(word: &str) -> Vec<u8> {
    if let Ok(byte) = word.parse::<u8>() {
        return vec![0xB0, byte];
    }
    if let Ok(number) = word.parse::<i16>() {
        return [&[0xB8][..], &number.to_be_bytes()].concat();
    }
    if let Some(hex) = word.strip_prefix('#') {
        return vec![u8::from_str_radix(hex, 16).expect("a byte in hex")];
    }
    let (name, flags) = word
        .trim_end_matches(']')
        .split_once('[')
        .unwrap_or((word, "0"));
    let flags =
        u8::from_str_radix(&flags.replace('x', "1").replace('y', "0"), 2).expect("flags in binary");
    let opcode = match name {
        "MDRP" => 0xC0,
        "MIRP" => 0xE0,
        _ => MNEMONICS
            .split_whitespace()
            .position(|known| known == name)
            .expect("a mnemonic") as u8,
    };
    vec![opcode + flags]
}
