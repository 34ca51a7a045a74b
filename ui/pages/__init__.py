"""The lower pane: its tabs, and the controls of the view on show."""
