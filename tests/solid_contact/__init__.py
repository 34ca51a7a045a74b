"""Tooth loads from three elastic solids in true contact, solved by CalculiX. It runs outside CI."""
