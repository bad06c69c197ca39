"""Translation of what users read, in layers that must not import Qt.

The window installs Qt's translator here; the command line leaves the text in English.
Pass literals, and fill placeholders afterwards: ``tr("{name} is closed").format(name=name)``.
"""

from collections.abc import Callable

_translate: Callable[[str], str] = str
_language = ""


def tr(source: str) -> str:
    """`source` in the user's language."""
    return _translate(source)


def tr_later(source: str) -> str:
    """Mark a constant for translation; it goes through `tr` where it is shown."""
    return source


def install_translator(translate: Callable[[str], str], language: str = "") -> None:
    global _translate, _language
    _translate, _language = translate, language


def language() -> str:
    """The code of the language to name places in; empty for their local names."""
    return _language


def duration_text(minutes: float) -> str:
    """A length of time to the nearest minute, such as "1 h 5 min"."""
    hours, rest = divmod(round(minutes), 60)
    if hours and rest:
        return tr("{hours} h {minutes} min").format(hours=hours, minutes=rest)
    if hours:
        return tr("{hours} h").format(hours=hours)
    return tr("{minutes} min").format(minutes=rest)
