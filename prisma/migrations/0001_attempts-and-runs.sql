CREATE EXTENSION IF NOT EXISTS pg_trgm;

CREATE TABLE intake_attempts (
  id serial PRIMARY KEY,
  club text NOT NULL,
  email text NOT NULL,
  status text NOT NULL DEFAULT 'pending' CHECK (status IN (
    'pending', 'found', 'eligible', 'enqueued', 'member_missing', 'ineligible', 'upstream_error',
    'mb_success', 'mb_failed', 'failed', 'needs_review', 'terminated')),
  attempts_count integer NOT NULL DEFAULT 1,
  request_payload jsonb NOT NULL DEFAULT '{}',
  response_payload jsonb NOT NULL DEFAULT '{}',
  error_message text,
  problem_code text,
  source text NOT NULL DEFAULT 'form',
  status_token text NOT NULL UNIQUE DEFAULT replace(gen_random_uuid()::text, '-', ''),
  qualified_at timestamptz,
  enrolled_at timestamptz,
  created_at timestamptz NOT NULL DEFAULT now(),
  updated_at timestamptz NOT NULL DEFAULT now(),
  -- The payload is the one source; these copies exist to be indexed.
  abc_member_id text GENERATED ALWAYS AS (response_payload->>'abc_member_id') STORED,
  mindbody_client_id text GENERATED ALWAYS AS (response_payload->>'mindbody_client_id') STORED,
  member_name text GENERATED ALWAYS AS (response_payload->>'member_name') STORED,
  search_text text GENERATED ALWAYS AS (lower(
    email || ' ' || coalesce(response_payload->>'member_name', request_payload->>'first_name', '')
    || ' ' || coalesce(response_payload->>'abc_member_id', '')
    || ' ' || coalesce(response_payload->>'mindbody_client_id', '')
    || ' ' || coalesce(error_message, ''))) STORED
);
CREATE UNIQUE INDEX intake_attempts_member ON intake_attempts (club, abc_member_id);
CREATE INDEX intake_attempts_status ON intake_attempts (status, updated_at, id);
CREATE INDEX intake_attempts_email ON intake_attempts (email, club);
CREATE INDEX intake_attempts_client ON intake_attempts (mindbody_client_id) WHERE mindbody_client_id IS NOT NULL;
CREATE INDEX intake_attempts_unique_client ON intake_attempts ((response_payload->'mindbody_client'->>'uniqueId'))
  WHERE response_payload->'mindbody_client'->>'uniqueId' IS NOT NULL;
CREATE INDEX intake_attempts_problem ON intake_attempts (problem_code) WHERE problem_code IS NOT NULL;
CREATE INDEX intake_attempts_enrolled ON intake_attempts (enrolled_at) WHERE enrolled_at IS NOT NULL;

