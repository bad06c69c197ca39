"""The streets, quarters and house numbers of a map."""
