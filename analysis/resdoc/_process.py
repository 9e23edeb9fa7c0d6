"""How resdoc's own processes are set up: the command, its kernels and its workers."""

# Workers divide the cores; a numerical library's own threads would only compete with them.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# At Python's 700, a fifth of the time of imports and of compiling goes to searching for garbage.
GC_THRESHOLD = 50_000
