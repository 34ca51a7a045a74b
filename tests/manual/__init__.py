"""Writes the generated pages of the manual: python installer/bootstrap.py manual"""
