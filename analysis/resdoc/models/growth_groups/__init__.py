"""The model by age and growth group. docs/growth-groups.md gives its equations."""
