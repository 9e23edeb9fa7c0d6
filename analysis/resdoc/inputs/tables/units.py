"""Units of weight in headings, titles and unit columns."""

import re
from dataclasses import dataclass
from decimal import Decimal

from resdoc.inputs.tables.headings import AMOUNT, BRACKETS, CATCH, LANDINGS, TOTAL, folded, words

_POUND = Decimal("0.00045359237")
# Tonnes in each unit, or None for one that cannot be converted. These count wherever they stand.
_PLAIN_UNITS: dict[str, Decimal | None] = {
    r"metric ton(?:ne)?s?|tonnes? metriques?|tonnes?": Decimal(1),
    r"kgs?|kilos?|kilogram(?:me)?s?": Decimal("0.001"),
    r"kt|kilotonnes?|ktonnes?": Decimal(1000),
    r"gram(?:me)?s": Decimal("0.000001"),
    r"lbs?|pounds|livres": _POUND,
    r"klbs?": 1000 * _POUND,
    r"short tons?": 2000 * _POUND,
    r"long tons?": 2240 * _POUND,
    r"tons|ktons?|kilotons?|mlbs?|mmt|megatonnes?|cwt|quintals?|quintaux|oz|ounces|pieces|pcs"
    r"|individuals|individus|(?:numbers?|no\.?|n) (?:of )?fish"
    r"|nombre de poissons|bushels|boxes|barrels"
    r"|dollars": None,
}
# These are also parts of names ("Area T", "Pound net"), so they count only where a unit is due.
_SHORT_UNITS: dict[str, Decimal | None] = {
    r"t|mt|tm": Decimal(1),
    r"g": Decimal("0.000001"),
    r"pound|livre": _POUND,
    r"ton|n|no|nb|num|numbers?|nombres?|counts?|fish|poissons|piece": None,
}
_SCALES = {
    r"hundreds?|centaines?|100s?|10\^2": 100,
    r"thousands?|milliers?|mille|(?:1[ ,.]?|')?000(?: ?'?s)?|10\^?3|1e3|k": 1000,
    r"10[ ,.]?000s?|10\^4|10k": 10_000,
    r"millions?|1[ ,.]?000[ ,.]?000s?|10\^?6|1e6": 1_000_000,
}
_UNITS = _PLAIN_UNITS | _SHORT_UNITS
_MENTION = re.compile(
    r"(?<![^\W_])(?P<lead>(?:in|en|units?:?|unites? ?:?) +)?(?=[\w'*])"
    rf"(?P<times>[x*] ?)?(?:(?P<scale>{'|'.join(_SCALES)}) ?(?:of |de |d')?)?"
    rf"(?P<unit>{'|'.join(_UNITS)})?(?![^\W_])"
)
_PER_YEAR = re.compile(r" ?(/|per |par ) ?(year|yr|y|annee|an|a)\b")
_RATE = re.compile(r" ?(/|per |par )")
_QUANTITY_BEFORE = re.compile(r"(?<![0-9])[0-9]{1,3} ?$")
_SIZE_CLASS = re.compile(
    r"([<>≤≥]|\b[0-9]{1,3}[-–]|\b(over|under|above|below|than|to|plus de|moins de)) ?$"
)
_RUN_TOGETHER = re.compile(
    r"([a-z](?=(?:K[gGtT]|L[bB][sS]?|Tonnes|Tons|Pounds|Pieces)\b)"
    r"|(?i:(?:catch|landings|prises|weight|wt)(?=(?:kg|kt|lbs?|mt|t|n)\b)))"
)
# "M lb" is a thousand pounds to some and a million to others.
_DOUBTFUL_SCALE = re.compile(r"\b(m|mm|mn|mil|mill|mio|th|thou|thous|bn|billions?)\.? ?(of )?$")
_WEIGHT_WORDS = CATCH + LANDINGS + AMOUNT + TOTAL


@dataclass(frozen=True)
class Unit:
    """A unit as written, and the tonnes in it: None if it is no weight, or a doubtful one."""

    written: str
    tonnes: Decimal | None


