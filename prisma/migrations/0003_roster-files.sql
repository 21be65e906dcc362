-- An upload, kept only while staff may still correct its columns.
CREATE TABLE roster_files (
  run_id integer PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  bytes bytea NOT NULL
);

-- What ABC has just said, kept only between two steps of a running import. A null member is one that it no longer has.
-- No index starts with run_id: the planner would take a new run for empty, and scan it once per batch.
CREATE TABLE roster_members (
  abc_member_id text NOT NULL,
  club text NOT NULL,
  run_id integer NOT NULL REFERENCES runs ON DELETE CASCADE,
  email text,
  member jsonb,
  fetched_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (abc_member_id, club, run_id)
);
CREATE INDEX roster_members_email ON roster_members (email);
