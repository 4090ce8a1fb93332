"""What the first release promised: its surface, and files that it wrote."""

from pathlib import Path

FILES = Path(__file__).parent / "files"
