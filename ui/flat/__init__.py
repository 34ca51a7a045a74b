"""The flat views: sections and the end view."""
