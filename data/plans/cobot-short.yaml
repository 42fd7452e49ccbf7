# The cobot paper's Tables 5 to 8, in two minutes.
# The lines follow its recipe, and need no download.
format: 1
instances:
  - {generate: cobot, tasks: [35, 70, 111]}
algorithms:
  - msa
  - omabc
  - nsga2
  - imabc
  - mmbo
  - {name: ommbo1, algorithm: mmbo, set: {variant: ommbo1}}
  - {name: ommbo2, algorithm: mmbo, set: {variant: ommbo2}}
  - {name: ommbo3, algorithm: mmbo, set: {variant: ommbo3}}
seeds: 7
budget: {tau: [0.05, 0.1, 0.15]}
