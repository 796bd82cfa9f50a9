# For deploy/package, which runs nfpm beside the program, the units and a clone named source.
name: mechbot
version: ${VERSION}
arch: ${ARCH}
section: education
maintainer: The mechbot authors
license: MIT
description: |
  Discord bot for machine-design classes
  It solves problems with their working and diagrams, marks a class's answers,
  and runs study sessions and homework.
depends: [ca-certificates, passwd]
suggests: [redis-server]
contents:
  - { src: mechbot, dst: /usr/bin/mechbot, file_info: { mode: 0755 } }
  - { src: units/*.service, dst: /lib/systemd/system/ }
  - { src: units/mechbot-.service.d/shared.conf, dst: /lib/systemd/system/mechbot-.service.d/shared.conf }
  - { src: source/deploy/debian/mechbot.env, dst: /etc/mechbot/mechbot.env, type: config|noreplace, file_info: { mode: 0600 } }
  - { src: source/README.md, dst: /usr/share/doc/mechbot/README.md }
  - { src: source/LICENSE, dst: /usr/share/doc/mechbot/copyright }
  - { src: source/deploy/redis.conf, dst: /usr/share/doc/mechbot/deploy/redis.conf }
  - { src: source/docs, dst: /usr/share/doc/mechbot/docs, type: tree }
scripts:
  postinstall: source/deploy/debian/postinst
  preremove: source/deploy/debian/prerm
