"""What a sight is: what the map says of it in a traveller's words, and its article."""

from tripplanner.city.facts.article import Article, Credit, Photo
from tripplanner.city.facts.links import web_address
from tripplanner.city.facts.rank import Ranking
from tripplanner.city.facts.words import Facts, facts_of

__all__ = ["Article", "Credit", "Facts", "Photo", "Ranking", "facts_of", "web_address"]
