"""Prints the histograms, counters and single values of a YODA file. It runs where YODA is."""

import json
import sys

import yoda

found = {}
for path, item in yoda.read(sys.argv[1]).items():
    if item.type() == "Histo1D":
        bins = item.bins(True)  # with the underflow and the overflow
        found[path] = {
            name: [getattr(each, name)() for each in bins]
            for name in ("sumW", "sumW2", "numEntries")
        }
        found[path]["xMean"] = item.xMean() if item.sumW() else None
    elif item.type() == "Counter":
        found[path] = {"sumW": item.sumW(), "numEntries": item.numEntries()}
    elif item.type() == "Estimate0D":
        found[path] = {"value": item.val()}
print(json.dumps(found))
