isotherm:
  webhooks:
    allowed-networks: 127.0.0.1
    retry-delays: 100ms, 100ms
  outbox:
    poll: 100ms
  notifications:
    gather: 500ms
  folders:
    poll: 50ms
    settle: 150ms
  jobs:
    max-queued: 20
  postgres-programs: target/postgres
