"""From map elements to sights, hotels and stations: one place for each real thing."""
