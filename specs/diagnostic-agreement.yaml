# Positive and negative agreement, with the two groups enrolled separately.
# 阳性符合率与阴性符合率，阳性组和阴性组分别入组。
# The study, its numbers and their sources are fictional. Replace them with your own.
# 本例的试验、数值及依据均为虚构，请替换为实际内容。
format: 1

# The title block, printed as typed. Any text may be one string, or one for each language.
# 标题信息，按原样输出。文字可只写一种语言，也可分别给出 en 和 zh。
study:
  title:
    en: Clinical study of a respiratory syncytial virus nucleic acid assay
    zh: 呼吸道合胞病毒核酸检测试剂盒临床试验
  protocol: RSV-012
  version: "1.0"
  date: "2026-12-01"
  sponsor:
    en: Example Diagnostics Ltd
    zh: 示例诊断技术有限公司

# The report's language: en or zh.
# 报告语言：英文 en 或中文 zh。
language: en

# The significance level, whether it is one-sided or two-sided, and the target power.
# 显著性水平、单侧（1）或双侧（2）检验，以及目标把握度。
alpha: 0.025
sides: 1
power: 80%
# The share of enrolled subjects who will not be evaluable.
# 脱落率，即入组后无法评价的受试者比例。
dropout: 10%
# Where each value comes from. The report prints your words.
# 各参数的取值依据，报告将原样引用。
sources:
  dropout:
    en: "Fictional example: share of invalid samples in the sponsor's analytical studies"
    zh: 虚构示例：申办者分析性能研究中无效样本的比例

endpoints:
  - name:
      en: Positive percent agreement
      zh: 阳性符合率
    design: one_proportion
    # The subjects that this endpoint counts: positive or negative.
    # 该指标针对的受试者：阳性 positive 或阴性 negative。
    subjects: positive
    # Whether higher or lower values are better.
    # 高优指标填 higher，低优指标填 lower。
    better: higher
    # The performance goal to beat, and the true value that you expect.
    # 目标值与预期值。
    goal: 85%
    expected: 90%
    # The method that the protocol adopts. "reportgen methods one_proportion" lists them.
    # 方案采用的估算方法，可用 reportgen methods one_proportion 查看全部方法。
    method: normal_mixed
    sources:
      goal:
        en: "Fictional example: lowest agreement that is clinically acceptable for this intended use"
        zh: 虚构示例：该预期用途下临床可接受的最低符合率
      expected:
        en: "Fictional example: agreement seen in the sponsor's pilot study"
        zh: 虚构示例：申办者预试验中观察到的符合率

  - name:
      en: Negative percent agreement
      zh: 阴性符合率
    design: one_proportion
    subjects: negative
    better: higher
    goal: 90%
    expected: 94%
    method: normal_mixed
    sources:
      goal:
        en: "Fictional example: lowest agreement that is clinically acceptable for this intended use"
        zh: 虚构示例：该预期用途下临床可接受的最低符合率
      expected:
        en: "Fictional example: agreement seen in the sponsor's pilot study"
        zh: 虚构示例：申办者预试验中观察到的符合率
