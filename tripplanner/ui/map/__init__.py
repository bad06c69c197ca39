"""The map widget: a folium page in a web view, and the bridge to it."""
