# Zeng and Li's study of the single-arm methods: reportgen sweep zeng-li-study.yaml --grid zeng-li-study.csv
# 曾治宇、李青等的单组目标值法比较研究：reportgen sweep zeng-li-study.yaml --grid zeng-li-study.csv
format: 1

# The language of the figures: en or zh.
# 图中文字的语言：英文 en 或中文 zh。
language: en

# The same error rates hold at every point of the grid.
# 网格中各点的显著性水平与目标把握度均相同。
alpha: 0.025
sides: 1
power: 80%

endpoints:
  - name:
      en: Response rate
      zh: 有效率
    design: one_proportion
    better: higher
    # Each row of the grid replaces these two values. Its goals run from 1% to 98%.
    # 网格的每一行都会替换以下两个值，目标值从 1% 取到 98%。
    goal: 70%
    expected: 80%
    # Their pairing of methods with tests. The other methods keep their own tests.
    # 按原文搭配估算方法与检验方法，其余方法沿用各自的检验。
    analysis:
      normal_null: wald
      normal_mixed: wald
    sources:
      goal:
        en: "Fictional example: one point of the grid"
        zh: 虚构示例：网格中的一个点
      expected:
        en: "Fictional example: ten percentage points above the goal"
        zh: 虚构示例：比目标值高 10 个百分点
