"""The traveller's own hand on a plan: moving and holding stops, and choosing another day."""
