# Defaults for the framework. Those under skipfree are in ServiceSettings.java, and docs/operations.md describes both.
server:
  address: 127.0.0.1
  tomcat:
    # Many clients send a whole body before they read. Draining it lets them see the refusal, not a broken pipe.
    max-swallow-size: 2047MB

spring:
  application.name: skipfree
  main.banner-mode: "off"
  jackson.default-property-inclusion: non_null
  lifecycle.timeout-per-shutdown-phase: 10s
  # Uploads are streamed by the application, and waits are ended by it.
  servlet.multipart.enabled: false
  mvc:
    formcontent.filter.enabled: false
    async.request-timeout: -1

management:
  endpoints:
    access.default: none
    web:
      exposure.include: health, prometheus
      discovery.enabled: false
  endpoint:
    health.access: read-only
    prometheus.access: read-only
  health.db.enabled: false
  metrics.distribution.slo.http.server.requests: 5ms, 25ms, 100ms, 500ms, 2500ms, 10s, 60s
  observations.enable.spring.security: false
  otlp.metrics.export.enabled: false
  # Prometheus 2.42 rejects a whole scrape that has an exemplar on a count.
  tracing.exemplars.include: none

logging:
  pattern.correlation: "[%X{traceId:-} %X{requestId:-}] "
  include-application-name: false
  level:
    com.github.kagkarlsson: warn
    com.zaxxer.hikari: warn
    org.apache.catalina.loader: error
    org.flywaydb: warn
    org.springdoc: error

springdoc:
  # The service assembles its own document, and springdoc serves Swagger UI for it.
  enable-default-api-docs: false
  swagger-ui:
    url: /v3/api-docs
    disable-swagger-default-url: true
    display-request-duration: true
