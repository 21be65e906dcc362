-- The columns that staff chose for a file, by a digest of its headings.
CREATE TABLE roster_column_choices (
  headings text PRIMARY KEY,
  columns jsonb NOT NULL
);

-- For a file that lists key tags and no emails. Excel drops a tag's leading zeros.
CREATE INDEX roster_members_key_tag ON roster_members (ltrim(upper(member->>'barcode'), '0'));
