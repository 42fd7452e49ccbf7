# The robotic paper's Table 5, in two minutes.
# The lines follow its recipe, and need no download.
format: 1
instances:
  - {generate: robotic, tasks: [35, 70, 148]}
algorithms: [msa, omabc, nsga2, imabc]
seeds: 8
budget: {tau: [0.05, 0.1, 0.15]}
