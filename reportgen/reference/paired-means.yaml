- id: paired-superiority
  source: "Computed from the definitions by a separate implementation"
  kind: computed
  spec: {format: 1, alpha: 0.05, sides: 2, power: 0.8, endpoints: [{name: Primary endpoint, design: paired_means, hypothesis: superiority, better: higher, difference: 0.5, sd_difference: 1}]}
  expect: {methods: {z: {n: {total: 32}}, t: {n: {total: 34}}}}
- id: paired-equivalence
  source: "Computed from the definitions by a separate implementation"
  kind: computed
  spec: {format: 1, alpha: 0.025, sides: 1, power: 0.9, endpoints: [{name: Primary endpoint, design: paired_means, hypothesis: equivalence, difference: 0.05, margin: 0.2, sd_difference: 0.45}]}
  expect: {methods: {z: {n: {total: 95}}, t: {n: {total: 97}}, z_half_beta: {n: {total: 117}}}}
