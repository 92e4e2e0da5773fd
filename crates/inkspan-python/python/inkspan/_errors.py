"""The package's own exceptions. A wrong argument is a ValueError or a TypeError, as elsewhere."""


class Error(Exception):
    """A font or a glyph is damaged, is of a kind that cannot be drawn, or is over a limit."""


class MissingGlyphError(Error, LookupError):
    """The font has no glyph for a character, a name or an id."""


class FontWarning(UserWarning):
    """A result lacks something, because a font is broken or does not have a character."""
