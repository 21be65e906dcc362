-- An attempt is a request; a person is who made it. Earlier attempts get theirs at start, since names are matched in code.
CREATE TABLE people (
  id serial PRIMARY KEY,

  -- What they are due, and the ABC record that decided it. All null until ABC is first asked.
  verdict text CHECK (verdict IN ('eligible', 'ineligible', 'unsure')),
  reason text,
  plan text,
  unsure_plans text[] NOT NULL DEFAULT '{}',
  club text,
  abc_member_id text,
  judged_at timestamptz,

  -- Their one client. Mindbody's name and email for it may not be kept, so digests show when ABC's differ.
  client_id text,
  client_unique_id double precision,
  client_name_digest text,
  client_email_digest text,

  -- What they hold, by the rows that Mindbody last showed.
  holding text NOT NULL DEFAULT 'none' CHECK (holding IN ('none', 'buying', 'held', 'removed', 'ending')),
  contract_id integer,
  purchase_row_id double precision,
  moving_from integer,
  rows jsonb NOT NULL DEFAULT '[]',
  rows_read_at timestamptz,
  -- The first day without cover, where one is in sight.
  cover_stops_on text,

  -- What the member, staff and sweeps have said.
  asked_at timestamptz,
  approved boolean NOT NULL DEFAULT false,
  exemption jsonb,
  block jsonb,
  notice_ends_on text,
  declined_at timestamptz,
  ended_at timestamptz,
  ended_by text,
  ended_reason text,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX people_client ON people (client_id) WHERE client_id IS NOT NULL;
CREATE INDEX people_unique_client ON people (client_unique_id) WHERE client_unique_id IS NOT NULL;
CREATE INDEX people_cover_stops ON people (cover_stops_on) WHERE cover_stops_on IS NOT NULL;
CREATE INDEX people_in_notice ON people (notice_ends_on) WHERE notice_ends_on IS NOT NULL;

-- ABC's records as last read. The listed ones are the directory; the others are kept for their person.
CREATE TABLE abc_records (
  club text NOT NULL,
  abc_member_id text NOT NULL,
  person_id integer REFERENCES people ON DELETE SET NULL,
  listed boolean NOT NULL DEFAULT false,
  -- ABC was asked for this id, and no longer has it.
  gone boolean NOT NULL DEFAULT false,
  member jsonb NOT NULL,
  -- The rest is worked out from `member`, to find the records that may be the same person's.
  email text,
  phones text[] NOT NULL DEFAULT '{}',
  agreement text NOT NULL,
  name_key text,
  short_name_key text,
  PRIMARY KEY (abc_member_id, club)
);
CREATE INDEX abc_records_person ON abc_records (person_id) WHERE person_id IS NOT NULL;
CREATE INDEX abc_records_email ON abc_records (email, agreement) WHERE email IS NOT NULL;
CREATE INDEX abc_records_name ON abc_records (name_key) WHERE name_key IS NOT NULL;
CREATE INDEX abc_records_short_name ON abc_records (short_name_key) WHERE short_name_key IS NOT NULL;

-- A club's list while it is being read. It replaces the directory only once it is whole.
CREATE TABLE directory_pages (
  read_id uuid NOT NULL,
  page integer NOT NULL,
  records jsonb NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (read_id, page)
);

-- When each club's last whole read began.
CREATE TABLE directory_reads (
  club text PRIMARY KEY,
  began_at timestamptz NOT NULL
);

-- What staff said of two ABC member ids, the lesser first.
CREATE TABLE record_rulings (
  one text NOT NULL,
  other text NOT NULL,
  same boolean NOT NULL,
  PRIMARY KEY (one, other)
);
CREATE INDEX record_rulings_other ON record_rulings (other);

-- Digests of erased people's ABC member ids, which keep them out of the directory.
CREATE TABLE erased_records (
  digest text PRIMARY KEY
);

-- Every contract that a plan names or once named. Only their rows are ours to count and to end.
CREATE TABLE plan_contracts (
  plan text NOT NULL,
  named_as text NOT NULL,
  contract_id integer NOT NULL,
  PRIMARY KEY (contract_id, plan, named_as)
);
INSERT INTO plan_contracts SELECT DISTINCT '', '', contract_id FROM ledger_entries;

ALTER TABLE intake_attempts ADD COLUMN person_id integer REFERENCES people ON DELETE SET NULL;
CREATE INDEX intake_attempts_person ON intake_attempts (person_id) WHERE person_id IS NOT NULL;
CREATE INDEX intake_attempts_unlinked ON intake_attempts (id)
  WHERE person_id IS NULL AND (abc_member_id IS NOT NULL OR mindbody_client_id IS NOT NULL);
DROP INDEX intake_attempts_unique_client;

ALTER TABLE vendor_writes
  ADD COLUMN person_id integer REFERENCES people ON DELETE CASCADE,
  DROP CONSTRAINT vendor_writes_attempt_id_fkey,
  ADD FOREIGN KEY (attempt_id) REFERENCES intake_attempts ON DELETE SET NULL;
CREATE INDEX vendor_writes_person ON vendor_writes (person_id);

ALTER TABLE ledger_entries ADD COLUMN person_id integer REFERENCES people ON DELETE SET NULL;
CREATE INDEX ledger_entries_person ON ledger_entries (person_id) WHERE person_id IS NOT NULL;
