"""Stands for the package in a script that is run by its path.

Python then searches this folder, and not the checkout, so `import validation` finds this file.
"""

from pathlib import Path

__path__ = [str(Path(__file__).parent)]
