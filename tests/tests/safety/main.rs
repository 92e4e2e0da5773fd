//! What holds for any font and any argument: no panic, and bounded time and memory.

mod bounded;
mod known_faults;
mod mutation;
