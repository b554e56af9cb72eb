isotherm:
  jobs:
    max-queued: 20
