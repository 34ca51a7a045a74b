"""Speed measurements: python installer/bootstrap.py benchmark [GROUP ...]"""
