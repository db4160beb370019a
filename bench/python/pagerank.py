"""Times PageRank beside igraph's and NetworKit's, on two threads and to the same error.

Usage: python bench/python/pagerank.py GRAPH TRANSPOSE [JAR]

The sides take turns in one process. Only Bitloom's times include reading the graph.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import igraph
import jpype
import networkit
import numpy

ERROR = 1e-6
THREADS = 2
WARM_UP = 5
ROUNDS = 9

root = Path(__file__).resolve().parents[2]
jar = sys.argv[3] if len(sys.argv) > 3 else str(root / "runtime/cli/target/bitloom.jar")
jpype.startJVM(classpath=[jar])
BvGraph = jpype.JClass("dev.bitloom.graph.BvGraph")
PageRank = jpype.JClass("dev.bitloom.graph.rank.PageRank")
graph, transpose = (BvGraph.open(Path(name)) for name in sys.argv[1:3])
nodes = int(graph.numNodes())

with tempfile.TemporaryDirectory() as folder:
    pairs = Path(folder) / "arcs.pairs64"
    subprocess.run(["java", "-jar", jar, "export", sys.argv[1], pairs], check=True)
    arcs = numpy.fromfile(pairs, dtype="<u8").reshape(-1, 2)
of_igraph = igraph.Graph(n=nodes, edges=arcs.astype("int64"), directed=True)
of_networkit = networkit.Graph(nodes, directed=True)
of_networkit.addEdges((arcs[:, 0].copy(), arcs[:, 1].copy()))
networkit.setNumberOfThreads(THREADS)


def ours(tolerance=ERROR):
    return PageRank.of(graph).tolerance(tolerance).threads(THREADS)


def as_array(scores):
    return numpy.array([scores.of(node) for node in range(nodes)])


def networkit_run():
    ranks = networkit.centrality
    # Its tolerance is on one step's change, which is this much less than the error.
    job = ranks.PageRank(
        of_networkit,
        tol=ERROR * 0.15 / 0.85,
        distributeSinks=ranks.SinkHandling.DistributeSinks,
    )
    job.norm = ranks.Norm.L1_NORM
    return job.run()


sides = {
    "Bitloom": (lambda: ours().run(), as_array),
    "With the transpose": (lambda: ours().transpose(transpose).run(), as_array),
    "NetworKit": (networkit_run, lambda job: numpy.array(job.scores())),
    "igraph": (of_igraph.pagerank, numpy.array),
}
truth = as_array(ours(1e-10).run())
times = {name: [] for name in sides}
for turn in range(WARM_UP + ROUNDS):
    for name, (run, scores) in sides.items():
        start = time.perf_counter()
        result = run()
        times[name].append(time.perf_counter() - start)
        if turn == 0 and (error := abs(scores(result) - truth).sum()) > 2 * ERROR:
            sys.exit(f"{name} is off by {error:.1e}")
for name, each in times.items():
    print(f"{name}\t{1000 * statistics.median(each[WARM_UP:]):.0f} ms")
