-- Each membership gained or lost, for the report. It names nobody, so it outlives pruning and erasure.
CREATE TABLE membership_changes (
  id serial PRIMARY KEY,
  kind text NOT NULL CHECK (kind IN ('gained', 'lost')),
  reason text NOT NULL,
  occurred_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX membership_changes_occurred ON membership_changes (occurred_at);

-- Earlier ones come from the ledger, which also has renewals, and rows that were ended to make way for a purchase.
WITH entries AS (
  SELECT entry.*, lead(kind) OVER theirs AS next_kind, lead(occurred_at) OVER theirs AS next_at
  FROM ledger_entries entry WINDOW theirs AS (PARTITION BY coalesce(nullif(mindbody_client_id, ''), key) ORDER BY id)
), changes AS (
  SELECT *, lag(kind) OVER (PARTITION BY coalesce(nullif(mindbody_client_id, ''), key) ORDER BY id) AS last_kind FROM entries
  WHERE (kind = 'ended' AND next_kind = 'bought' AND next_at < occurred_at + interval '1 hour') IS NOT TRUE
)
INSERT INTO membership_changes (kind, reason, occurred_at)
SELECT CASE kind WHEN 'bought' THEN 'gained' ELSE 'lost' END,
  coalesce(CASE kind WHEN 'bought' THEN source END, 'unrecorded'), occurred_at
FROM changes LEFT JOIN intake_attempts attempt ON attempt.id = attempt_id
WHERE last_kind IS DISTINCT FROM kind ORDER BY changes.id;
