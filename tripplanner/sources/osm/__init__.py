"""The stages of reading OpenStreetMap data: any format -> chunks -> an extract -> `OsmData`."""