def find_units(text: str, *, due: bool = False) -> tuple[list[Unit], str]:
    """The units that `text` names, and the text without them.

    With `due`, the text is from a place meant for a unit, such as a unit column.
    """
    as_typed, text = text, _RUN_TOGETHER.sub(r"\1 ", text)
    plain = "".join(map(_plain_letter, text))
    brackets = [range(*match.span()) for match in BRACKETS.finditer(plain)]
    found, rest = [], list(text)
    for match in _MENTION.finditer(plain):
        bracket = next((span for span in brackets if match.start() in span), None)
        is_due = due or (bracket is not None and _stands_apart(match, bracket))
        if (match["scale"] or match["unit"]) and _is_meant(match, text, is_due):
            end = (_PER_YEAR.match(plain, match.end()) or match).end()
            found.append((match, end))
            rest[match.start() : end] = " " * (end - match.start())
    remainder = re.sub(
        r"[(\[][\s,.]*[)\]]", "", re.sub(r"[\s,]+(?=[)\]])", "", "".join(rest))
    ).strip(" _,.-:;")
    return _combined(found, text), " ".join(remainder.split()) if found else as_typed


def _plain_letter(letter: str) -> str:
    """One letter for one, so that positions hold in the original."""
    special = {"_": " ", "×": "x", "’": "'", "‘": "'"}
    return special.get(letter) or folded(letter)[:1] or " "


def _stands_apart(match: re.Match[str], bracket: range) -> bool:
    """True in "(t)" and "(t, round weight)", but not in "(Area G)" or "(pound net)"."""
    before = match.string[bracket.start + 1 : match.start()].strip()
    after = match.string[match.end() : bracket.stop - 1].strip()
    return (not before or before[-1] in ",;") and (not after or after[0] in ",;./")


def _is_meant(match: re.Match[str], text: str, due: bool) -> bool:
    scale, unit = match["scale"] or "", match["unit"] or ""
    if _SIZE_CLASS.search(re.sub(r"[0-9]+ ?$", "", match.string[: match.start()])):
        return False  # "vessels over 100 t"
    if due or (scale and unit) or any(re.fullmatch(known, unit) for known in _PLAIN_UNITS):
        return True
    before, after = words(text[: match.start()]), words(text[match.end() :])
    follows_weight = bool(before) and before[-1] in _WEIGHT_WORDS
    if scale:
        is_spelt_out = re.search(r"[a-z]{3}|'|^000|0s", scale) and "island" not in "".join(after)
        return bool(is_spelt_out or match["times"] or (follows_weight and not after))
    if text[match.start("unit") : match.end()] in ("t", "mt") and not match["times"]:
        return not after or bool(match["lead"]) or follows_weight
    if unit == "fish" and text[: match.start()].rstrip().removesuffix(" of").endswith("#"):
        return True
    if (match["lead"] or not after) and unit.startswith(("number", "nombre")):
        return True
    return not after and (follows_weight or bool(match["lead"]))


def _combined(found: list[tuple[re.Match[str], int]], text: str) -> list[Unit]:
    units = [_unit(match, end, text) for match, end in found]
    scales = [unit for unit, (match, _) in zip(units, found, strict=True) if not match["unit"]]
    if len(units) == 2 and len(scales) == 1:  # "tonnes (x 1000)"
        first, second = (unit.tonnes for unit in units)
        written = " ".join(unit.written for unit in units)
        return [Unit(written, first * second if first and second else None)]
    # Thousands of what? It could be fish as well as tonnes.
    return [Unit(unit.written, None) if unit in scales else unit for unit in units]


def _unit(match: re.Match[str], end: int, text: str) -> Unit:
    start = match.end("lead") if match["lead"] else match.start()
    name, scale = match["unit"] or "t", match["scale"] or ""
    tonnes = next(size for known, size in _UNITS.items() if re.fullmatch(known, name))
    factor = next((size for known, size in _SCALES.items() if re.fullmatch(known, scale)), 1)
    quantity = _QUANTITY_BEFORE.search(match.string, max(start - 5, 0), start)
    # "Area 12 kg" is a name and a unit; "(50 kg)" is a size of box.
    if quantity and re.search(r"([(\[]|\b(x|of|in|en|de) )$", match.string[: quantity.start()]):
        return Unit(text[quantity.start() : end], None)
    if doubtful := _DOUBTFUL_SCALE.search(match.string, 0, start):
        return Unit(text[doubtful.start() : end], None)
    if _RATE.match(match.string, end):
        return Unit(text[start:].rstrip(")]"), None)
    is_megatonnes = text[match.start("unit") : match.end()] == "Mt"
    return Unit(text[start:end], None if tonnes is None or is_megatonnes else tonnes * factor)
