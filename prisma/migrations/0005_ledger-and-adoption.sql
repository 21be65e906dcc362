-- An export keeps the zone and club names that it was made with, so that later settings do not change it.
ALTER TABLE ledger_exports
  ADD COLUMN time_zone text NOT NULL DEFAULT 'UTC',
  ADD COLUMN clubs jsonb NOT NULL DEFAULT '[]';
CREATE INDEX ledger_entries_client ON ledger_entries (mindbody_client_id, id);

-- Digests of the older bridge's rows that were copied. They outlive the attempts, so that nobody pruned or erased comes back.
CREATE TABLE adopted_rows (
  key text NOT NULL,
  version text NOT NULL,
  attempts_count integer NOT NULL,
  PRIMARY KEY (key, version)
);
