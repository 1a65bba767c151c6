# A single-arm phase 2 trial in Simon's two stages, which stops early if too few respond.
# Simon 两阶段设计的单臂Ⅱ期试验，第一阶段缓解例数不足时提前终止。
# The study, its numbers and their sources are fictional. Replace them with your own.
# 本例的试验、数值及依据均为虚构，请替换为实际内容。
format: 1

# The title block, printed as typed. Any text may be one string, or one for each language.
# 标题信息，按原样输出。文字可只写一种语言，也可分别给出 en 和 zh。
study:
  title:
    en: Phase 2 trial of a treatment for relapsed soft tissue sarcoma
    zh: 复发性软组织肉瘤治疗的Ⅱ期临床试验
  protocol: ONC-017
  version: "1.0"
  date: "2026-12-01"
  sponsor:
    en: Example Pharmaceuticals Ltd
    zh: 示例制药有限公司

# The report's language: en or zh.
# 报告语言：英文 en 或中文 zh。
language: en

# The significance level, whether it is one-sided or two-sided, and the target power.
# 显著性水平、单侧（1）或双侧（2）检验，以及目标把握度。
alpha: 0.05
sides: 1
power: 80%

endpoints:
  - name:
      en: Objective response rate
      zh: 客观缓解率
    design: simon_two_stage
    # The response rate too low to pursue, and the one worth pursuing.
    # 不值得继续研究的缓解率，以及值得继续研究的缓解率。
    goal: 10%
    expected: 30%
    # Either optimal (fewest subjects on average if the drug fails) or minimax (smallest total).
    # optimal 使药物无效时的期望样本量最小，minimax 使总样本量最小。
    method: optimal
    sources:
      goal:
        en: "Fictional example: response to existing treatments in this population"
        zh: 虚构示例：该人群接受现有治疗的缓解率
      expected:
        en: "Fictional example: response in the expansion cohort of the sponsor's phase 1 trial"
        zh: 虚构示例：申办者Ⅰ期试验扩展队列的缓解率
