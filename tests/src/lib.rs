//! What the tests share: font builders, references and golden images.
