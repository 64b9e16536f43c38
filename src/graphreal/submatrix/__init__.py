"""Large realizable submatrices. Each module builds on those before it:

`growth` adds lines greedily, `potentials` and `scaling` find factors on
the way, `local_search` drops and refills, `search` combines them, and `maximal` is the public call.
"""
