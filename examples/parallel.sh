#!/bin/sh
# Solves screens.csv in four parts with GNU parallel, and joins them in the order of the input.
set -e
parallel phase-screen batch screens.csv --shard {}/4 --threads 1 --output part-{}.csv ::: 1 2 3 4
paste -d '\n' part-1.csv part-2.csv part-3.csv part-4.csv | awk 'NF && (NR == 1 || NR > 4)' > results.csv
