//! The ways in which a program can end before its last instruction.

use crate::{Error, limits};

/// The reason why a program stopped. An instruction that merely names a point, a control value or a
/// storage location that does not exist is skipped, and stops nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    TooManySteps,
    StackOverflow,
    CallsTooDeep,
    CodeEnds,
    BadJump,
    BadDefinition,
    NoSuchFunction,
    NoSuchInstruction,
    ReturnWithoutCall,
    BadOperand,
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        Self::malformed(match halt {
            Halt::TooManySteps => return limits::BYTECODE_STEPS.exceeded(),
            Halt::CallsTooDeep => return limits::BYTECODE_CALLS.exceeded(),
            Halt::StackOverflow => "its program overflows the stack",
            Halt::CodeEnds => "its program ends inside an instruction, a branch or a function",
            Halt::BadJump => "its program jumps out of bounds",
            Halt::BadDefinition => "its program has a definition that is misplaced or misnumbered",
            Halt::NoSuchFunction => "its program calls a function that is not defined",
            Halt::NoSuchInstruction => "its program uses an instruction that is not defined",
            Halt::ReturnWithoutCall => "its program returns without a call",
            Halt::BadOperand => "its program divides by zero or gives an operand out of range",
        })
    }
}
