"""The locus of every class of order ideals of a type, with Dask.

python cluster.py 2,2,3                   on a cluster of this machine's cores
python cluster.py 3,3,3 tcp://host:8786   on a running one, whose workers have the package installed
"""

import sys
from collections import Counter

from dask.distributed import Client

import borderlocus as bl


def main(ci_type: str = "2,2,2", scheduler: str | None = None) -> None:
    with Client(scheduler) if scheduler else Client(dashboard_address=None) as client:
        classes = list(bl.order_ideals(ci_type=ci_type, up_to_symmetry=True))
        # Dask keeps every core busy, so each locus gets one thread.
        loci: list[bl.Locus] = client.gather(client.map(bl.locus, classes, threads=1))
    for verdict, count in sorted(Counter(locus.fails for locus in loci).items()):
        print(f"fails {verdict}: {count}")


if __name__ == "__main__":
    main(*sys.argv[1:])
