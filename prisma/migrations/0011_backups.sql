CREATE TABLE backups (
  name text PRIMARY KEY,
  reason text NOT NULL,
  bytes bigint NOT NULL,
  host text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  copied_at timestamptz,
  retired_at timestamptz
);

-- Has its one row for as long as backups are failing or overdue.
CREATE TABLE backup_trouble (
  id boolean PRIMARY KEY DEFAULT true CHECK (id),
  fault jsonb,
  noticed_at timestamptz NOT NULL DEFAULT now(),
  alerted boolean NOT NULL DEFAULT false
);
