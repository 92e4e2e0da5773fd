//! Decides which letter each digit, punctuation mark and space belongs with. It takes that letter's
//! script, and with it the font's kerning and forms for the script.

use harfrust::Script;
use unicode_bidi::{BidiDataSource, HardcodedBidiData, Level};

use super::characters::{is_full_width, is_ideographic};

/// Brackets are paired to this depth, as in the Unicode Bidirectional Algorithm.
const MAX_OPEN_BRACKETS: usize = 63;

/// What the choice needs to know of a grapheme cluster.
pub(super) struct Item {
    pub(super) first: char,
    /// Only letters have a script of their own.
    pub(super) script: Option<Script>,
    pub(super) bidi_level: Level,
}

/// Returns for each item the index of the letter that it belongs with, which for a letter is its own.
/// There is none only in a paragraph without letters.
///
/// That is the letter before it, or the one after it at the start of a stretch in one direction. A
/// closing bracket goes with its opening one, and full-width punctuation with ideographs or kana.
pub(super) fn neighbors(items: &[Item]) -> Vec<Option<usize>> {
    let is_ideograph = |&letter: &usize| items[letter].script.is_some_and(is_ideographic);
    let first_letter = items.iter().position(|item| item.script.is_some());
    let mut letters = next_letters(items);
    let mut behind = LettersBehind::default();
    let mut brackets = OpenBrackets::default();
    let mut last_ideograph = None;
    let mut current = None;
    for (index, item) in items.iter().enumerate() {
        let ahead = letters[index];
        if item.script.is_some() {
            current = Some(index);
            last_ideograph = current.filter(is_ideograph).or(last_ideograph);
            behind.push(item.bidi_level, index);
        } else {
            if index == 0 || items[index - 1].bidi_level != item.bidi_level {
                current = ahead.or(behind.last(item.bidi_level)).or(first_letter);
            }
            if is_full_width(item.first) {
                let choices = [current, ahead, last_ideograph];
                current = choices.into_iter().flatten().find(is_ideograph).or(current);
            }
            current = brackets.pair(item, current);
        }
        letters[index] = current;
    }
    letters
}

/// Returns for each item the first letter from there on, before the embedding level changes.
fn next_letters(items: &[Item]) -> Vec<Option<usize>> {
    let mut letters = vec![None; items.len()];
    for (index, item) in items.iter().enumerate().rev() {
        let next = items.get(index + 1);
        if item.script.is_some() {
            letters[index] = Some(index);
        } else if next.is_some_and(|next| next.bidi_level == item.bidi_level) {
            letters[index] = letters[index + 1];
        }
    }
    letters
}

/// The last letter at each embedding level that is still open, from the outermost.
///
/// A number in Arabic text is embedded in that text, and belongs with it. The full stop after an
/// Arabic word in English text does not belong with that word.
#[derive(Default)]
struct LettersBehind(Vec<(Level, usize)>);

impl LettersBehind {
    fn push(&mut self, level: Level, letter: usize) {
        while self.0.pop_if(|(last, _)| *last >= level).is_some() {}
        self.0.push((level, letter));
    }

    fn last(&self, level: Level) -> Option<usize> {
        let &(_, letter) = self.0.iter().rfind(|(own, _)| *own <= level)?;
        Some(letter)
    }
}

/// The brackets and quotation marks that wait to be closed, each with its level and its letter.
#[derive(Default)]
struct OpenBrackets(Vec<(char, Level, Option<usize>)>);

impl OpenBrackets {
    /// Returns the letter of the bracket that `item` closes, or else `letter`.
    fn pair(&mut self, item: &Item, letter: Option<usize>) -> Option<usize> {
        let Some((opening, is_open)) = bracket(item.first) else {
            return letter;
        };
        if is_open {
            if self.0.len() < MAX_OPEN_BRACKETS {
                self.0.push((opening, item.bidi_level, letter));
            }
            return letter;
        }
        let is_partner = |&(open, level, _): &_| open == opening && level == item.bidi_level;
        let Some(depth) = self.0.iter().rposition(is_partner) else {
            return letter;
        };
        let (.., partner) = self.0[depth];
        self.0.truncate(depth);
        partner
    }
}

/// Returns the opening form of a bracket or a quotation mark, and whether `character` is that form.
fn bracket(character: char) -> Option<(char, bool)> {
    match character {
        '‘' | '’' => Some(('‘', character == '‘')),
        '“' | '”' => Some(('“', character == '“')),
        _ => HardcodedBidiData
            .bidi_matched_opening_bracket(character)
            .map(|bracket| (bracket.opening, bracket.is_open)),
    }
}
