"""What a report's cover says."""

from datetime import date
from typing import Any

from resdoc.document.rendering import Author, FrontMatter
from resdoc.exhibits import language
from resdoc.exhibits.language import local, say
from resdoc.inputs.report import Report
from resdoc.inputs.text import in_language


def front_matter(report: Report, month: date, *, draft: bool, unconverged: bool) -> FrontMatter:
    settings, stocks = report.settings, report.assessed.values()
    marks = ["simulated"] if any(stock.settings.simulated for stock in stocks) else []
    marks += ["unconverged"] if unconverged else ["draft"] if draft else []
    title = _filled(report, local(settings.title))
    if any(stock.settings.simulated and stock.settings.stand_ins for stock in stocks):
        title = f"{say('demonstration.title').plain()} {title}"
    return FrontMatter(
        title=title,
        kind=settings.type,
        short_title=_filled(report, local(settings.short_title)),
        date=date.fromisoformat(f"{settings.date}-01") if settings.date else month,
        italic=(settings.species.latin,) if settings.species and settings.species.latin else (),
        authors=tuple(
            Author(local(author.name), tuple(map(local, author.affiliations)), author.organisation)
            for author in settings.authors
        ),
        region=local(settings.region),
        notice=local(settings.notice),
        watermark=". ".join(say(f"watermark.{mark}").plain() for mark in marks),
        language=language.current(),
        **_publication(report),
    )


def _filled(report: Report, title: str) -> str:
    stocks = report.assessed.values()
    title = title.replace("{status_year}", str(max(stock.status_year for stock in stocks)))
    return title.replace("{last_catch_year}", str(max(stock.years[-1] for stock in stocks)))


def _publication(report: Report) -> dict[str, Any]:
    if (given := report.settings.publication) is None:
        return {}
    texts = ("number", "isbn", "catalogue_number", "doi", "contact")
    fields: dict[str, Any] = {name: local(getattr(given, name)) for name in texts}
    for name in ("signature", "wordmark"):
        if file := local(getattr(given, name)):
            fields[name] = report.folder / file
    title = report.settings.title
    for other in title if isinstance(title, dict) else ():
        if other != language.current():
            fields["other_title"] = _filled(report, in_language(title, other))
            fields["other_terms"] = language.shipped(other)
    return fields
