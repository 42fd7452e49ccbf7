# The cobot paper's Tables 5 to 8.
# First run: gpubalancer data fetch cobot
format: 1
instances: ../public/cobot/*.txt
algorithms:
  - msa
  - omabc
  - nsga2
  - imabc
  - mmbo
  - {name: ommbo1, algorithm: mmbo, set: {variant: ommbo1}}
  - {name: ommbo2, algorithm: mmbo, set: {variant: ommbo2}}
  - {name: ommbo3, algorithm: mmbo, set: {variant: ommbo3}}
seeds: 10
budget: {tau: [10, 20, 30]}
