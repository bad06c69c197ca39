"""The day in a few figures, and how good the route is."""

from PySide6.QtWidgets import QGridLayout, QWidget

from tripplanner.export.stretches import distances
from tripplanner.export.timetable import spare_text
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.widgets import plain_label

_STRETCHES = (2, 3, 3, 3, 3)


class Summary(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Summary"))
        self._captions = [plain_label(role="caption") for _ in _STRETCHES]
        self.figures = [plain_label(role="figure") for _ in _STRETCHES]
        grid = QGridLayout(self)
        grid.setContentsMargins(3, 0, 0, 0)
        grid.setVerticalSpacing(0)
        grid.setHorizontalSpacing(13)
        for index, figure in enumerate(self.figures):
            grid.addWidget(figure, 0, index)
            grid.addWidget(self._captions[index], 1, index)
        self._grid = grid
        self.show_itinerary(None)

    def show_itinerary(self, itinerary: Itinerary | None) -> None:
        shown = _figures(itinerary)
        for index, (figure, caption) in enumerate(zip(self.figures, self._captions, strict=True)):
            name, text = shown[index] if index < len(shown) else ("", "")
            caption.setText(name)
            figure.setText(text)
            figure.setAccessibleName(f"{name}: {text}")
            for label in (figure, caption):
                label.setVisible(bool(name))
            self._grid.setColumnStretch(index, _STRETCHES[index] if name else 0)


def _figures(itinerary: Itinerary | None) -> list[tuple[str, str]]:
    """Each with its caption."""
    if itinerary is None:
        return [
            (name, "–") for name in (tr("Sights"), tr("Distance"), tr("Arrival"), tr("To spare"))
        ]
    return [
        (tr("Sights"), formatting.number_text(len(itinerary.visits))),
        *((name, formatting.distance_text(metres)) for name, metres in distances(itinerary)),
        (tr("Arrival"), formatting.time_text(itinerary.arrive)),
        (tr("To spare"), spare_text(itinerary)),
    ]
