"""Going inside, or only looking, on a sight's card."""

from PySide6.QtWidgets import QComboBox

from tripplanner.city.places import Sight
from tripplanner.planning import forms
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.style import Style
from tripplanner.text import tr
from tripplanner.ui.sights import editing
from tripplanner.ui.sights.card_fields import CardPart
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import row

_FORMS = (None, VisitForm.FULL, VisitForm.OUTSIDE)


class FormField(CardPart):
    """Shown only where there is a choice."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.box = QComboBox()
        self.box.setAccessibleName(tr("How to see it"))
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setLayout(row(plain_label(tr("How to see it")), None, self.box))
        self.box.activated.connect(self._choose)

    def show_sight(self, sight: Sight, request: PlanRequest) -> None:
        chosen, has_door = editing.form_of(request, sight.id), forms.has_an_inside(sight)
        visited = sight.id in self.document.visits
        can_look = has_door and (visited or forms.is_worth_a_look(sight))
        has_choice = chosen is not None or can_look or forms.can_be_shortened(sight)
        self.setVisible(has_choice and request.style is not Style.PACKED)
        labels = [tr("As it fits best"), tr("Go inside") if has_door else tr("See all of it")]
        if (has_door and request.must.get(sight.id) is None) or chosen is VisitForm.OUTSIDE:
            labels.append(tr("Only look"))
        if labels != [self.box.itemText(index) for index in range(self.box.count())]:
            self.box.clear()
            self.box.addItems(labels)
        self.box.setCurrentIndex(_FORMS.index(chosen))

    def _choose(self, index: int) -> None:
        editing.choose_form(self.document, self.sight_id, _FORMS[index])
