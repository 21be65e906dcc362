CREATE TABLE logos (
  version text PRIMARY KEY,
  content_type text NOT NULL,
  bytes bytea NOT NULL
);
