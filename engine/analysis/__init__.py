"""What the analysis of every kind holds, and the steps and findings that they share."""
