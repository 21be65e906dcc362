-- Sync has not yet looked at this record as it now is.
ALTER TABLE abc_records ADD COLUMN unseen boolean NOT NULL DEFAULT true;
CREATE INDEX abc_records_unseen ON abc_records (club, abc_member_id) WHERE unseen;

CREATE TABLE club_syncs (
  club text PRIMARY KEY,
  -- When the last good read began, of changes or of everything, and the last of everything.
  read_at timestamptz,
  whole_at timestamptz,
  error text,
  -- The plans and the mode under which its backlog was last drawn.
  rules text,
  mode text
);

-- Members who are known to qualify, or were unsure when a backlog was drawn. One who qualifies and has no row is a newcomer.
CREATE TABLE qualifiers (
  abc_member_id text PRIMARY KEY,
  club text NOT NULL,
  state text NOT NULL CHECK (state IN ('new', 'backlog', 'waiting', 'to_invite', 'to_enroll', 'invited', 'done')),
  since timestamptz NOT NULL DEFAULT now(),
  -- They began to qualify while the bridge watched, and did not merely qualify when it first looked.
  began boolean NOT NULL DEFAULT false,
  -- ABC's list lacks them, and it gave no clear answer by id.
  absent boolean NOT NULL DEFAULT false,
  invited_at timestamptz,
  reminded_at timestamptz
);
CREATE INDEX qualifiers_by_state ON qualifiers (state, club, abc_member_id);
CREATE INDEX qualifiers_mailed ON qualifiers (greatest(invited_at, reminded_at)) WHERE invited_at IS NOT NULL;
