# The multi-manned paper's Tables 5 to 16, in two minutes.
# The lines follow its recipe, and need no download.
format: 1
instances:
  - {generate: multi-manned, tasks: [30, 70, 111]}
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
seeds: 5
budget: {tau: 0.15}
