server:
  address: 127.0.0.1
  port: 8080
  compression:
    enabled: true
    mime-types: text/css, text/javascript
  tomcat:
    # How long a client may stall, sending or reading.
    connection-timeout: 30s
    keep-alive-timeout: 60s
    # One caller gets up to half of them.
    threads:
      max: 400
    # traffic.SlowSenders decides how long the rest of a refused body is read.
    max-swallow-size: -1

spring:
  application:
    name: isotherm
  main:
    banner-mode: "off"
  task:
    scheduling:
      pool:
        # One for each scheduled method, so that none delays an alarm.
        size: 4
  jpa:
    open-in-view: false
    hibernate:
      ddl-auto: validate
  mail:
    properties:
      # Jakarta Mail would wait for ever.
      mail.smtp.connectiontimeout: 15000
      mail.smtp.timeout: 15000
      mail.smtp.writetimeout: 15000
      mail.smtps.connectiontimeout: 15000
      mail.smtps.timeout: 15000
      mail.smtps.writetimeout: 15000
  servlet:
    multipart:
      # Uploads are streamed by intake.Uploads, after the caller's role is checked.
      enabled: false
  mvc:
    formcontent:
      filter:
        enabled: false
  session:
    timeout: 12h
    jdbc:
      initialize-schema: never
  web:
    resources:
      # The page's files keep their names from one version to the next, and a browser must never mix two versions.
      # Dates cannot tell them apart, since a reproducible jar gives every file the same one.
      cache:
        cachecontrol:
          no-cache: true
        use-last-modified: false

db-scheduler:
  delay-startup-until-context-ready: true
  immediate-execution-enabled: true
  polling-interval: 1s
  # Work of a dead server is taken over after about half a minute.
  heartbeat-interval: 5s
  missed-heartbeats-limit: 5
  shutdown-max-wait: 10s
  threads: 10

management:
  # The outage package has its own checks, whose details are fit for the public.
  endpoint:
    health:
      show-details: always
  health:
    defaults:
      enabled: false
  endpoints:
    web:
      exposure:
        include: health, prometheus
  metrics:
    web:
      server:
        # Beyond this many routes, further ones would get no figures.
        max-uri-tags: 300

springdoc:
  api-docs:
    path: /openapi.json
  swagger-ui:
    path: /api-docs
  paths-to-match: /api/**
  writer-with-order-by-keys: true
  default-produces-media-type: application/json

logging:
  level:
    root: warn
    org.isotherm: info
    # Each repeats a failed start, which is then reported anyway.
    org.springframework.boot.web.server.servlet.context: error
    org.springframework.boot.tomcat: "off"
    # Warns at every start that the OpenAPI page is on, which is intended.
    org.springdoc: error
