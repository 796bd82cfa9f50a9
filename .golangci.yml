version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gochecknoinits
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usetesting
  settings:
    depguard:
      # Imports point down the list in docs/architecture.md. Tests may import anything.
      rules:
        parsing-imports-nothing-of-ours:
          files: ["${base-path}/parsing/**", "!$test"]
          list-mode: lax
          allow: [mechbot/parsing/]
          deny: [{ pkg: mechbot/ }]
        solvers-know-nothing-of-discord-redis-or-pixels:
          files: ["${base-path}/solvers/**", "!$test"]
          list-mode: lax
          allow: [mechbot/solvers, mechbot/parsing]
          deny:
            - pkg: mechbot/
            - pkg: github.com/bwmarrin/discordgo
            - pkg: github.com/hibiken/asynq
            - pkg: github.com/redis
            - pkg: gonum.org/v1/plot
        bot-and-worker-meet-only-in-redis-and-nothing-below-imports-them:
          files: ["${base-path}/bot/**", "${base-path}/worker/**", "${base-path}/internal/**", "!$test"]
          deny: [{ pkg: mechbot/bot }, { pkg: mechbot/worker }, { pkg: mechbot/cmd }]
        only-tests-import-their-helpers:
          files: ["!$test", "!${base-path}/internal/testing/**"]
          deny: [{ pkg: mechbot/internal/testing }]
        ops-imports-down:
          files: ["${base-path}/internal/ops/**", "!$test"]
          deny:
            - pkg: mechbot/internal/present
        classroom-imports-down:
          files: ["${base-path}/internal/classroom/**", "!$test"]
          deny:
            - pkg: mechbot/internal/present
            - pkg: mechbot/internal/ops
        redis-imports-down:
          files: ["${base-path}/internal/redis/**", "!$test"]
          deny:
            - pkg: mechbot/internal/present
            - pkg: mechbot/internal/ops
            - pkg: mechbot/internal/classroom
        discord-imports-down:
          files: ["${base-path}/internal/discord/**", "!$test"]
          deny:
            - pkg: mechbot/internal/present
            - pkg: mechbot/internal/ops
            - pkg: mechbot/internal/classroom
            - pkg: mechbot/internal/redis
        diagram-imports-down:
          files: ["${base-path}/internal/diagram/**", "!$test"]
          deny:
            - pkg: mechbot/internal/present
            - pkg: mechbot/internal/ops
            - pkg: mechbot/internal/classroom
            - pkg: mechbot/internal/redis
            - pkg: mechbot/internal/discord
        marking-imports-down:
          files: ["${base-path}/internal/marking/**", "!$test"]
          deny:
            - pkg: mechbot/internal/present
            - pkg: mechbot/internal/ops
            - pkg: mechbot/internal/classroom
            - pkg: mechbot/internal/redis
            - pkg: mechbot/internal/discord
            - pkg: mechbot/internal/diagram
        redact-imports-down:
          files: ["${base-path}/internal/redact/**", "!$test"]
          deny:
            - pkg: mechbot/internal/present
            - pkg: mechbot/internal/ops
            - pkg: mechbot/internal/classroom
            - pkg: mechbot/internal/redis
            - pkg: mechbot/internal/discord
            - pkg: mechbot/internal/diagram
            - pkg: mechbot/internal/marking
    revive:
      enable-default-rules: true
      rules:
        - name: dot-imports
          arguments: [{ allowedPackages: [mechbot/internal/testing/solvertest] }]
    staticcheck:
      dot-import-whitelist: [mechbot/internal/testing/solvertest]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
