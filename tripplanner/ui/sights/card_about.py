"""The part of a card that says what the sight is."""

from enum import IntEnum

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QBoxLayout, QWidget

from tripplanner.api.articles import article_about, is_unasked
from tripplanner.city.facts import Article, Facts, facts_of
from tripplanner.city.places import Sight
from tripplanner.text import tr
from tripplanner.ui.controllers.articles import Articles
from tripplanner.ui.sights.card_reading import (
    Excerpt,
    PhotoButton,
    credit_label,
    credit_markup,
    open_link,
)
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import button, column, group, row

_MOST_PHOTO_HEIGHT, _LEAST_PHOTO_HEIGHT = 220, 110


class Extent(IntEnum):
    """How much is told; the value is the lines that the summary gets."""

    LEAST = 0
    BRIEF = 3
    USUAL = 5
    WHOLE = 100


class About(QWidget):
    changed = Signal()
    """It may need another height."""
    more_wanted = Signal()
    """Or less, if it is whole."""

    def __init__(self, articles: Articles, width: int) -> None:
        super().__init__()
        self.setObjectName("about")
        self._articles, self._width = articles, width
        self._sight: Sight | None = None
        self._article: Article | None = None
        self._is_unasked = False
        self._news: tuple[object, ...] = ()
        self._extent, self._photo_room = Extent.USUAL, _MOST_PHOTO_HEIGHT
        self.photo = PhotoButton()
        self.photo.clicked.connect(self.more_wanted)
        self.summary, self.description, self.remarks = Excerpt(), Excerpt(), Excerpt()
        self.credit = credit_label()
        self.facts = Excerpt()
        self.status = Excerpt("caption")
        self.waiting = plain_label(tr("Asking Wikipedia…"), role="caption")
        self.waiting.setObjectName("waiting")
        self.waiting.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._lead = row(spacing=10)
        self._lead.addWidget(self.photo, 0, Qt.AlignmentFlag.AlignTop)
        self._lead.addWidget(self.summary, 1)
        self.website = button(tr("Website"), lambda: open_link(self._links[0]), look="link")
        self.wikipedia = button(tr("Wikipedia"), lambda: open_link(self._links[1]), look="link")
        self._links = "", ""
        self.retry = button(tr("Try again"), articles.try_again, look="link")
        self.more = button(tr("Read more"), self.more_wanted.emit, look="link")
        self.question = self._make_question()
        self._buttons = group(
            row(self.website, self.wikipedia, None, self.retry, self.more, spacing=12)
        )
        self.setLayout(
            column(
                *(
                    self.waiting,
                    self._lead,
                    self.credit,
                    self.description,
                    self.facts,
                    self.remarks,
                ),
                *(self.question, self.status, self._buttons),
                spacing=5,
            )
        )
        articles.changed.connect(self._show_stored)

    def show_sight(self, sight: Sight) -> None:
        is_other = self._sight is None or sight.id != self._sight.id
        self._sight = sight
        if is_other:
            self._load(sight)
        self._show()

    def set_extent(self, extent: Extent) -> None:
        if extent is not self._extent:
            self._extent, self._photo_room = extent, _MOST_PHOTO_HEIGHT
            self._show()

    def shrink_photo(self, pixels: int) -> None:
        """As far as it stays worth a look."""
        if pixels > 0 and not self.photo.isHidden():
            self._photo_room = max(self.photo.maximumHeight() - pixels, _LEAST_PHOTO_HEIGHT)
            self._show()

    def _make_question(self) -> QWidget:
        text = tr(
            "Add a summary and a photo from Wikipedia? "
            "Wikipedia would see your IP address and which sights you open or plan."
        )
        self.agree = button(tr("Use Wikipedia"), lambda: self._articles.answer(True), look="link")
        self.decline = button(tr("No, thanks"), lambda: self._articles.answer(False), look="link")
        for answer in (self.agree, self.decline):
            answer.setToolTip(tr("You can change this in Preferences."))
            answer.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        answers = row(None, self.decline, self.agree, spacing=12)
        question = group(column(plain_label(text, role="caption", wrap=True), answers, spacing=0))
        question.setObjectName("question")
        question.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        question.setContentsMargins(9, 6, 6, 4)
        return question

    def _load(self, sight: Sight) -> None:
        self._article = article_about(sight)
        self._is_unasked = self._article is None and is_unasked(sight)

    def _show_stored(self) -> None:
        if self._sight is not None:
            self._load(self._sight)
            before = self._news
            self._show()
            if self._news != before:  # Mostly it is another sight's article that has come.
                self.changed.emit()

    def _show(self) -> None:
        if self._sight is None:
            return
        self._news = self._article, self._is_unasked, self._articles.agreed, self._articles.problem
        facts, extent = facts_of(self._sight), self._extent
        article = self._article if extent else None
        is_whole = extent is Extent.WHOLE
        self._show_article(article)
        description = facts.description if is_whole or (extent and not article) else ""
        self.description.show_text(description, extent)
        lines = "\n".join(filter(None, (facts.history, facts.visiting)))
        self.facts.show_text(lines, extent if is_whole else 3)
        self.remarks.show_text("\n".join(facts.remarks) if is_whole else "")
        self._show_fetching()
        self._show_buttons(facts)
        parts = (self.summary, self.description, self.facts, self.question, self.waiting)
        self.setVisible(any(not part.isHidden() for part in (*parts, self._buttons)))

    def _show_article(self, article: Article | None) -> None:
        is_whole = self._extent is Extent.WHOLE
        self.photo.show_jpeg(article.jpeg if article else b"")
        self.photo.setVisible(not self.photo.pixmap.isNull())
        if is_whole:
            most = QSize(self._width, _MOST_PHOTO_HEIGHT)
            size = self.photo.pixmap.size().scaled(most, Qt.AspectRatioMode.KeepAspectRatio)
            size.setHeight(min(size.height(), self._photo_room))
        else:
            side = self._extent * self.fontMetrics().lineSpacing()
            size = QSize(side, side)
        self.photo.setFixedSize(size)
        ways = QBoxLayout.Direction
        self._lead.setDirection(ways.TopToBottom if is_whole else ways.LeftToRight)
        self.summary.show_text(article.summary if article else "", self._extent)
        self.credit.setText(credit_markup(article.credits()) if article else "")
        self.credit.setVisible(article is not None)

    def _show_fetching(self) -> None:
        agreed, problem = self._articles.agreed, self._articles.problem
        is_due = self._is_unasked and self._extent is not Extent.LEAST
        self.question.setVisible(is_due and agreed is None)
        self.status.show_text(problem if is_due and agreed else "")
        # It holds the article's place, so that the fields do not jump when that comes.
        self.waiting.setFixedHeight(
            min(self._extent + 2, Extent.USUAL + 2) * self.fontMetrics().lineSpacing()
        )
        self.waiting.setVisible(bool(is_due and agreed and not problem))
        self.retry.setVisible(bool(is_due and agreed and problem))

    def _show_buttons(self, facts: Facts) -> None:
        article, is_whole = self._article, self._extent is Extent.WHOLE
        self._links = facts.website_url, article.url if article else facts.wikipedia_url
        for link, address in zip((self.website, self.wikipedia), self._links, strict=True):
            link.setVisible(bool(address))
            link.setToolTip(plain_tooltip(address))
        is_cut = any(
            part.heightForWidth(self._width) < part.whole_height(self._width)
            for part in (self.description, self.facts)
        )
        is_held_back = self._extent is Extent.LEAST and (
            facts.description or (self._is_unasked and self._articles.agreed is not False)
        )
        self.more.setText(tr("Show less") if is_whole else tr("Read more"))
        self.more.setVisible(bool(is_whole or article or facts.remarks or is_cut or is_held_back))
        buttons = (self.website, self.wikipedia, self.retry, self.more)
        self._buttons.setVisible(any(not each.isHidden() for each in buttons))
