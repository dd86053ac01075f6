# Copy this to customers/ in the data folder. Only `name` is needed.
name: Acme Displays
aliases: [Acme, 愛克美]

sampling:
  level: II
  aql: {major: 0.25, minor: 0.65}
  type: double
  common_letter: yes

# Each defect table numbers its own items.
critical:
  items:
    gifar-cob: [11]
    gifar-cog: [10]

# The same keys again, for one product.
products:
  PG24064-ETA:
    sampling:
      aql: {major: 0.65, minor: 1.5}
    critical:
      items: [3a, 3d]
      sample: 200
