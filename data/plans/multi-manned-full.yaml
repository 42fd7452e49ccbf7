# The multi-manned paper's Tables 5 to 16. Its 269 instances are unpublished: these 275 follow its recipe, on Scholl's graphs.
# First run: gpubalancer data fetch scholl
format: 1
instances:
  - {generate: multi-manned, graph: ../public/scholl/*.IN2, seed: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]}
algorithms:
  - mocea
  - {name: mocea1, algorithm: mocea, set: {variant: mocea1}}
  - {name: mocea2, algorithm: mocea, set: {variant: mocea2}}
  - {name: mocea-strict, algorithm: mocea, set: {replace: dominating}}
  - mopso
  - ejaya
  - hpgwo
  - imabc
  - nsga2
  - spea2
  - mmbo
seeds: 30
budget: {tau: 20}
