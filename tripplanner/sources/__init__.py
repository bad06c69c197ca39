"""Outside data on its way in: OSM files, downloads, Wikidata and users' lists."""
