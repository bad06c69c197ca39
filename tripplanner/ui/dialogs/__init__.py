"""The window's smaller dialogs."""