-- Locks a club and email until the transaction ends, and says whether no attempt has them.
-- A function, so that the look-up sees what the lock's last holder committed.
CREATE FUNCTION lock_email(wanted_club text, wanted_email text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(hashtextextended(wanted_club || ' ' || wanted_email, 0));
  RETURN NOT EXISTS (SELECT FROM intake_attempts WHERE club = wanted_club AND email = wanted_email);
END $$;

-- A status link outlives its attempt when that attempt turns out to repeat another.
CREATE TABLE former_status_links (
  token text PRIMARY KEY,
  attempt_id integer NOT NULL REFERENCES intake_attempts ON DELETE CASCADE
);
CREATE INDEX former_status_links_attempt ON former_status_links (attempt_id);

-- The audit trail. An event with no attempt is about the whole bridge, such as a changed setting.
CREATE TABLE events (
  id serial PRIMARY KEY,
  attempt_id integer REFERENCES intake_attempts ON DELETE CASCADE,
  kind text NOT NULL,
  status text,
  actor text NOT NULL,
  message text,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX events_attempt ON events (attempt_id, id);

-- Work still owed to an attempt. Only the job named here may do it.
CREATE TABLE attempt_tasks (
  attempt_id integer NOT NULL REFERENCES intake_attempts ON DELETE CASCADE,
  kind text NOT NULL CHECK (kind IN ('check', 'enroll', 'reset')),
  bulk boolean NOT NULL DEFAULT false,
  job_id uuid NOT NULL,
  tries integer NOT NULL DEFAULT 0,
  faults integer NOT NULL DEFAULT 0,
  next_try_at timestamptz NOT NULL DEFAULT now(),
  waiting_for text,
  PRIMARY KEY (attempt_id, kind)
);

CREATE TABLE runs (
  id serial PRIMARY KEY,
  kind text NOT NULL,
  status text NOT NULL DEFAULT 'running' CHECK (status IN (
    'running', 'paused', 'waiting', 'finished', 'finished_with_errors', 'cancelled')),
  dry_run boolean NOT NULL DEFAULT false,
  started_by text NOT NULL,
  state jsonb NOT NULL DEFAULT '{}',
  job_id uuid,
  faults integer NOT NULL DEFAULT 0,
  error_message text,
  created_at timestamptz NOT NULL DEFAULT now(),
  finished_at timestamptz
);
CREATE UNIQUE INDEX runs_one_sweep ON runs (kind) WHERE kind = 'sweep' AND status = 'running';

CREATE TABLE run_items (
  id serial PRIMARY KEY,
  run_id integer NOT NULL REFERENCES runs ON DELETE CASCADE,
  attempt_id integer REFERENCES intake_attempts ON DELETE SET NULL,
  row_number integer,
  club text,
  email text,
  name text,
  abc_member_id text,
  outcome text NOT NULL DEFAULT 'pending',
  reason text,
  data jsonb NOT NULL DEFAULT '{}',
  checked_at timestamptz,
  tries integer NOT NULL DEFAULT 0,
  next_try_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX run_items_in_order ON run_items (run_id, id);
CREATE INDEX run_items_by_outcome ON run_items (run_id, outcome, id);
CREATE INDEX run_items_attempt ON run_items (attempt_id) WHERE attempt_id IS NOT NULL;

-- Who is working on a person or a run. A lease that is not renewed runs out.
CREATE TABLE leases (
  key text PRIMARY KEY,
  holder uuid NOT NULL,
  expires_at timestamptz NOT NULL
);

-- The intent is stored before a write is sent. It stays 'unknown' unless a clear answer comes back.
CREATE TABLE vendor_writes (
  key text PRIMARY KEY,
  kind text NOT NULL,
  lease_key text NOT NULL,
  attempt_id integer REFERENCES intake_attempts ON DELETE CASCADE,
  state text NOT NULL CHECK (state IN ('unknown', 'done', 'refused')),
  intent jsonb NOT NULL DEFAULT '{}',
  result jsonb,
  sent_at timestamptz NOT NULL,
  settles_at timestamptz NOT NULL
);
CREATE INDEX vendor_writes_unknown ON vendor_writes (lease_key) WHERE state = 'unknown';
CREATE INDEX vendor_writes_attempt ON vendor_writes (attempt_id);

CREATE TABLE vendor_calls (
  id serial PRIMARY KEY,
  vendor text NOT NULL,
  attempt_id integer REFERENCES intake_attempts ON DELETE SET NULL,
  run_id integer REFERENCES runs ON DELETE SET NULL,
  method text NOT NULL,
  endpoint text NOT NULL,
  http_status integer,
  duration_ms integer NOT NULL,
  error text,
  request_body text,
  response_body text,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX vendor_calls_attempt ON vendor_calls (attempt_id) WHERE attempt_id IS NOT NULL;
CREATE INDEX vendor_calls_run ON vendor_calls (run_id) WHERE run_id IS NOT NULL;
CREATE INDEX vendor_calls_created ON vendor_calls (created_at, vendor);

CREATE TABLE vendor_health (
  vendor text PRIMARY KEY,
  failures integer NOT NULL DEFAULT 0,
  sole_subject text,
  failing_since timestamptz,
  last_error text,
  last_failure_at timestamptz,
  open_until timestamptz,
  outage_since timestamptz,
  outage_cause text CHECK (outage_cause IN ('down', 'credentials')),
  failing_endpoint text,
  recovered_at timestamptz NOT NULL DEFAULT 'epoch',
  refused_access text[] NOT NULL DEFAULT '{}',
  refusal_told_at timestamptz
);
INSERT INTO vendor_health (vendor) VALUES ('abc'), ('mindbody');

-- Unlogged, like the next table: written on every call, and harmless to lose in a crash.
CREATE UNLOGGED TABLE vendor_slots (
  vendor text PRIMARY KEY,
  next_slot_at timestamptz NOT NULL,
  held_until timestamptz NOT NULL DEFAULT 'epoch'
);

-- The layout is rate-limiter-flexible's.
CREATE UNLOGGED TABLE rate_limits (
  key varchar(255) PRIMARY KEY,
  points integer NOT NULL DEFAULT 0,
  expire bigint
);

CREATE TABLE outbox (
  id serial PRIMARY KEY,
  kind text NOT NULL,
  recipients text[] NOT NULL,
  sealed_message text,
  attempt_id integer REFERENCES intake_attempts ON DELETE CASCADE,
  job_id uuid NOT NULL,
  tries integer NOT NULL DEFAULT 0,
  last_error text,
  -- Null once sent, or after the last try.
  next_try_at timestamptz DEFAULT now(),
  sent_at timestamptz,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX outbox_unsent ON outbox (id) WHERE sent_at IS NULL;
CREATE INDEX outbox_attempt ON outbox (attempt_id) WHERE attempt_id IS NOT NULL;

CREATE TABLE settings (
  key text PRIMARY KEY,
  value jsonb NOT NULL
);

CREATE TABLE workers (
  id uuid PRIMARY KEY,
  host text NOT NULL,
  seen_at timestamptz NOT NULL DEFAULT now()
);

-- Every contract bought or ended. `key` makes a repeated report of one of them harmless.
CREATE TABLE ledger_exports (
  id serial PRIMARY KEY,
  exported_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE TABLE ledger_entries (
  id serial PRIMARY KEY,
  key text NOT NULL UNIQUE,
  kind text NOT NULL CHECK (kind IN ('bought', 'ended')),
  attempt_id integer REFERENCES intake_attempts ON DELETE SET NULL,
  club text NOT NULL,
  member_name text,
  email text,
  abc_member_id text,
  mindbody_client_id text NOT NULL,
  contract_id integer NOT NULL,
  client_contract_id text,
  amount_cents integer NOT NULL DEFAULT 0,
  occurred_at timestamptz NOT NULL DEFAULT now(),
  export_id integer REFERENCES ledger_exports
);
CREATE INDEX ledger_entries_occurred ON ledger_entries (occurred_at);
CREATE INDEX ledger_entries_export ON ledger_entries (export_id, id);
CREATE INDEX ledger_entries_attempt ON ledger_entries (attempt_id) WHERE attempt_id IS NOT NULL;
