-- The studio may know a member under an email that ABC has since replaced. The latest comes first.
ALTER TABLE abc_records ADD COLUMN former_emails text[] NOT NULL DEFAULT '{}';
