isotherm:
  jobs:
    max-queued: 20
  postgres-programs: target/postgres
