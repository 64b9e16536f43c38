from graphreal.formats.models.lp.scanner cimport LpScanner
from graphreal.formats.models.mps.scanner cimport MpsScanner
