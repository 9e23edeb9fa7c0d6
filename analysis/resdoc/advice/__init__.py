"""Status, projections and checks of a fit."""
