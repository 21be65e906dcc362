# A live bridge with its embedded database. This file has never been run: see docs/going-live.md.
services:
  bridge:
    build: .
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      DATA_DIR: /data
    ports:
      # For an HTTPS proxy on this machine.
      - 127.0.0.1:3000:3000
    volumes:
      - data:/data
    init: true
    restart: unless-stopped
    stop_grace_period: 2m
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/ready').then((r) => process.exit(r.ok ? 0 : 1))"]
      start_period: 1m

volumes:
  data:
