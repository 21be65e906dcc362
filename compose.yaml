# A live bridge with its embedded database, behind Caddy. No container engine has run this file: see docs/install.md.
#
#   echo DOMAIN=bridge.example.com >> .env
#   docker compose up -d
#   docker compose logs bridge    # shows the set-up link
services:
  bridge:
    build: .
    command: [gym-bridge, start, --live]
    env_file: .env
    environment:
      APP_URL: https://${DOMAIN:?put a line like DOMAIN=bridge.example.com in .env}
      TRUSTED_PROXY_HOPS: ${TRUSTED_PROXY_HOPS:-1}
      HOST: 0.0.0.0
      PORT: 3000
      DATA_DIR: /data
    ports:
      # For a proxy of your own on this machine, in Caddy's place.
      - 127.0.0.1:3000:3000
    volumes:
      - data:/data
    init: true
    restart: unless-stopped
    stop_grace_period: 2m
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/ready').then((r) => process.exit(r.ok ? 0 : 1))"]
      start_period: 1m

  caddy:
    image: caddy:2
    environment:
      DOMAIN: ${DOMAIN}
    ports:
      - 80:80
      - 443:443
      - 443:443/udp
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      # Kept, because a certificate authority limits how often it issues one.
      - certificates:/data
    depends_on: [bridge]
    restart: unless-stopped

volumes:
  data:
  certificates:
