"""The released import path of `labelcheck.papers`."""
