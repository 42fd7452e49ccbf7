"""Prints, for each case in a JSON file, what SciPy and statsmodels make of it, in the order of StatisticsTests.Ours."""
import json
import sys

import pandas
from scipy import stats
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.multitest import multipletests


def answers(case):
    groups, blocks = case["Groups"], case["Blocks"]
    differences = [block[0] - block[1] for block in blocks]
    is_plain = len({abs(value) for value in differences} - {0}) == len(differences) <= 50
    table = pandas.DataFrame({"y": case["Values"], "a": case["A"], "b": case["B"], "c": case["C"]})
    anova = anova_lm(ols("y ~ C(a) + C(b) + C(c) + C(a):C(b)", table).fit(), typ=2)
    tukey = stats.tukey_hsd(*groups)
    fine = [
        *stats.levene(*groups),
        *stats.mannwhitneyu(groups[0], groups[1]),
        *stats.wilcoxon(differences, method="exact" if is_plain else "approx"),
        *stats.friedmanchisquare(*zip(*blocks)),
        *multipletests(case["Chances"], method="holm")[1],
        *anova[["df", "sum_sq", "F", "PR(>F)"]].values[:-1].flatten(),
    ]
    coarse = [*stats.shapiro(groups[0]), *stats.shapiro(case["Values"]), tukey.pvalue[0][1], tukey.confidence_interval().high[0][1]]
    return [[float(value) for value in values] for values in (fine, coarse)]


with open(sys.argv[1], encoding="utf-8") as file:
    print(json.dumps([answers(case) for case in json.load(file)]))
