"""From a request and a city to an itinerary, for the window and the command line alike."""
