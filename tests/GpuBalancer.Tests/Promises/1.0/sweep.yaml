format: 1
instances: multi-manned.csv
algorithms: imabc
factors: {population: [4, 8]}
seeds: 2
budget: {evaluations: [20, 60]}
