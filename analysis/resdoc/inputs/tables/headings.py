"""The English and French words by which columns are known."""

import functools
import re
import unicodedata
from collections.abc import Collection

BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


def vocabulary(phrases: str) -> tuple[str, ...]:
    """Phrases in order of preference, written with `_` for a space."""
    return tuple(phrase.replace("_", " ") for phrase in phrases.split())


YEAR = vocabulary(
    "year yr years yrs yy yyyy annee annees an ano fishing_year calendar_year survey_year "
    "catch_year annee_de_peche annee_civile"
)
FLEET = vocabulary(
    "fleet fleets fleet_name flottille flottilles flotille flotte fishery fisheries pecherie "
    "peche sector secteur gear gear_type engin engins engin_de_peche metier name nom series serie"
)
SERIES = vocabulary(
    "series serie series_name index_name survey survey_name survey_abbrev releve releves "
    "campagne name nom index indice fleet flottille flotte"
)
SUBJECT = vocabulary("name nom species espece predator predateur") + FLEET
CATCH = vocabulary("catch catches prise prises capture captures removals prelevements")
LANDINGS = vocabulary("landings landing landed debarquement debarquements yield harvest")
DISCARDS = vocabulary("discard discards discarded releases released bycatch rejet rejets")
AMOUNT = vocabulary("value values valeur valeurs weight poids quantity quantite amount tonnage")
INDEX = vocabulary(
    "value values valeur valeurs index indice indices cpue pue cpua lpue obs estimate est "
    "estimation biomass biomasse abundance abondance mean moyenne catch_rate taux_de_capture "
    "abundance_index biomass_index indice_d_abondance indice_de_biomasse index_value "
    "relative_abundance relative_biomass"
)
YEARLY_VALUE = vocabulary(
    "value valeur effort abundance abondance number numbers nombre count population effectif"
)
UNIT = vocabulary("unit units unite unites uom")
_REMARK = vocabulary(
    "note notes comment comments commentaire commentaires remark remarks remarque remarques "
    "basis source sources flag description date"
)
_LABEL = vocabulary("reference references ref status statut id row unnamed_0")
TOTAL = vocabulary("total totals totaux totale totales tot sum somme subtotal")
ALL = vocabulary("all tous toutes ensemble combined overall")
SUMMARY = TOTAL + vocabulary("mean average avg moyenne median mediane min max minimum maximum sd")
# Numbers that go with an estimate and are not estimates themselves.
COMPANION = vocabulary(
    "lower upper lwr upr lcl ucl lci uci ci ic lowerci upperci inf sup inferieure superieure "
    "var variance"
)
DETAIL = vocabulary(
    "n lo hi low high min max sets num_sets n_sets tows stations samples sample_size month mois "
    "quarter trimestre season timing area zone region depth vessels boats licences licenses"
)
NOT_CATCH = vocabulary(
    "effort cpue pue lpue index indice tac tacc quota quotas limit biomass biomasse ssb cv se sd "
    "percent pct pourcentage proportion share price prix revenue cumulative cumul days jours "
    "hours heures trips recruitment"
)


@functools.lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Lower case without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    return re.findall(r"[^\W_]+", folded(spaced))


def phrase(text: str) -> str:
    """A heading as the vocabularies write it, without what it has in brackets."""
    return " ".join(words(BRACKETS.sub(" ", text)))


def mentions(text: str, known: Collection[str]) -> bool:
    return any(word in known for word in words(text))


def is_note(label: str) -> bool:
    parts = phrase(label).split()
    return " ".join(parts) in _LABEL or any(part in _REMARK for part in parts[:1] + parts[-1:])
