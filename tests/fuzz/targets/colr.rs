#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    inkspan_fuzz::probes::colr(bytes);
});
