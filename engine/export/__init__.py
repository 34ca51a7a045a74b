"""Taking a design away: solids, meshes, drawings, tables and the report."""
