# The robotic paper's Table 5.
# First run: gpubalancer data fetch robotic-cost
format: 1
instances:
  - ../public/robotic-cost/P11_*.txt
  - ../public/robotic-cost/P25_*.txt
  - ../public/robotic-cost/P35_*.txt
  - ../public/robotic-cost/P53_*.txt
  - ../public/robotic-cost/P70_*.txt
  - ../public/robotic-cost/P89_*.txt
  - ../public/robotic-cost/P111_*.txt
  - ../public/robotic-cost/P148_*.txt
  - ../public/robotic-cost/P297_*.txt
algorithms: [msa, omabc, nsga2, imabc]
seeds: 10
budget: {tau: [20, 40, 60]}
