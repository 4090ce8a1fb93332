"""The released name of `python -m labelcheck.papers.errata`."""

from labelcheck.papers.errata import main, render_errata

__all__ = ["main", "render_errata"]

if __name__ == "__main__":
    main()
