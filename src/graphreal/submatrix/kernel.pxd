from graphreal.submatrix.packing cimport Packing
from graphreal.submatrix.potentials cimport Potentials
