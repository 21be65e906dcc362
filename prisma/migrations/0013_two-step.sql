-- The layout is that of better-auth's two-factor plugin. The secret and the codes are encrypted under APP_SECRET.
ALTER TABLE staff ADD COLUMN two_step boolean NOT NULL DEFAULT false;

CREATE TABLE staff_authenticators (
  id text PRIMARY KEY DEFAULT gen_random_uuid(),
  staff_id text NOT NULL UNIQUE REFERENCES staff ON DELETE CASCADE,
  secret text NOT NULL,
  recovery_codes text NOT NULL,
  verified boolean NOT NULL DEFAULT false,
  failed_verification_count integer NOT NULL DEFAULT 0,
  locked_until timestamptz
);

-- The plugin keeps half-finished sign-ins here too, with a count of wrong codes in the place of staff_id.
ALTER TABLE staff_password_links DROP CONSTRAINT staff_password_links_staff_id_fkey;
