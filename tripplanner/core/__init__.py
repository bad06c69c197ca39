"""The orienteering solvers: arrays in, route out. Knows nothing of maps, files or Qt."""
