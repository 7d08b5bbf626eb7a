"""The page kit: one HTML file that loads nothing, filters its tables, prints and fits a phone.

Keep a template beside your module and hand it frames and plots:

    with Plot("Unavailability by year") as by_year:          # kenndaten.report.kit.plots
        by_year.axes.plot(years.year, years.unavailability_min)
        by_year.axes.set(xlabel="Year", ylabel="Unavailability (min/a)")
    write_page(
        out / "report.html",
        Path(__file__).with_name("report.html"),
        title="Network study",
        subtitle="Feeder 7",
        synthetic=release.synthetic,                         # shows the banner
        years=years, by_year=by_year, warnings=["Two lines have no type."],
    )

The template:

    {% extends "kit/page.html" %}
    {% block content %}
      {% call kit.headlines() %}
        {{ kit.headline("Unavailability", number(17.42, 2), "min/a", "mean of all years") }}
      {% endcall %}
      {{ kit.warnings(warnings) }}
      {% call kit.section("Years") %}                        {# also enters the navigation #}
        <p>Text. <span class="note">Small print.</span></p>
        <div class="figures">{{ kit.figure(by_year, "By year", "A caption.") }}</div>
        {{ kit.table(years, [
             field("year", "Year", show=plain),
             field("strategy", "Strategy", choice=true),
             field("unavailability_min", "Unavailability", "min/a", decimals=2),
             field("share", "Share", show=percent),
           ], marked=years.unavailability_min > 20, legend="Above the reference value.") }}
        {{ kit.facts({"Seed": 0, "Years": number(10000)}) }}
        {% call kit.details("Model values") %}Folded away, but printed.{% endcall %}
      {% endcall %}
    {% endblock %}

Every value is escaped, and a name that the template does not get is an error. Tables sort by a
click on a header, and get a filter from nine rows on. `number`, `plain` and `percent` are those of
`Language`; `field` is `tables.Field`. The macros are in `templates/kit/macros.html`.

A `plots.Plot` can show whatever Matplotlib can. For dozens of simple ones, `charts.Chart` is a
hundred times quicker. A page in two languages wraps its texts in `_()` or `{% trans %}`, and has
their German in a `german.yaml` beside the template. `say(message)` translates a `Message`.
"""

from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from kenndaten.files import write_atomically
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.tables import Field, format_cells
from kenndaten.version import VERSION

TEMPLATES = Path(__file__).parents[1] / "templates"


def write_page(path: Path, template: Path, **page: Any) -> None:
    """Write the result of `render_page`, either completely or not at all."""
    write_atomically(path, render_page(template, **page))


def render_page(
    template: Path,
    *,
    title: str,
    subtitle: str = "",
    synthetic: bool = False,
    language: str = "en",
    **context: Any,
) -> bytes:
    """Return the page as UTF-8. `context` holds the names that the template uses."""
    page = make_environment(template.parent, language).get_template(template.name)
    say = Language(language, template.parent).say
    html = page.render(title=say(title), subtitle=say(subtitle), synthetic=synthetic, **context)
    return html.encode("utf-8", errors="replace")


@cache
def make_environment(folder: Path, language_code: str) -> Environment:
    """Return a Jinja environment for one language, with the templates of `folder` and the kit."""
    language = Language(language_code, folder)
    jinja = Environment(
        loader=FileSystemLoader([folder, TEMPLATES]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        extensions=["jinja2.ext.i18n"],
    )
    jinja.policies["ext.i18n.trimmed"] = True
    jinja.install_gettext_callables(language.gettext, None, newstyle=True)  # type: ignore[attr-defined]
    jinja.globals.update(
        lang=language_code,
        code_version=VERSION,
        say=language.say,
        number=language.format_number,
        plain=language.format_plain,
        percent=language.format_percent,
        field=Field,
        table_cells=partial(format_cells, language=language),
        style=Markup((TEMPLATES / "kit" / "page.css").read_text(encoding="utf-8")),
        script=Markup((TEMPLATES / "kit" / "page.js").read_text(encoding="utf-8")),
    )
    jinja.globals["kit"] = jinja.get_template("kit/macros.html").module
    return jinja
