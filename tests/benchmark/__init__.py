"""Speed and memory, alone or against another commit: python installer/bootstrap.py benchmark --help"""
