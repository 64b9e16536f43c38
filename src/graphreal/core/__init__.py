"""The compiled engine: an SPQR forest that grows by rows and by columns."""
