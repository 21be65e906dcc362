-- The studio, or an older record, may know a member under an email that ABC has since replaced. The latest comes first.
ALTER TABLE abc_records ADD COLUMN former_emails text[] NOT NULL DEFAULT '{}';
CREATE INDEX abc_records_former_emails ON abc_records USING gin (former_emails) WHERE former_emails <> '{}';
