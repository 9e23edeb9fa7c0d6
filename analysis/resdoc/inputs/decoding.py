"""The one place where a user's file is opened and its bytes become text."""

import codecs
import difflib
import re
from dataclasses import dataclass
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs import limits

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF32_BE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF16_LE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF16_BE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF8, "utf-8", "UTF-8"),
)
_SAVE_AS_UTF8 = 'Save it as UTF-8 text (in Excel, "CSV UTF-8").'
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# No Western language has such a run of accents; it is another alphabet in another code page.
_OTHER_ALPHABET = re.compile(rb"([\xa1-\xff])(?!\1)[\xa1-\xff]{3}")
_MAC_E_ACUTE = re.compile(rb"[A-Za-z]\x8e")  # a capital Z-caron in Windows-1252
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x90-\xaf]")


@dataclass(frozen=True)
class Decoded:
    """A file's text, with `\\n` line ends, and the name of the encoding it was in."""

    text: str
    encoding: str


def read_text(path: Path | str, *, max_bytes: int = limits.MAX_FILE_BYTES) -> str:
    """The text of a UTF-8, UTF-16 or Windows-1252 file, with `\\n` line ends and no BOM."""
    return decode(read_bytes(path, max_bytes=max_bytes), path).text


def read_bytes(path: Path | str, *, max_bytes: int = limits.MAX_FILE_BYTES) -> bytes:
    """A file's content, or a refusal that says why it cannot be had."""
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError(Fault(path, "", "This is a folder.", "Name a file inside it."))
        with path.open("rb") as file:
            content = file.read(max_bytes + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(Fault(path, "", "There is no such file.", _find_cure(path))) from None
    except (OSError, ValueError) as error:
        problem = f"The file cannot be read ({getattr(error, 'strerror', None) or error})."
        cure = "Close it in any program that has it open, and check that you may read it."
        raise InputError(Fault(path, "", problem, cure)) from None
    if len(content) > max_bytes:
        problem = f"The file is larger than the limit of {max_bytes / 1e6:g} MB."
        raise InputError(Fault(path, "", problem, "Check that it is the file you meant."))
    return content


def decode(content: bytes, path: Path | str) -> Decoded:
    """Decode the content of the file at `path`, which is only used in messages."""
    codec, name = _encoding(content)
    try:
        text = content.decode(codec)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(codec, "replace").count("\n") + 1
        problem = f"This line is not {name} text: the encoding is unknown, or two are mixed."
        raise InputError(Fault(path, f"line {line}", problem, _SAVE_AS_UTF8)) from None
    # Joined files keep their marks, and DOS programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00").replace("\r\r\n", "\n")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        problem = f"This is not plain text: it holds the control code {ord(control[0])}."
        raise InputError(Fault(path, f"line {line}", problem, _SAVE_AS_UTF8))
    return Decoded(text, name)


def _encoding(content: bytes) -> tuple[str, str]:
    for mark, codec, name in _MARKS:
        if content.startswith(mark):
            return codec, name
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 10 * min(even, odd):
        return ("utf-16-be" if even > odd else "utf-16-le"), "UTF-16"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # A file that mixes the two would have its UTF-8 accents garbled without a word.
        if not _UTF8_LETTER.search(content) and not _OTHER_ALPHABET.search(content):
            is_mac = _MAC_E_ACUTE.search(content)
            return ("mac_roman", "Mac Roman") if is_mac else ("cp1252", "Windows-1252")
    return "utf-8", "UTF-8"


def _find_cure(path: Path) -> str:
    try:
        neighbours = {entry.name.casefold(): entry.name for entry in path.parent.iterdir()}
    except OSError:
        return "Check the path: its folder cannot be found either."
    nearest = difflib.get_close_matches(path.name.casefold(), neighbours, n=1, cutoff=0.7)
    return f'Did you mean "{neighbours[nearest[0]]}"?' if nearest else "Check its name and folder."
