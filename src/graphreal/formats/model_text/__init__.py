"""Checks the text of an MPS or LP file, and rewrites it as a draft that HiGHS cannot misread."""
