"""The ways in which a card makes do with less height."""

from typing import NamedTuple

from PySide6.QtWidgets import QLayout, QWidget

from tripplanner.ui.sights.card_about import Extent


class Fit(NamedTuple):
    extent: Extent
    brief_reason: bool = True
    folded: bool = False


_EXTENTS = (Extent.USUAL, Extent.BRIEF, Extent.LEAST)
# From roomy to tight. The fields that edit are the last to fold away.
_FITS = (
    Fit(Extent.USUAL, brief_reason=False),
    *(Fit(extent, folded=folded) for folded in (False, True) for extent in _EXTENTS),
)


def tighter_than(fit: Fit | None, *, may_fold: bool) -> list[Fit]:
    """With None, all of them."""
    later = _FITS if fit is None else _FITS[_FITS.index(fit) + 1 :]
    return [each for each in later if may_fold or not each.folded]


def forget_sizes(content: QWidget) -> None:
    """Qt's nested layouts learn of a change only through the event loop, one level a turn."""
    for layout in content.findChildren(QLayout):
        layout.invalidate()
        if (owner := layout.parentWidget()) is not None:
            owner.updateGeometry()
