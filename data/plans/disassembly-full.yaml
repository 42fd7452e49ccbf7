# The disassembly paper's Figures 22 and 23.
# Its interference matrices are unpublished: the products' blockers are fitted to its fronts.
format: 1
instances: [../disassembly-gear-pump.alb, ../disassembly-camera.alb]
algorithms: [imodba, modba, moabc, moga]
factors: {population: [30, 40, 50, 60, 70, 80]}
seeds: 50
budget: {iterations: [100, 200, 300, 400, 500, 600, 700, 800]}
indicators: [hvr, gd]
