"""“Where are you going?”: from a town's name to a first day there."""
