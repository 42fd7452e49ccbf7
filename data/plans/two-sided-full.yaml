# The two-sided paper's Tables 5 and 6: its two exact methods, on lines of its three sizes.
# It prints no task times, so these are random.
format: 1
instances:
  - {generate: two-sided, tasks: 7, stations: 2, robots: 5, models: 2}
  - ../two-sided-10.alb
  - {generate: two-sided, tasks: 20, stations: 3, robots: 14, models: 2}
algorithms: [augmecon, lp-metric, auto]
budget: {time: 1h}
indicators: [hvr, gd, coverage]
