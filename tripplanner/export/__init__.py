"""An itinerary in formats that other programs and devices read."""
