"""PSScaling and the refinement of its route. `core.solve` is the way in."""
