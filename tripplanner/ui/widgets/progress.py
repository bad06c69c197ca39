"""Signs that work is going on."""

from PySide6.QtWidgets import QProgressBar

from tripplanner.text import tr

_STEPS = 1000


class ProgressLine(QProgressBar):
    """A thin bar that keeps its room while hidden, so nothing jumps."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Progress"))
        self.setTextVisible(False)
        self.setFixedHeight(3)
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self.hide()

    def show_fraction(self, fraction: float | None) -> None:
        """None: it is not known how much is left."""
        self.setRange(0, 0 if fraction is None else _STEPS)
        if fraction is not None:
            self.setValue(round(fraction * _STEPS))
        self.show()
