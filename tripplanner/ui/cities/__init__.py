"""The Cities dialog."""
