"""What is known of a city: streets, sights, opening hours and the basemap."""
