"""Engineering drawings as plain data: what is drawn, in mm, and where it goes on a sheet."""
