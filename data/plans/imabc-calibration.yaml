# The robotic paper's calibration of IMABC: a full factorial design, with an analysis of variance of HVR.
# The paper takes ten instances and ten runs, and prints neither its levels nor its result. This takes about a minute.
format: 1

instances:
  - ../robotic-11.alb
  - {generate: robotic, tasks: [35, 70], seed: [1, 2]}

algorithms: imabc

factors:
  population: [10, 20, 40, 80]
  limit: [5, 10, 40]

seeds: 5

# Both are read off one run. The paper's budget is {tau: 20}.
budget: {evaluations: [5000, 20000]}
