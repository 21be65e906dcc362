-- Variables that an admin has entered in the panel. The secret ones are encrypted under APP_SECRET.
CREATE TABLE stored_variables (
  name text PRIMARY KEY,
  value text NOT NULL,
  saved_by text NOT NULL,
  saved_at timestamptz NOT NULL DEFAULT now()
);
