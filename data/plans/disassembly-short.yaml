# The disassembly paper's Figure 22, in a minute.
# Its interference matrices are unpublished: the products' blockers are fitted to its fronts.
format: 1
instances: [../disassembly-gear-pump.alb, ../disassembly-camera.alb]
algorithms: [imodba, modba, moabc, moga]
factors: {population: 50}
seeds: 30
budget: {iterations: [100, 400, 800]}
indicators: [hvr, gd]
