"""read.py MODULE FILE...: lists what a module reads from each file. RealReaders.cs describes the answers."""

import configparser
import sys
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from xml.etree import ElementTree

import dotenv
import yaml


def read_configparser(path: Path) -> object:
    # Whether % refers to another value is each program's choice, so the raw value is judged.
    parser = configparser.ConfigParser(interpolation=None)
    parser.read(path, encoding="utf-8")
    return {name: dict(parser[name]) for name in parser.sections()}


def read_expat(path: Path) -> object:
    root = ElementTree.parse(path).getroot()
    attributes = {f"-{name}": value for name, value in root.attrib.items()}
    children = {child.tag: content_of(child) for child in root}
    return {root.tag: attributes | children}


def content_of(element: ElementTree.Element) -> object:
    if len(element) > 0:
        return {child.tag: content_of(child) for child in element}
    return element.text or ""


READERS: dict[str, Callable[[Path], object]] = {
    "configparser": read_configparser,
    "dotenv": dotenv.dotenv_values,
    "expat": read_expat,
    "tomllib": lambda path: tomllib.loads(path.read_bytes().decode()),
    "yaml": lambda path: yaml.safe_load(path.read_bytes()),
}


def text_of(value: object) -> str:
    """A string as it is, and anything else so that it equals no sample."""
    return value if isinstance(value, str) else f"<{type(value).__name__} {value!r}>"


def fields_of(value: object, path: list[str]) -> Iterator[str]:
    if not isinstance(value, dict):
        yield ".".join(path)
        yield text_of(value)
        return
    for key, child in value.items():
        yield from fields_of(child, [*path, text_of(key)])


def answer(read: Callable[[Path], object], path: Path) -> str:
    try:
        fields = list(fields_of(read(path), []))
    except Exception as error:  # Each module has errors of its own.
        return f"\x15{type(error).__name__}"
    if any("\0" in field for field in fields):
        return "\x15a NUL character"
    return "".join(f"{field}\0" for field in fields)


for name in sys.argv[2:]:
    sys.stdout.buffer.write(f"{answer(READERS[sys.argv[1]], Path(name))}\x1e".encode(errors="replace"))
