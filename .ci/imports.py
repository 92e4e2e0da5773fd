"""Fails when two Rust files of one library crate import each other.

    python3 .ci/imports.py [CRATE_FOLDER...]

A file imports another if a `use` or an inline path names an item that the other defines. A path is followed
through re-exports and globs to that definition, so a file that only declares modules and re-exports their
items is never party to a cycle. Comments, strings and `#[cfg(test)]` modules do not count.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

RustPath = tuple[str, ...]

# The alternatives are a comment, a raw string, a string and a character.
NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\b[bc]?r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'""", re.DOTALL
)
TEST_MODULE = re.compile(r"#\[cfg\((?:all\()?test\b[^\]]*\]\s*(?:#\[[^\]]*\]\s*)*(?:pub\S* )?mod \w+\s*[;{]")
MODULE = re.compile(r"\bmod (\w+)\s*;")
USE = re.compile(r"(\bpub(?:\([^)]*\))?\s+)?\buse\s+([^;]+);")
INLINE_PATH = re.compile(r"(?<![\w:])\w+(?:::\w+)+")
# rustfmt puts the items of a file, and nothing inside them, in the first column.
ITEM = re.compile(
    r"^(?:pub(?:\([^)]*\))? )?(?:(?:const|unsafe|async|extern)\s+)*"
    r"(?:fn|struct|enum|union|trait|type|const|static|macro_rules!) (\w+)",
    re.MULTILINE,
)


@dataclass(eq=False)
class Module:
    """One file of a crate, with the names that it defines and those that it takes from elsewhere."""

    file: Path
    parent: "Module | None"
    children: dict[str, "Module"] = field(default_factory=dict)
    items: set[str] = field(default_factory=set)
    aliases: dict[str, RustPath] = field(default_factory=dict)
    globs: list[RustPath] = field(default_factory=list)
    # These are the paths that the file's own code needs, which leaves out a mere re-export.
    needs: list[RustPath] = field(default_factory=list)

    def root(self) -> "Module":
        return self.parent.root() if self.parent else self

    def descendants(self) -> Iterator["Module"]:
        yield self
        for child in self.children.values():
            yield from child.descendants()


@dataclass(frozen=True)
class Item:
    """Anything with a name, other than a module."""

    module: Module
    name: str


def code_of(file: Path) -> str:
    """Returns the text of a file without its comments, literals and test modules."""
    code = NOT_CODE.sub(" ", file.read_text(encoding="utf-8"))
    while found := TEST_MODULE.search(code):
        end = found.end()
        depth = found[0].count("{")
        while depth > 0:
            depth += {"{": 1, "}": -1}.get(code[end], 0)
            end += 1
        code = code[: found.start()] + code[end:]
    return code


def leaves_of(tree: str) -> Iterator[tuple[str, RustPath]]:
    """Yields the local name and the path of each leaf of a use tree. A glob has the name `*`."""
    prefixes: list[list[str]] = [[]]
    words: list[str] = []
    for token in [*re.findall(r"\w+|[*{},]", tree), ","]:
        if token == "{":
            prefixes.append(prefixes[-1] + words)
            words = []
        elif token in ("}", ","):
            if words:
                yield leaf_of(prefixes[-1] + words)
            words = []
            if token == "}":
                prefixes.pop()
        else:
            words.append(token)


def leaf_of(words: list[str]) -> tuple[str, RustPath]:
    if words[-1] == "*":
        return "*", tuple(words[:-1])
    is_renamed = "as" in words
    path = words[:-2] if is_renamed else words
    if path[-1] == "self":
        path = path[:-1]
    return words[-1] if is_renamed else path[-1], tuple(path)


def read_module(file: Path, parent: Module | None) -> Module:
    module = Module(file, parent)
    code = code_of(file)
    body = USE.sub(" ", code)
    words = set(re.findall(r"\w+", MODULE.sub(" ", body)))
    module.items = set(ITEM.findall(body))
    module.needs = [tuple(path.split("::")) for path in INLINE_PATH.findall(body)]
    for visibility, tree in USE.findall(code):
        for name, path in leaves_of(tree):
            if name == "*":
                module.globs.append(path)
                module.needs += [(*path, word) for word in words - module.items]
            else:
                module.aliases[name] = path
                if not visibility or name in words:
                    module.needs.append(path)

    folder = file.parent if file.name in ("lib.rs", "mod.rs") else file.with_suffix("")
    for name in MODULE.findall(code):
        flat = folder / f"{name}.rs"
        module.children[name] = read_module(flat if flat.exists() else folder / name / "mod.rs", module)
    return module


def resolve(module: Module, path: RustPath, visited: frozenset[Item] = frozenset()) -> Module | Item | None:
    """Returns what a path means in a module, or None if that is not in this crate."""
    found: Module | Item | None = module
    for index, name in enumerate(path):
        # What follows the name of an item is a variant or a method of it.
        if not isinstance(found, Module):
            break
        if index < len(path) - 1 and name in found.children:
            found = found.children[name]
        else:
            found = look_up(found, name, visited)
    return found


def look_up(module: Module, name: str, visited: frozenset[Item]) -> Module | Item | None:
    """Returns what one name means in a module. `visited` ends the search where globs form a circle."""
    relatives: dict[str, Module | None] = {"crate": module.root(), "super": module.parent, "self": module}
    if name in relatives:
        return relatives[name]
    item = Item(module, name)
    if item in visited:
        return None
    if name in module.items:
        return item
    visited |= {item}
    if name in module.aliases:
        return resolve(module, module.aliases[name], visited)
    if name in module.children:
        return module.children[name]
    for glob in module.globs:
        if found := resolve(module, (*glob, name), visited):
            return found
    return None


def imports_of(module: Module) -> dict[Module, set[str]]:
    """Returns the names that a file takes from each other file."""
    imports: dict[Module, set[str]] = {}
    for path in module.needs:
        found = resolve(module, path)
        if isinstance(found, Item) and found.module is not module:
            imports.setdefault(found.module, set()).add(found.name)
    return imports


def cycles_in(crate: Path) -> Iterator[str]:
    """Describes each pair of files in a crate that import each other."""
    root = read_module(crate / "src/lib.rs", None)
    imports = {module: imports_of(module) for module in root.descendants()}
    for first, others in imports.items():
        for second, names in others.items():
            if first.file < second.file and first in imports[second]:
                yield (
                    f"{first.file} and {second.file} import each other:\n"
                    f"    the first takes {', '.join(sorted(names))}\n"
                    f"    the second takes {', '.join(sorted(imports[second][first]))}"
                )


def main() -> int:
    crates = [Path(folder) for folder in sys.argv[1:]]
    crates = crates or [file.parents[1] for file in sorted(Path("crates").glob("*/src/lib.rs"))]
    if not crates:
        sys.exit("there is no library in crates/; run this from the root of the repository")
    cycles = [cycle for crate in crates for cycle in cycles_in(crate)]
    print("\n".join(cycles) or f"no two files import each other in {len(crates)} crates")
    return 1 if cycles else 0


if __name__ == "__main__":
    sys.exit(main())
