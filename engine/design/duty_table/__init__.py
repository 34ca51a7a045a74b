"""Reading a duty cycle from a table as spreadsheets, loggers and people write it."""
